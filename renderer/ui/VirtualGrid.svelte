<script lang="ts" module>
  /** Where each list was left, so that Back returns to the same place. */
  const places: Record<string, { scrollTop: number; total?: number }> = {};
</script>

<script lang="ts" generics="T extends { id: number | string }">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { app } from '../state/app.svelte.ts';
  import { Pages } from '../state/pages.svelte.ts';
  import type { PageLoader } from '../state/pages.svelte.ts';

  interface Props {
    label: string;
    /** Names the list. It and `load` are fixed for the life of the grid. */
    address: string;
    load: PageLoader<T>;
    /** Whatever else, besides the project, the entries depend on. */
    version?: string;
    /** About how wide a tile is, and its picture's height over its width. Without it, entries are rows. */
    tiles?: { width: number; aspect: number };
    /** For rows: what stays above them. */
    heading?: Snippet;
    oncount?(total: number): void;
    cell: Snippet<[entry: T, index: number, pictureHeight: number]>;
    empty: Snippet;
  }

  const { label, address, load, version = '', tiles, heading, oncount, cell, empty }: Props = $props();

  const CAPTION = 24;
  const TABLE_ROW = 40;
  const SPARE_ROWS = 2;
  /** Room for the bar that floats over the end of the list. */
  const TAIL = 72;

  const place = untrack(() => (places[`${app.project?.id}${address}`] ??= { scrollTop: 0 }));
  const pages = untrack(() => new Pages(load, place.total));

  let viewport = $state<HTMLElement>();
  let width = $state(0);
  let height = $state(0);
  let scrollTop = $state(place.scrollTop);

  const gap = $derived(tiles ? 12 : 0);
  const columns = $derived(tiles ? Math.max(1, Math.round((width - gap) / (tiles.width + gap))) : 1);
  const pictureHeight = $derived(
    tiles ? Math.round(((width - gap) / columns - gap) * tiles.aspect) : TABLE_ROW,
  );
  const rowHeight = $derived(tiles ? Math.max(1, pictureHeight + CAPTION + gap / 2) : TABLE_ROW);
  const firstRow = $derived(Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS));
  const from = $derived(firstRow * columns);
  const to = $derived(from + (Math.ceil(height / rowHeight) + 2 * SPARE_ROWS + 1) * columns);
  const indexes = $derived(
    Array.from({ length: Math.max(0, Math.min(to, pages.total ?? 0) - from) }, (_, i) => from + i),
  );
  const isMeasured = $derived(width > 0);

  $effect(() => {
    const wanted = [from, to, `${app.revision} ${version}`] as const;
    if (isMeasured) untrack(() => pages.want(...wanted));
  });

  const returnToPlace = (): void => untrack(() => viewport?.scrollTo(0, place.scrollTop));

  $effect(() => {
    place.total = pages.total;
    if (pages.total !== undefined) oncount?.(pages.total);
  });

  /** Arrows move between entries, as Tab would be slow. */
  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
    const index = (event.target as HTMLElement).closest<HTMLElement>('[data-index]')?.dataset.index;
    if (step === undefined || index === undefined) return;
    event.preventDefault();
    viewport?.querySelector<HTMLElement>(`[data-index="${Number(index) + step}"] a`)?.focus();
  }
</script>

<div
  class="viewport"
  class:table={!tiles}
  role="presentation"
  bind:this={viewport}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={() => (place.scrollTop = scrollTop = viewport?.scrollTop ?? 0)}
  {onkeydown}
>
  {#if pages.total === 0}
    {@render empty()}
  {:else if isMeasured}
    <div class="whole" role={tiles ? undefined : 'table'} aria-label={tiles ? undefined : label}>
      {@render heading?.()}
      <ul
        role={tiles ? undefined : 'rowgroup'}
        aria-label={tiles && label}
        {@attach returnToPlace}
        style:height="{Math.ceil((pages.total ?? 0) / columns) * rowHeight + TAIL}px"
        style:padding="{firstRow * rowHeight + gap}px {gap}px 0"
        style:grid-template-columns={tiles && `repeat(${columns}, minmax(0, 1fr))`}
        style:grid-auto-rows="{rowHeight}px"
        style:column-gap="{gap}px"
      >
        {#each indexes as index (index)}
          {@const entry = pages.at(index)}
          <li data-index={index} role={tiles ? undefined : 'none'}>
            {#if entry}
              {#key entry.id}{@render cell(entry, index, pictureHeight)}{/key}
            {:else if tiles}
              <div class="waiting" style:height="{pictureHeight}px"></div>
            {/if}
          </li>
        {/each}
      </ul>
    </div>
  {/if}
</div>

<style>
  .viewport {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
    overflow-anchor: none;
    background: var(--surface-sunken);
    scrollbar-gutter: stable;
  }
  .table {
    overflow: auto;
    background: var(--surface);
    scroll-padding-top: 34px;
  }
  .table .whole {
    min-width: min-content;
  }
  ul {
    display: grid;
    align-content: start;
  }
  .waiting {
    border-radius: var(--radius);
    background: var(--stage);
  }
</style>
