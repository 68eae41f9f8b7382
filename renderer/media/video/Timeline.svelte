<script lang="ts">
  import { untrack } from 'svelte';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import { scrollOf } from '../../editor/input.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { gestureCommands } from '../gesture-commands.ts';
  import { stretchBetween } from './clip.svelte.ts';
  import type { Clip } from './clip.svelte.ts';
  import Lane from './Lane.svelte';
  import RowName from './RowName.svelte';
  import { rowsOf } from './rows.ts';
  import type { Row } from './rows.ts';
  import Ruler from './Ruler.svelte';
  import { Scrubbing } from './scrubbing.svelte.ts';
  import { TimeScale } from './time-scale.svelte.ts';

  const { clip, height }: { clip: Clip; height: number } = $props();
  const { editor, player } = untrack(() => clip);

  const ROW_PX = 22;
  const NAMES_PX = 148;

  const scale = new TimeScale(() => player.frames);
  const scrubbing = new Scrubbing(
    untrack(() => clip),
    scale,
  );
  let list = $state<HTMLElement>();
  let scrollTop = $state(0);
  let isOverEnd = $state(false);

  const rows = $derived(rowsOf(clip.scene));
  const firstRow = $derived(Math.max(0, Math.floor(scrollTop / ROW_PX) - 2));
  const shown = $derived(rows.slice(firstRow, firstRow + Math.ceil(height / ROW_PX) + 4));
  const selected = $derived(new Set(editor.selectedIds));
  const isChosen = ({ track, records }: Row): boolean =>
    track ? selected.has(track.objectId) : selected.size > 0 && records.some(({ id }) => selected.has(id));
  const chosenRow = $derived(selected.size === 1 ? rows.findIndex(isChosen) : -1);
  const marked = $derived.by(() => {
    const from = scrubbing.drag?.name === 'resizing' ? scrubbing.drag.anchor : clip.markedFrom;
    return from === undefined ? undefined : scale.barOf(stretchBetween(from, player.wanted));
  });

  provideCommands(
    {
      'track.zoomIn': { enabled: () => scale.canZoomIn, run: () => scale.zoom(2, player.wanted) },
      'track.zoomOut': { enabled: () => scale.canZoomOut, run: () => scale.zoom(0.5, player.wanted) },
      ...gestureCommands(
        () => scrubbing.drag !== undefined,
        () => scrubbing.cancel(),
      ),
    },
    'part of a medium',
  );

  $effect(() => {
    const frame = player.wanted;
    untrack(() => scale.reveal(frame, scrubbing.drag !== undefined));
  });
  $effect(() => {
    const top = chosenRow * ROW_PX;
    if (list && top >= 0)
      list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + 2 * ROW_PX - list.clientHeight));
  });

  const xOf = ({ clientX }: MouseEvent): number =>
    clientX - (list?.getBoundingClientRect().left ?? 0) - NAMES_PX;
  const isAdding = (event: MouseEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

  function rowAt({ clientY }: MouseEvent): Row | undefined {
    const y = clientY - (list?.getBoundingClientRect().top ?? 0) - ROW_PX;
    return y < 0 ? undefined : rows[Math.floor((y + scrollTop) / ROW_PX)];
  }

  function onpointerdown(event: PointerEvent): void {
    const x = xOf(event);
    if (event.button !== 0 || x < 0 || x > scale.width) return;
    list?.setPointerCapture(event.pointerId);
    scrubbing.down(rowAt(event), x, isAdding(event));
  }

  function onpointermove(event: PointerEvent): void {
    if (scrubbing.drag) scrubbing.move(xOf(event));
    else isOverEnd = scrubbing.endAt(rowAt(event), xOf(event)) !== undefined;
  }

  function onwheel(event: WheelEvent): void {
    const isOnRuler = event.clientY - (list?.getBoundingClientRect().top ?? 0) < ROW_PX;
    const { x, y } = scrollOf(event);
    if (event.shiftKey || Math.abs(x) > Math.abs(y)) scale.pan(x || y);
    else if (isOnRuler || event.ctrlKey || event.metaKey)
      scale.zoom(Math.exp(-y / 300), scale.frameAt(xOf(event)));
    else return;
    event.preventDefault();
  }

  /** A row that is no track holds many things, and its name goes through them. */
  function choose({ track, records }: Row, event: MouseEvent): void {
    if (track) return scrubbing.choose(track.objectId, isAdding(event));
    const next = records[(records.findIndex(({ id }) => selected.has(id)) + 1) % records.length];
    if (!next) return;
    scrubbing.choose(next.id, false);
    player.seek(next.frame ?? 0);
  }
</script>

<div
  class="timeline"
  role="group"
  aria-label="Timeline"
  style:height="{height}px"
  style:--names="{NAMES_PX}px"
  style:cursor={isOverEnd ? 'ew-resize' : editor.toolId === 'range' ? 'crosshair' : undefined}
  bind:this={list}
  onscroll={() => (scrollTop = list?.scrollTop ?? 0)}
  {onpointerdown}
  {onpointermove}
  onpointerup={() => scrubbing.up()}
  onpointercancel={() => scrubbing.cancel()}
  ondblclick={(event) =>
    xOf(event) >= 0 && rowAt(event)?.records.some(({ id }) => selected.has(id)) && clip.relabelRanges()}
  {onwheel}
>
  <Ruler {player} {scale} {marked} {height} />
  <ul aria-label="Tracks" style:height="{rows.length * ROW_PX}px" style:padding-top="{firstRow * ROW_PX}px">
    {#each shown as row (row.key)}
      <li class:chosen={isChosen(row)}>
        <RowName {row} {editor} isChosen={isChosen(row)} onclick={(event) => choose(row, event)} />
        <Lane
          {row}
          {scale}
          {selected}
          lastFrame={player.frames - 1}
          color={app.label(row.sample.labelId).color}
        />
      </li>
    {/each}
  </ul>
  {#if rows.length === 0}
    <p class="soft">{withKeys('No tracks yet. Press {tool.box} and drag on the picture to start one.')}</p>
  {/if}
</div>

<style>
  .timeline {
    flex: none;
    max-height: 45vh;
    overflow: hidden auto;
    font-size: 12px;
    scrollbar-gutter: stable;
    touch-action: pan-y;
  }
  li {
    display: grid;
    grid-template-columns: var(--names) minmax(0, 1fr);
    height: 22px;
  }
  li:hover {
    background: var(--hover);
  }
  li.chosen {
    background: var(--active);
    font-weight: 500;
  }
  p {
    padding: 22px 12px 0 calc(var(--names) + 24px);
  }
</style>
