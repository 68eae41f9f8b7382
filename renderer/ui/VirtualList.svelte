<script lang="ts" generics="T extends { id: number }">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';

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

  let viewport = $state<HTMLElement>();
  let height = $state(0);
  let scrollTop = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS));
  const shown = $derived(entries.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS));
  const revealIndex = $derived(entries.findIndex(({ id }) => id === revealId));

  const owner = $derived(ownerId);

  $effect(() => {
    if (viewport && owner !== undefined && untrack(() => scrollTop) > 0) viewport.scrollTop = 0;
  });

  $effect(() => {
    if (!viewport || revealIndex < 0 || height === 0) return;
    const top = revealIndex * ROW_HEIGHT;
    viewport.scrollTop = Math.min(top, Math.max(viewport.scrollTop, top + ROW_HEIGHT - height));
  });
</script>

<div bind:this={viewport} bind:clientHeight={height} onscroll={() => (scrollTop = viewport?.scrollTop ?? 0)}>
  <ul
    aria-label={label}
    style:height="{entries.length * ROW_HEIGHT}px"
    style:padding-top="{first * ROW_HEIGHT}px"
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
  }
</style>
