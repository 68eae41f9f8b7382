<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { untrack } from 'svelte';
  import { showTime, ticksOf } from '../../../shared/audio/time.ts';
  import { isTyping } from '../../commands/keys.ts';
  import { provideCommands, runCommand } from '../../commands/registry.svelte.ts';
  import type { Clipboard } from '../../editor/clipboard.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { audioCommands } from './commands.ts';
  import { Gestures, ROW_PX, RULER_PX } from './gestures.svelte.ts';
  import Lanes from './Lanes.svelte';
  import Overview from './Overview.svelte';
  import { listening } from './player.svelte.ts';
  import RegionMarks from './RegionMarks.svelte';
  import type { Session } from './session.ts';
  import Transport from './Transport.svelte';

  const props: { session: Session; clipboard: Clipboard } = $props();
  const { session, clipboard } = untrack(() => ({ ...props }));
  const { editor, timeline, player, regions, recording } = session;
  const gestures = new Gestures(session);
  provideCommands(audioCommands(session, gestures, clipboard), 'medium');

  const TICK_PX = 96;
  const playhead = $derived(timeline.placeOf(player.position));
  const dragged = $derived(gestures.drawn ?? gestures.changed[0]);
  const beyond = $derived(regions.all.filter(({ start }) => start >= timeline.duration).length);
  const warning = $derived(
    recording.warning ??
      (beyond > 0 && `The sound ends before ${beyond} of its regions. Check that this is the right file.`),
  );

  $effect(() => () => player.close());

  // The view turns a page when the playhead runs out of it, but stays where the user has looked elsewhere.
  let before = 0;
  $effect(() => {
    const { position, isPlaying } = player;
    untrack(() => {
      const isInView = (time: number): boolean => time >= timeline.start && time <= timeline.end;
      if (isPlaying) editor.document.noteActivity();
      if (isPlaying && !gestures.press && isInView(before) && !isInView(position))
        timeline.show(position - timeline.length / 20);
      before = position;
    });
  });

  // A loop follows its region's edges, and the selection.
  const looped = $derived(listening.loops && regions.sole && `${regions.sole.start} ${regions.sole.end}`);
  $effect(() => {
    if (looped !== false) untrack(() => player.isPlaying && session.play());
  });

  let isTabbing = false;
  function onkeydown(event: KeyboardEvent): void {
    if (event.code !== 'Space' || isTyping(event.target) || dialogs.isOpen) return;
    // A control that was reached by keyboard keeps its Space.
    if (isTabbing && event.target instanceof Element && event.target.matches('button, input')) return;
    event.preventDefault();
    if (event.repeat) return;
    if (event.shiftKey) session.playRegion();
    else runCommand('media.play');
  }
</script>

<svelte:window
  {onkeydown}
  onkeyup={({ key }) => (isTabbing ||= key === 'Tab')}
  onpointerdown={() => (isTabbing = false)}
  onblur={gestures.cancel}
/>

{#if warning}<p class="line" role="status">
    <TriangleAlert size={14} color="var(--danger)" />
    {warning}
  </p>{/if}
<Overview {session} />
<div
  class="stage"
  role="application"
  aria-label="Audio editor"
  aria-busy={recording.isOutlining}
  data-view="{-timeline.start * timeline.scale} 0 {timeline.scale}"
  style:cursor={gestures.cursor}
  bind:clientWidth={timeline.width}
  onpointerdown={gestures.down}
  onpointermove={gestures.move}
  onpointerup={gestures.up}
  onpointercancel={gestures.cancel}
  onpointerleave={() => (gestures.hover = undefined)}
  onwheel={gestures.wheel}
>
  <!-- Seeking leaves the focus in the transcript. -->
  <div
    class="ruler number"
    role="presentation"
    style:height="{RULER_PX}px"
    onmousedown={(event) => event.preventDefault()}
  >
    {#each ticksOf(timeline, TICK_PX / timeline.scale) as { time, text }, index (index)}
      <span style:left="{timeline.placeOf(time)}px">{text}</span>
    {/each}
  </div>
  <div class="body">
    <div style:height="{regions.rowCount * ROW_PX}px"></div>
    <Lanes {session} />
    <RegionMarks {session} {gestures} />
  </div>
  {#if playhead >= 0 && playhead <= timeline.width}<div
      class="playhead"
      style:translate="{playhead}px"
    ></div>{/if}
  {#if dragged}
    <span class="number readout">
      {showTime(dragged.start)} – {showTime(dragged.end)} · {(dragged.end - dragged.start).toFixed(3)} s
    </span>
  {/if}
</div>
<Transport {session} />

<style>
  p {
    padding: 5px 12px;
    background: var(--danger-wash);
    font-size: 12px;
  }
  .stage,
  .body {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
    background: var(--surface-sunken);
    isolation: isolate;
    touch-action: none;
  }
  .ruler {
    flex: none;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    font-size: 11px;
  }
  .ruler span {
    position: absolute;
    top: 5px;
    padding-left: 4px;
    border-left: 1px solid var(--line-strong);
  }
  .playhead {
    position: absolute;
    inset: 0 auto 0 -5px;
    width: 10px;
    background: var(--text);
    clip-path: polygon(0 0, 100% 0, 5.75px 7px, 5.75px 100%, 4.25px 100%, 4.25px 7px);
    pointer-events: none;
    will-change: translate;
  }
  .readout {
    position: absolute;
    bottom: 8px;
    align-self: center;
    padding: 3px 9px;
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: 12px;
  }
</style>
