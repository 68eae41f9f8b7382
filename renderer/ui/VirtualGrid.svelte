<script lang="ts" module>
  /** Where each list was left, so that Back returns to the same place. */
  const places: Record<string, { top: number; total?: number }> = {};
</script>

<script lang="ts" generics="T extends { id: number | string }">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { clamp } from '../../shared/geometry/point.ts';
  import { app } from '../state/app.svelte.ts';
  import { Pages } from '../state/pages.svelte.ts';
  import type { PageLoader } from '../state/pages.svelte.ts';
  import { Scroller } from './scroller.svelte.ts';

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

  const place = untrack(() => (places[`${app.project?.id}${address}`] ??= { top: 0 }));
  const pages = untrack(() => new Pages(load, place.total));

  let width = $state(0);
  let focused = $state(0);
  /** The entry that gets the focus as soon as it is there. */
  let sought = $state<number>();

  const gap = $derived(tiles ? 12 : 0);
  const columns = $derived(tiles ? Math.max(1, Math.round((width - gap) / (tiles.width + gap))) : 1);
  const pictureHeight = $derived(
    tiles ? Math.round(((width - gap) / columns - gap) * tiles.aspect) : TABLE_ROW,
  );
  const rowHeight = $derived(tiles ? Math.max(1, pictureHeight + CAPTION + gap / 2) : TABLE_ROW);
  const isMeasured = $derived(width > 0);
  const scroller = new Scroller(
    () => (isMeasured && pages.total ? Math.ceil(pages.total / columns) * rowHeight + TAIL : 0),
    place.top,
  );
  const firstRow = $derived(Math.max(0, Math.floor(scroller.top / rowHeight) - SPARE_ROWS));
  const from = $derived(firstRow * columns);
  const to = $derived(from + (Math.ceil(scroller.viewHeight / rowHeight) + 2 * SPARE_ROWS + 1) * columns);
  const indexes = $derived(
    Array.from({ length: Math.max(0, Math.min(to, pages.total ?? 0) - from) }, (_, i) => from + i),
  );
  const tabStop = $derived(
    indexes.includes(focused)
      ? focused
      : Math.min(Math.ceil(scroller.top / rowHeight) * columns, (pages.total ?? 0) - 1),
  );

  $effect(() => {
    const wanted = [from, to, `${app.revision} ${version}`] as const;
    if (isMeasured) untrack(() => pages.want(...wanted));
  });

  $effect(() => {
    place.total = pages.total;
    if (pages.total !== undefined) oncount?.(pages.total);
  });
  $effect(() => void (place.top = scroller.top));

  /** Tab stops at one entry only, or it would never get past the list. */
  const takeTurn = (index: number) => (item: HTMLElement) => {
    const links = item.querySelectorAll('a');
    for (const link of links) link.tabIndex = index === tabStop ? 0 : -1;
    if (index !== sought) return;
    links[0]?.focus({ preventScroll: true });
    sought = undefined;
  };

  const indexAt = ({ target }: Event): number | undefined => {
    const index = (target as HTMLElement).closest<HTMLElement>('[data-index]')?.dataset.index;
    return index === undefined ? undefined : Number(index);
  };

  function onkeydown(event: KeyboardEvent): void {
    const page = columns * Math.max(1, Math.floor(scroller.viewHeight / rowHeight) - 1);
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    const index = sought ?? indexAt(event);
    if (step === undefined || index === undefined || event.altKey) return;
    event.preventDefault();
    if (event.key === 'ArrowUp' && index < columns) return;
    // The entry may have yet to load, and the keys that follow must not be lost with the one that goes.
    scroller.viewport?.focus({ preventScroll: true });
    sought = clamp(index + step, 0, (pages.total ?? 1) - 1);
    scroller.reveal(Math.floor(sought / columns) * rowHeight, rowHeight + TAIL);
  }
</script>

<div
  class="viewport"
  class:table={!tiles}
  role="presentation"
  tabindex="-1"
  bind:this={scroller.viewport}
  bind:clientWidth={width}
  bind:clientHeight={scroller.viewHeight}
  onscroll={scroller.onscroll}
  onfocusin={(event) => (focused = indexAt(event) ?? focused)}
  onblur={() => (sought = undefined)}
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
        {@attach scroller.keepPlace}
        style:height="{scroller.height}px"
        style:padding="{scroller.offsetOf(firstRow * rowHeight) + gap}px {gap}px 0"
        style:grid-template-columns={tiles && `repeat(${columns}, minmax(0, 1fr))`}
        style:grid-auto-rows="{rowHeight}px"
        style:column-gap="{gap}px"
      >
        {#each indexes as index (index)}
          {@const entry = pages.at(index)}
          <li data-index={index} role={tiles ? undefined : 'none'} {@attach entry && takeTurn(index)}>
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
    outline: 0;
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
