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
  import { formatCount } from '../../../shared/text.ts';

  const { headings, rows, first = 12 }: { headings?: string[]; rows: BarRow[]; first?: number } = $props();

  let showsAll = $state(false);
  const shown = $derived(showsAll || rows.length <= first + 2 ? rows : rows.slice(0, first));
</script>

<table>
  {#if headings}
    <thead>
      <tr>
        <td></td>{#each headings as heading, index (index)}<th scope="col" class="heading clip">
            {heading}
          </th>{/each}
      </tr>
    </thead>
  {/if}
  <tbody>
    {#each shown as { name, color, bars }, row (row)}
      <tr>
        <th scope="row" title={name}>
          <span class="line">
            {#if color}<span class="swatch" style:background={color}></span>{/if}<span class="clip">
              {name}
            </span>
          </span>
        </th>
        {#each bars as { length, text, title, href }, index (index)}
          <td>
            <svelte:element this={href ? 'a' : 'span'} class="line cell" {href} {title}>
              <span class="track">
                {#if length > 0}<span style:width="{100 * length}%"></span>{/if}
              </span>
              <span class="number">{text}</span>
            </svelte:element>
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
{#if shown.length < rows.length}<button class="link" onclick={() => (showsAll = true)}>
    Show all {formatCount(rows.length)}
  </button>{/if}

<style>
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  tr > :first-child {
    width: 148px;
  }
  th {
    height: 24px;
    padding: 0 8px;
    text-align: left;
  }
  tbody th {
    font-weight: 400;
  }
  td {
    padding: 0;
  }
  .cell {
    height: 24px;
    padding: 0 16px 0 8px;
    border-radius: var(--radius);
  }
  a:hover {
    background: var(--hover);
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
    font-size: 12px;
    text-align: right;
  }
  .link {
    align-self: start;
    margin: 4px 8px;
  }
</style>
