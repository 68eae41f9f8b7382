<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import type { Path } from '../../shared/geometry/path.ts';
  import type { Size } from '../../shared/model/dataset.ts';
  import type { Outline } from '../../shared/shapes/definition.ts';
  import { mediaUrl } from '../bridge/transport.ts';

  interface Props {
    mediaRef?: string;
    size?: Size;
    marks: readonly { color: string; outline: Outline; isPrelabel?: boolean }[];
    stroke?: number;
  }

  const { mediaRef, size, marks, stroke = 1.25 }: Props = $props();
  let failedRef = $state<string>();

  const through = (path: Path): string => `M${path.join(' ')}`;

  function pathData({ rings = [], lines = [], dots = [] }: Outline): string {
    const radius = Math.max(size?.width ?? 1, size?.height ?? 1) / 120;
    const marked = dots.flatMap((x, i) =>
      i % 2 ? [] : [`M${x - radius} ${dots[i + 1]}a${radius} ${radius} 0 1 1 0 .001`],
    );
    return [...rings.map((ring) => `${through(ring)}Z`), ...lines.map(through), ...marked].join('');
  }

  const paths = $derived(
    [...Map.groupBy(marks, ({ color }) => color)].map(([color, group]) => ({
      color,
      isDashed: group[0]?.isPrelabel,
      data: group.map(({ outline }) => pathData(outline)).join(''),
    })),
  );
</script>

<div>
  {#if mediaRef !== undefined && mediaRef !== failedRef}
    <img
      src={mediaUrl('thumbnail', mediaRef)}
      alt=""
      draggable="false"
      decoding="async"
      onerror={() => (failedRef = mediaRef)}
    />
  {:else}
    <ImageOff size={20} strokeWidth={1.5} />
  {/if}
  {#if size}
    <svg class="marks" viewBox="0 0 {size.width} {size.height}" aria-hidden="true">
      <svg width={size.width} height={size.height}>
        {#each paths as { color, data, isDashed } (color)}<path
            d={data}
            stroke={color}
            stroke-width={stroke}
            stroke-dasharray={isDashed ? '3 2' : undefined}
          />{/each}
      </svg>
    </svg>
  {/if}
</div>

<style>
  div {
    position: relative;
    display: grid;
    place-items: center;
    height: 100%;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--stage);
    color: var(--text-soft);
  }
  img,
  .marks {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  path {
    fill: none;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
</style>
