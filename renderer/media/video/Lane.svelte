<script lang="ts">
  import { isOutside, stretchesOf } from '../../../shared/tracks/tracks.ts';
  import type { Stretch } from '../../../shared/tracks/tracks.ts';
  import { stretchOf } from './rows.ts';
  import type { Row } from './rows.ts';
  import type { TimeScale } from './time-scale.svelte.ts';

  interface Props {
    row: Row;
    scale: TimeScale;
    lastFrame: number;
    color: string;
    selected: ReadonlySet<number>;
  }

  const { row, scale, lastFrame, color, selected }: Props = $props();

  /** Marks closer than this would only be a smear. */
  const MARK_SPACING_PX = 5;

  const { track, records, sample } = $derived(row);

  // Each kind of mark is one path, so a row costs the same however long its track is.
  function bars(stretches: Stretch[], height: number): string {
    const pieces = stretches.flatMap((stretch) => {
      const bar = scale.barOf(stretch);
      return bar
        ? `M${Math.round(bar.x)} ${11 - height / 2}h${Math.round(bar.width)}v${height}h${-Math.round(bar.width)}z`
        : [];
    });
    return [...new Set(pieces)].join('');
  }

  function diamonds(marked: { frame?: number }[]): string {
    let last = -Infinity;
    return marked
      .map(({ frame = 0 }) => {
        const x = scale.middleOf(frame);
        if (x < -MARK_SPACING_PX || x > scale.width + MARK_SPACING_PX || x - last < MARK_SPACING_PX)
          return '';
        last = x;
        return `M${x.toFixed(1)} 6l5 5l-5 5l-5 -5z`;
      })
      .join('');
  }
</script>

<svg class:suggested={sample.isPrelabel} style:color aria-hidden="true">
  {#if track}
    <path
      class="bar"
      d={bars(
        stretchesOf(track, lastFrame, ({ attributes }) => !attributes?.occluded),
        8,
      )}
    />
    <path
      class="bar"
      d={bars(
        stretchesOf(track, lastFrame, ({ attributes }) => attributes?.occluded),
        2,
      )}
    />
    <path class="mark" d={diamonds(track.keyframes.filter((each) => !isOutside(each)))} />
    <path class="mark hollow" d={diamonds(track.keyframes.filter(isOutside))} />
  {:else if sample.shape}
    <path class="mark" d={diamonds(records)} />
  {:else}
    <path class="bar range" d={bars(records.map(stretchOf), 12)} />
    <path class="chosen" d={bars(records.filter(({ id }) => selected.has(id)).map(stretchOf), 12)} />
  {/if}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 22px;
    fill: currentcolor;
    pointer-events: none;
  }
  .bar {
    fill-opacity: 0.55;
  }
  .range {
    stroke: currentcolor;
  }
  .suggested .bar {
    fill-opacity: 0.15;
    stroke: currentcolor;
    stroke-dasharray: 4 3;
  }
  .mark {
    stroke: light-dark(#00000080, var(--surface));
  }
  .hollow {
    fill: var(--surface);
    stroke: currentcolor;
    stroke-width: 1.5;
  }
  .chosen {
    stroke: var(--text);
    stroke-width: 1.5;
  }
</style>
