<script lang="ts" module>
  /** It carries on from video to video. */
  let timelineHeight = $state(114);
  /** The frame that each video was left at. */
  const leftAt: Record<string, number> = {};
</script>

<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import VideoOff from '@lucide/svelte/icons/video-off';
  import { untrack } from 'svelte';
  import { clamp } from '../../../shared/geometry/point.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import Canvas from '../../editor/canvas/Canvas.svelte';
  import Pins from '../../editor/canvas/Pins.svelte';
  import { app } from '../../state/app.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import type { MediaEditorProps } from '../editors.ts';
  import { useLens } from '../use-lens.svelte.ts';
  import { Clip } from './clip.svelte.ts';
  import { playingCommands, trackCommands } from './commands.ts';
  import Occlusions from './Occlusions.svelte';
  import Picture from './Picture.svelte';
  import Timeline from './Timeline.svelte';
  import Transport from './Transport.svelte';

  const { walker, item }: MediaEditorProps = $props();
  const { editor, clipboard } = untrack(() => walker);
  const clip = new Clip(editor);
  const { player } = clip;

  useLens(editor, clip);
  provideCommands({ ...playingCommands(clip), ...trackCommands(clip, clipboard) }, 'medium');

  const notice = $derived(
    player.problem ??
      (player.details && clip.lastInUse >= player.frames
        ? `Annotations go on to frame ${clip.lastInUse}, but this video ends at ${player.frames - 1}. They are kept; check that it is the right file.`
        : undefined),
  );

  $effect(() => {
    const place = untrack(() => `${app.project?.id} ${item.id}`);
    untrack(() => {
      editor.camera.fit();
      player.wanted = leftAt[place] ?? 0;
      void player.open(item);
    });
    return () => {
      leftAt[place] = player.wanted;
      player.close();
    };
  });
  $effect(() => {
    const { size } = clip;
    if (size) untrack(() => editor.camera.show(size, true));
  });
  $effect(() => clip.followSelection());

  function resize({
    pointerId,
    currentTarget,
    clientY,
  }: PointerEvent & { currentTarget: HTMLElement }): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const moved = clientY - currentTarget.getBoundingClientRect().top - currentTarget.clientHeight / 2;
    timelineHeight = clamp(Math.round(timelineHeight - moved), 44, 0.45 * innerHeight);
  }
</script>

<!-- A gesture belongs to the frame that it began on. -->
<div class="screen" role="presentation" onpointerdowncapture={() => player.hold()}>
  {#if player.problem && !clip.canDraw}
    <Empty icon={VideoOff} title="This video cannot be shown" text={player.problem} />
  {:else}
    <Canvas {walker} isBusy={player.isBusy}>
      {#snippet picture()}<Picture {player} camera={editor.camera} />{/snippet}
    </Canvas>
    <Occlusions {editor} />
    <Pins {walker} />
  {/if}
</div>
{#if notice && clip.canDraw}<p class="notice line" role="status">
    <TriangleAlert size={14} /><span class="copyable">{notice}</span>
  </p>{/if}
<div class="below">
  <div
    class="grip"
    role="separator"
    aria-label="Height of the timeline"
    onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
    onpointermove={resize}
  ></div>
  <Transport {clip} />
  <Timeline {clip} height={timelineHeight} />
</div>

<style>
  .screen {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }
  .below {
    position: relative;
    flex: none;
    background: var(--surface);
  }
  .grip {
    position: absolute;
    inset: -3px 0 auto;
    height: 6px;
    cursor: ns-resize;
    touch-action: none;
  }
  .grip:hover {
    background: var(--line-strong);
  }
  .notice {
    flex: none;
    padding: 4px 12px;
    background: var(--danger-wash);
    font-size: 12px;
  }
</style>
