<script lang="ts">
  import { clamp } from '../../../../shared/geometry/point.ts';
  import { lanesOf } from '../../../../shared/text-spans/lanes.ts';
  import Arcs from '../Arcs.svelte';
  import Grip from '../Grip.svelte';
  import { nameWidth } from '../marks.ts';
  import Tag from '../Tag.svelte';
  import type { Timeline } from './timeline.svelte.ts';

  /** `top` and `height` are those of the part that is scrolled into view. */
  const { timeline, top, height }: { timeline: Timeline; top: number; height: number } = $props();

  const [FIRST_LANE, LANE, LANES] = [30, 16, 2];
  const { marking, width, period } = $derived(timeline);
  const selected = $derived(new Set(marking.editor.selectedIds));
  const bands = $derived.by(() => {
    const { draft, shown } = marking;
    const near = [...shown.filter(({ id }) => id !== draft?.id), ...(draft ? [draft] : [])]
      .filter(({ start, end }) => end >= period[0] && start <= period[1])
      .map((mark) => ({
        mark,
        left: Math.max(0, timeline.xOf(mark.start)),
        right: Math.min(width, timeline.xOf(mark.end)),
      }));
    const names = near.map(({ mark, left }) => {
      const start = clamp(left, 0, width - nameWidth(mark.name));
      return { start, end: start + nameWidth(mark.name) };
    });
    const lanes = lanesOf(names);
    return near.map((band, i) => ({ ...band, nameX: names[i]?.start ?? 0, lane: lanes[i] ?? 0 }));
  });
  const anchors = $derived(
    new Map(
      bands.map(({ mark, nameX }) => [mark.id, { x: nameX + nameWidth(mark.name) / 2, y: FIRST_LANE }]),
    ),
  );
</script>

<div class="ranges" style:top="{top}px" style:height="{height}px">
  {#each bands as { mark, left, right } (mark.id)}
    <div
      class="band"
      class:suggested={mark.record?.isPrelabel}
      class:lit={marking.isLit(mark.id) || selected.has(mark.id) || !mark.record}
      style:left="{left}px"
      style:top="{FIRST_LANE}px"
      style:width="{right - left}px"
      style:--color={mark.color}
    ></div>
  {/each}
  <!-- Where names crowd, the rest show as the view is zoomed in, or when pointed at. -->
  {#each bands.filter(({ mark, lane }) => lane < LANES || marking.isLit(mark.id) || selected.has(mark.id)) as { mark, nameX, lane } (mark.id)}
    <Tag {marking} {mark} x={nameX} y={FIRST_LANE + LANE * Math.min(lane, LANES)} />
  {/each}
  <Arcs
    {marking}
    anchorOf={({ id }) => anchors.get(id)}
    corner={() => ({ x: timeline.corner().x, y: timeline.corner().y + top })}
  />
  {#if marking.resizable && !marking.draft}
    {#each ['start', 'end'] as const as end (end)}
      {@const x = timeline.xOf(marking.resizable[end])}
      {#if x >= 0 && x <= width}<Grip {end} {x} y={FIRST_LANE} h={height - FIRST_LANE} />{/if}
    {/each}
  {/if}
</div>

<style>
  .ranges {
    position: absolute;
    inset-inline: 0;
    pointer-events: none;
  }
  .band {
    position: absolute;
    bottom: 0;
    border: solid var(--color);
    border-width: 2px 1px 0;
    background: color-mix(in srgb, var(--color) 14%, transparent);
  }
  .suggested {
    border-style: dashed;
  }
  .lit {
    background: color-mix(in srgb, var(--color) 28%, transparent);
  }
</style>
