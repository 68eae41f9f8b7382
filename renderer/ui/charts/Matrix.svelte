<script lang="ts">
  import { oneTabStop } from '../one-tab-stop.ts';
  import { briefCount } from './brief-count.ts';

  interface Props {
    label: string;
    counts: number[][];
    /** Without names, it is a plain heat map of this shape. */
    names?: { rows: string[]; columns: string[] };
    aspect?: number;
    /** From 0 to 1. By default a cell's share of the largest. */
    strength?(row: number, column: number): number;
    /** A CSS colour other than the charts' own. */
    tint?(row: number, column: number): string | undefined;
    title(row: number, column: number): string;
    /** A cell is a link or else a button. */
    href?(row: number, column: number): string;
    onpick?(row: number, column: number): void;
  }

  const { label, counts, names, aspect = 1, strength, tint, title, href, onpick }: Props = $props();

  const most = $derived(counts.flat().reduce((a, b) => Math.max(a, b), 1));
  const width = $derived(counts[0]?.length ?? 0);
  const compact = (count: number): string =>
    width > 8 ? briefCount(count).replace(',', '') : briefCount(count);
</script>

<div
  {@attach oneTabStop}
  role="group"
  aria-label={label}
  class:named={names}
  class:dense={width > 8}
  style:grid-template-columns={names
    ? `minmax(96px, max-content) repeat(${width}, minmax(22px, 72px))`
    : `repeat(${width}, 1fr)`}
  style:aspect-ratio={names ? undefined : aspect}
  style:width={names ? undefined : `min(100%, ${260 * aspect}px)`}
>
  {#if names}
    <span></span>
    {#each names.columns as name, index (index)}<span class="column clip soft" title={name}>
        {name}
      </span>{/each}
  {/if}
  {#each counts as cells, row (row)}
    {#if names}<span class="name clip" title={names.rows[row]}>{names.rows[row]}</span>{/if}
    {#each cells as count, column (column)}
      {#if count > 0}
        {@const share = strength?.(row, column) ?? count / most}
        <svelte:element
          this={href ? 'a' : 'button'}
          role={href ? 'link' : 'button'}
          tabindex="-1"
          onclick={() => onpick?.(row, column)}
          class="cell filled"
          href={href?.(row, column)}
          title={title(row, column)}
          aria-label={title(row, column)}
          style:--share={share}
          style:--tint={tint?.(row, column)}
        >
          {names ? compact(count) : ''}
        </svelte:element>
      {:else}
        <span class="cell"></span>
      {/if}
    {/each}
  {/each}
</div>

<style>
  div {
    display: grid;
    flex: none;
    gap: 1px;
    margin: 8px auto;
    font-size: 12px;
  }
  .named {
    margin: 4px 8px 8px;
  }
  .dense {
    font-size: 11px;
  }
  .cell {
    display: grid;
    place-items: center;
    border-radius: 2px;
    background: var(--hover);
    font-variant-numeric: tabular-nums;
  }
  .named .cell {
    height: 32px;
  }
  .named.dense .cell {
    height: 22px;
  }
  .filled {
    background: color-mix(
      in srgb,
      var(--tint, var(--chart)) calc(12% + var(--range, 88%) * var(--share)),
      var(--surface)
    );
  }
  /* Any deeper, and the count could not be read. */
  .named .filled {
    --range: 36%;
    font-weight: 500;
  }
  .filled:hover {
    outline: 2px solid var(--accent);
    z-index: 1;
  }
  .name {
    align-self: center;
    max-width: 140px;
    padding-right: 8px;
    text-align: right;
  }
  .column {
    align-self: end;
    padding-bottom: 4px;
    text-align: center;
  }
  .dense .column {
    justify-self: center;
    max-height: 84px;
    padding: 4px 0 0;
    rotate: 180deg;
    text-align: left;
    writing-mode: vertical-rl;
  }
</style>
