<script lang="ts" module>
  export interface Bar {
    /** From 0 to 1. */
    length: number;
    text: string;
    title?: string;
    /** Left out where there is nothing behind the number. */
    href?: string;
  }

  export interface BarRow {
    name: string;
    color?: string;
    bars: Bar[];
  }
</script>

<script lang="ts">
  import ChartTable from './ChartTable.svelte';

  const { headings, rows, first = 12 }: { headings?: string[]; rows: BarRow[]; first?: number } = $props();
</script>

{#snippet head()}
  <td></td>
  {#each headings ?? [] as heading, index (index)}<th scope="col" class="heading clip">{heading}</th>{/each}
{/snippet}

<ChartTable {rows} {first} isEven head={headings && head}>
  {#snippet cells({ bars })}
    {#each bars as { length, text, title, href }, index (index)}
      <td>
        <svelte:element this={href ? 'a' : 'span'} class="line" {href} {title}>
          <span class="track">
            {#if length > 0}<span style:width="{100 * length}%"></span>{/if}
          </span>
          <span class="number">{text}</span>
        </svelte:element>
      </td>
    {/each}
  {/snippet}
</ChartTable>

<style>
  th {
    height: 24px;
    padding: 0 8px;
  }
  .track {
    display: flex;
    flex: 1;
    border-radius: 2px;
    background: var(--hover);
    height: 10px;
  }
  .track span {
    min-width: 2px;
    border-radius: 2px;
    background: var(--chart);
  }
  a:hover .track span {
    background: var(--accent);
  }
  .number {
    min-width: 42px;
    margin-right: 8px;
    font-size: 12px;
    text-align: right;
  }
</style>
