<script lang="ts" generics="T extends { id: number }">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { commandForChord } from '../commands/keymap.svelte.ts';
  import { chordOf, isTyping } from '../commands/keys.ts';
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

  let focused = $state<number>();
  const tabStop = $derived(
    [focused ?? -1, revealIndex].find((index) => index >= first && index < first + shown.length) ??
      Math.min(Math.ceil(scroller.top / ROW_HEIGHT), entries.length - 1),
  );

  const controlsOf = (item: Element | null | undefined): HTMLElement[] => [
    ...(item?.querySelectorAll<HTMLElement>('a, button, input') ?? []),
  ];

  /** Tab goes through one row and on past the list. The arrows go from row to row. */
  const takeTurn = (index: number) => (item: HTMLElement) => {
    for (const control of controlsOf(item)) control.tabIndex = index === tabStop ? 0 : -1;
  };

  function onkeydown(event: KeyboardEvent): void {
    const chord = chordOf(event);
    if (!['ArrowUp', 'ArrowDown'].includes(chord) || isTyping(event.target) || commandForChord(chord)) return;
    event.preventDefault();
    const item = (event.target as HTMLElement).closest('li');
    const next = controlsOf(chord === 'ArrowUp' ? item?.previousElementSibling : item?.nextElementSibling);
    // A row's actions may be hidden until it has the focus.
    next[0]?.focus();
    next[controlsOf(item).indexOf(event.target as HTMLElement)]?.focus();
  }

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

<div
  role="presentation"
  {onkeydown}
  bind:this={scroller.viewport}
  bind:clientHeight={scroller.viewHeight}
  onscroll={scroller.onscroll}
>
  <ul
    aria-label={label}
    {@attach scroller.keepPlace}
    style:height="{scroller.height}px"
    style:padding-top="{scroller.offsetOf(first * ROW_HEIGHT)}px"
  >
    {#each shown as entry, index (reusesRows ? first + index : entry.id)}<li
        onfocusin={() => (focused = first + index)}
        {@attach entry && takeTurn(first + index)}
      >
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
