<script lang="ts" generics="T extends { id: number }">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { Scroller } from './scroller.svelte.ts';

  interface Props {
    label: string;
    entries: readonly T[];
    /** Scrolled into view whenever it changes. */
    revealId?: number;
    /** Whose entries these are. The list goes back to its top when that changes. */
    ownerId?: number;
    /** For rows without state of their own. Filling them again is faster than making new ones. */
    reusesRows?: boolean;
    row: Snippet<[T, number]>;
  }

  const { label, entries, revealId, ownerId, reusesRows = false, row }: Props = $props();

  const ROW_HEIGHT = 28;
  const SPARE_ROWS = 4;

  const scroller = new Scroller(() => entries.length * ROW_HEIGHT);
  const height = $derived(scroller.viewHeight);
  const first = $derived(Math.max(0, Math.floor(scroller.top / ROW_HEIGHT) - SPARE_ROWS));
  const shown = $derived(entries.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS));
  const revealIndex = $derived(entries.findIndex(({ id }) => id === revealId));

  const owner = $derived(ownerId);

  $effect(() => {
    if (owner !== undefined) untrack(() => scroller.top > 0 && scroller.goTo(0));
  });

  $effect(() => {
    if (revealIndex < 0 || height === 0) return;
    const top = revealIndex * ROW_HEIGHT;
    untrack(() => scroller.reveal(top, ROW_HEIGHT));
  });
</script>

<div bind:this={scroller.viewport} bind:clientHeight={scroller.viewHeight} onscroll={scroller.onscroll}>
  <ul
    aria-label={label}
    style:height="{scroller.height}px"
    style:padding-top="{scroller.offsetOf(first * ROW_HEIGHT)}px"
  >
    {#each shown as entry, index (reusesRows ? first + index : entry.id)}<li>
        {@render row(entry, first + index)}
      </li>{/each}
  </ul>
</div>

<style>
  div {
    min-height: 0;
    overflow: hidden auto;
    overflow-anchor: none;
  }
</style>
