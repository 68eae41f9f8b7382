<script lang="ts">
  import { formatValue } from '../../../../shared/series/axis.ts';
  import { traceOf } from '../../../../shared/series/plot.ts';
  import type { Channel } from '../../../../shared/series/series.ts';
  import type { Timeline } from './timeline.svelte.ts';

  const {
    timeline,
    channel,
    top,
    height,
  }: { timeline: Timeline; channel: Channel; top: number; height: number } = $props();

  const [ABOVE, BELOW] = [24, 8];
  const { width, period, row, series } = $derived(timeline);
  const trace = $derived(traceOf(series.times, channel.values, period, width, height - ABOVE - BELOW));
</script>

<div class="lane" role="img" aria-label={channel.name} style:top="{top}px" style:height="{height}px">
  <svg {width} {height}><path d={trace.path} transform="translate(0 {ABOVE})" /></svg>
  <span class="name line">
    <strong class="clip">{channel.name}</strong>
    {#if row !== undefined}<span class="number">{formatValue(channel.values[row] ?? NaN, 10)}</span>{/if}
  </span>
  <span class="scale number clip" style:top="{ABOVE - 8}px">{formatValue(trace.high, 4)}</span>
  <span class="scale number clip" style:bottom="{BELOW - 7}px">{formatValue(trace.low, 4)}</span>
</div>

<style>
  .lane {
    position: absolute;
    inset-inline: 0;
    border-top: 1px solid var(--line);
  }
  path {
    fill: var(--chart);
    stroke: var(--chart);
    stroke-width: 1.25;
    stroke-linejoin: round;
    stroke-linecap: round;
  }
  .name {
    position: absolute;
    inset: 3px 6px auto;
    font-size: 12px;
  }
  strong {
    font-weight: 600;
  }
  .scale {
    position: absolute;
    right: calc(100% + 6px);
    max-width: 54px;
    font-size: 11px;
  }
</style>
