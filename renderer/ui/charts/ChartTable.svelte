<script lang="ts" generics="Row extends { name: string; color?: string; href?: string }">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../../shared/text.ts';
  import { oneTabStop } from '../one-tab-stop.ts';

  interface Props {
    rows: Row[];
    /** How many are shown until all are asked for. */
    first: number;
    /** The columns after the names are all as wide. */
    isEven?: boolean;
    head?: Snippet;
    /** What follows a row's name. */
    cells: Snippet<[Row]>;
  }

  const { rows, first, isEven = false, head, cells }: Props = $props();

  let showsAll = $state(false);
  const shown = $derived(showsAll || rows.length <= first + 2 ? rows : rows.slice(0, first));
</script>

<table class:even={isEven} {@attach oneTabStop}>
  {#if head}<thead><tr>{@render head()}</tr></thead>{/if}
  <tbody>
    {#each shown as row, index (index)}
      {@const { name, color, href } = row}
      <tr>
        <th scope="row" title={name}>
          <svelte:element this={href ? 'a' : 'span'} class="line" {href}>
            {#if color}<span class="swatch" style:background={color}></span>{/if}
            <span class="clip">{name}</span>
          </svelte:element>
        </th>
        {@render cells(row)}
      </tr>
    {/each}
  </tbody>
</table>
{#if shown.length < rows.length}
  <button class="link" onclick={() => (showsAll = true)}>Show all {formatCount(rows.length)}</button>
{/if}

<style>
  table {
    width: 100%;
    white-space: nowrap;
  }
  .even {
    table-layout: fixed;
  }
  .even :global(tr > :first-child) {
    width: 148px;
  }
  th {
    max-width: 200px;
  }
  table :global(.line) {
    height: 26px;
    padding: 0 8px;
    border-radius: var(--radius);
  }
  table:not(.even) tbody tr:hover,
  table :global(a:hover) {
    background: var(--hover);
  }
  a:hover {
    text-decoration: underline;
  }
  .link {
    align-self: start;
    margin: 4px 8px;
  }
</style>
