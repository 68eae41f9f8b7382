<script lang="ts">
  import { placeOf } from '../../editor/input.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import type { Session } from './session.ts';
  import { envelopePath } from './wave-paths.ts';

  const { session }: { session: Session } = $props();
  const { recording, regions, timeline, player } = $derived(session);
  const width = $derived(Math.max(1, timeline.width));
  const scale = $derived(width / timeline.duration);

  const waves = $derived.by(() => {
    void recording.outlined;
    const { peaks, sound, gain } = recording;
    const level = peaks.levelFor(sound.frames / width);
    return level.lows.map((_, channel) =>
      envelopePath(level, channel, { from: 0, to: sound.frames, width, gain }),
    );
  });
  const marks = $derived(
    [...Map.groupBy(regions.visible, ({ record }) => app.label(record.labelId).color)].map(
      ([color, group]) => ({
        color,
        path: group
          .map(({ start, end }) => `M${start * scale} 125h${Math.max(1, (end - start) * scale)}`)
          .join(''),
      }),
    ),
  );
  /** How far into the view it was taken hold of. */
  let held: number | undefined;

  function drag(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const time = placeOf(event).x / scale;
    if (event.type === 'pointerdown') {
      event.currentTarget.setPointerCapture(event.pointerId);
      held = time >= timeline.start && time <= timeline.end ? time - timeline.start : timeline.length / 2;
    }
    if (held !== undefined) timeline.show(time - held);
  }
</script>

<div
  class="overview"
  role="presentation"
  title="The whole sound. Drag to move the view"
  onpointerdown={drag}
  onpointermove={drag}
  onlostpointercapture={() => (held = undefined)}
  onmousedown={(event) => event.preventDefault()}
>
  <svg viewBox="0 -115 {width} 255" preserveAspectRatio="none" aria-hidden="true">
    {#each waves as wave, channel (channel)}<path class="wave" d={wave} />{/each}
    {#each marks as { color, path } (color)}<path stroke={color} stroke-width="24" d={path} />{/each}
  </svg>
  {#if timeline.length < timeline.duration}
    <div
      class="view"
      style:translate="{timeline.start * scale}px"
      style:width="{timeline.length * scale}px"
    ></div>
  {/if}
  <div class="playhead" style:translate="{player.position * scale}px"></div>
</div>

<style>
  .overview {
    position: relative;
    flex: none;
    height: 38px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    cursor: grab;
    touch-action: none;
  }
  .overview > * {
    position: absolute;
    height: 100%;
  }
  svg {
    width: 100%;
  }
  .wave {
    fill: color-mix(in srgb, var(--text-soft) 60%, var(--surface));
  }
  .view {
    min-width: 4px;
    border: 1px solid var(--accent-text);
    border-radius: 3px;
    background: color-mix(in srgb, var(--accent) 18%, transparent);
    will-change: translate;
  }
  .playhead {
    width: 1px;
    background: var(--text);
    will-change: translate;
  }
</style>
