<script lang="ts">
  import { traceOf } from '../../../../shared/series/plot.ts';
  import type { Timeline } from './timeline.svelte.ts';

  const { timeline }: { timeline: Timeline } = $props();

  const HEIGHT = 32;
  const { series, whole, width, period, marking } = $derived(timeline);
  const path = $derived(
    series.channels[0] && traceOf(series.times, series.channels[0].values, whole, width, HEIGHT - 10).path,
  );
  const xOf = (time: number): number => ((time - whole[0]) / (whole[1] - whole[0])) * width;

  function follow(event: PointerEvent & { currentTarget: Element }): void {
    if (event.buttons !== 1) return;
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const share = (event.clientX - timeline.corner().x) / width;
    timeline.show(whole[0] + share * (whole[1] - whole[0]) - timeline.length / 2);
  }
</script>

<svg {width} height={HEIGHT} role="img" aria-label="Overview" onpointerdown={follow} onpointermove={follow}>
  <path d={path} transform="translate(0 3)" />
  {#each marking.shown as { id, start, end, color } (id)}
    <rect x={xOf(start)} y={HEIGHT - 5} width={Math.max(2, xOf(end) - xOf(start))} height="4" fill={color} />
  {/each}
  <rect
    class="view"
    x={xOf(period[0])}
    y="0.5"
    width={Math.max(2, xOf(period[1]) - xOf(period[0]))}
    height={HEIGHT - 1}
    rx="3"
  />
</svg>

<style>
  svg {
    display: block;
    border-radius: 3px;
    background: var(--surface-sunken);
    cursor: ew-resize;
  }
  path {
    fill: var(--line-strong);
    stroke: var(--line-strong);
  }
  .view {
    fill: var(--hover);
    stroke: var(--text-soft);
  }
</style>
