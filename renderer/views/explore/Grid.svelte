<script lang="ts" module>
  /** Where each filter's grid was left, so that Back returns to the same place. */
  const places: Record<string, { scrollTop: number; total?: number }> = {};
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { app } from '../../state/app.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { filterQuery, labelHref } from '../../state/routes.ts';
  import GridTile from './GridTile.svelte';
  import { TilePages } from './tile-pages.svelte.ts';

  interface Props {
    /** Fixed for the life of the grid. */
    filter: ItemFilter;
    oncount(total: number): void;
    empty: Snippet;
  }

  const { filter, oncount, empty }: Props = $props();

  const GAP = 12;
  const CAPTION = 24;
  const SPARE_ROWS = 2;

  const place = untrack(() => (places[`${app.project?.id}${filterQuery(filter)}`] ??= { scrollTop: 0 }));
  const pages = untrack(() => new TilePages(filter, place.total));

  let viewport = $state<HTMLElement>();
  let width = $state(0);
  let height = $state(0);
  let scrollTop = $state(place.scrollTop);

  const columns = $derived(Math.max(1, Math.round((width - GAP) / (preferences.tileSize + GAP))));
  const pictureHeight = $derived(Math.round(((width - GAP) / columns - GAP) * 0.75));
  const rowHeight = $derived(Math.max(1, pictureHeight + CAPTION + GAP / 2));
  const firstRow = $derived(Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS));
  const from = $derived(firstRow * columns);
  const to = $derived(from + (Math.ceil(height / rowHeight) + 2 * SPARE_ROWS + 1) * columns);
  const indexes = $derived(
    Array.from({ length: Math.max(0, Math.min(to, pages.total ?? 0) - from) }, (_, i) => from + i),
  );
  const isMeasured = $derived(width > 0);

  $effect(() => {
    const wanted = [from, to, app.revision] as const;
    if (isMeasured) untrack(() => pages.want(...wanted));
  });

  const returnToPlace = (list: HTMLElement): void => list.parentElement?.scrollTo(0, place.scrollTop);

  $effect(() => {
    place.total = pages.total;
    if (pages.total !== undefined) oncount(pages.total);
  });

  /** Arrows move between tiles, as Tab would be slow. */
  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
    const index = (event.target as HTMLElement).closest('li')?.dataset.index;
    if (step === undefined || index === undefined) return;
    event.preventDefault();
    viewport?.querySelector<HTMLElement>(`[data-index="${Number(index) + step}"] a`)?.focus();
  }
</script>

<div
  class="viewport"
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
    <ul
      aria-label="Images"
      {@attach returnToPlace}
      style:height="{Math.ceil((pages.total ?? 0) / columns) * rowHeight + GAP}px"
      style:padding="{firstRow * rowHeight + GAP}px {GAP}px 0"
      style:grid-template-columns="repeat({columns}, minmax(0, 1fr))"
      style:grid-auto-rows="{rowHeight}px"
      style:column-gap="{GAP}px"
    >
      {#each indexes as index (index)}
        {@const tile = pages.at(index)}
        <li data-index={index}>
          {#if tile}
            {#key tile.id}<GridTile {tile} href={labelHref(tile.key, filter)} {pictureHeight} />{/key}
          {:else}
            <div class="waiting" style:height="{pictureHeight}px"></div>
          {/if}
        </li>
      {/each}
    </ul>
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
  ul {
    display: grid;
    align-content: start;
  }
  .waiting {
    border-radius: var(--radius);
    background: var(--stage);
  }
</style>
