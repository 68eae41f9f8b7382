<script lang="ts">
  interface Props {
    /** The axes' names. Both run from 0 to 1. */
    x: string;
    y: string;
    /** Values at even steps. */
    lines: { name: string; color: string; values: number[] }[];
    marker?: number;
    onpick?(x: number): void;
  }

  const { x, y, lines, marker, onpick }: Props = $props();

  const [LEFT, RIGHT, TOP, HEIGHT, BOTTOM] = [36, 14, 8, 168, 22];
  const TICKS = [0, 0.25, 0.5, 0.75, 1];

  let width = $state(0);
  let pointed = $state<number>();
  const span = $derived(Math.max(1, width - LEFT - RIGHT));
  const across = (value: number): number => LEFT + value * span;
  const down = (value: number): number => TOP + (1 - value) * HEIGHT;
  const read = $derived(pointed ?? marker);
  const valueAt = (values: number[], at: number): number | undefined =>
    values[Math.round(at * (values.length - 1))];

  function point(event: PointerEvent & { currentTarget: Element }): void {
    const share = (event.clientX - event.currentTarget.getBoundingClientRect().left - LEFT) / span;
    pointed = Math.round(100 * Math.min(1, Math.max(0, share))) / 100;
    if (event.buttons === 1) onpick?.(pointed);
  }
</script>

<div bind:clientWidth={width}>
  <svg
    role="img"
    aria-label="{y} against {x.toLowerCase()}"
    width="100%"
    height={TOP + HEIGHT + BOTTOM}
    style:cursor={onpick && 'ew-resize'}
    onpointerdown={point}
    onpointermove={point}
    onpointerleave={() => (pointed = undefined)}
  >
    {#each TICKS as tick (tick)}
      <line x1={LEFT} x2={across(1)} y1={down(tick)} y2={down(tick)} />
      <text x={LEFT - 6} y={down(tick) + 4} text-anchor="end">{tick}</text>
      <text x={across(tick)} y={down(0) + 16} text-anchor="middle">{tick}</text>
    {/each}
    {#if read !== undefined}<line
        class="marker"
        x1={across(read)}
        x2={across(read)}
        y1={TOP}
        y2={down(0)}
      />{/if}
    {#each lines as { color, values }, index (index)}
      <polyline
        stroke={color}
        points={values.map((value, i) => `${across(i / (values.length - 1))},${down(value)}`).join(' ')}
      />
      {#if read !== undefined && values.length > 0}<circle
          cx={across(read)}
          cy={down(valueAt(values, read) ?? 0)}
          r="3.5"
          fill={color}
        />{/if}
    {/each}
  </svg>
  <p class="line soft">
    {#each lines as { name, color, values }, index (index)}
      <span class="swatch" style:background={color}></span>
      <span class="clip">
        {y}, {name}{read === undefined ? '' : `: ${valueAt(values, read)?.toFixed(3) ?? '–'}`}
      </span>
    {/each}
    <span class="axis">{x}{read === undefined ? '' : ` ${read.toFixed(2)}`}</span>
  </p>
</div>

<style>
  svg {
    display: block;
  }
  line {
    stroke: var(--line);
  }
  .marker {
    stroke: var(--text-soft);
    stroke-dasharray: 3 3;
  }
  polyline {
    fill: none;
    stroke-linejoin: round;
    stroke-width: 2;
  }
  text {
    fill: var(--text-soft);
    font-size: 11px;
  }
  p {
    gap: 6px;
    padding: 2px 8px 0 36px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  .clip + .swatch {
    margin-left: 8px;
  }
  .axis {
    margin-left: auto;
    white-space: nowrap;
  }
</style>
