<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import type { Path } from '../../shared/geometry/path.ts';
  import type { Size } from '../../shared/model/dataset.ts';
  import type { Outline } from '../../shared/shapes/definition.ts';
  import { fetchBitmap } from '../bridge/bitmaps.ts';
  import { mediaUrl } from '../bridge/transport.ts';

  interface Props {
    mediaRef?: string;
    size?: Size;
    marks: readonly { color: string; outline: Outline; isPrelabel?: boolean }[];
    /** For the filmstrip. The browser would keep every image that an `img` has shown, all day long. */
    isFleeting?: boolean;
  }

  const { mediaRef, size, marks, isFleeting = false }: Props = $props();
  // Derived, so that a tile loaded afresh with the same image is not painted again.
  const ref = $derived(mediaRef);
  let failedRef = $state<string>();

  const FLEETING_WIDTH = 160;

  const paint = (ref: string) => (canvas: HTMLCanvasElement) => {
    const abort = new AbortController();
    fetchBitmap(mediaUrl('thumbnail', ref), abort.signal).then(
      ({ bitmap }) => {
        const scale = FLEETING_WIDTH / Math.max(bitmap.width, bitmap.height);
        [canvas.width, canvas.height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
        canvas
          .getContext('2d', { willReadFrequently: true })
          ?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
        bitmap.close();
      },
      () => abort.signal.aborted || (failedRef = ref),
    );
    return () => abort.abort();
  };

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
  {#if ref === undefined || ref === failedRef}
    <ImageOff size={20} strokeWidth={1.5} />
  {:else if isFleeting}
    <canvas {@attach paint(ref)}></canvas>
  {:else}
    <img
      src={mediaUrl('thumbnail', ref)}
      alt=""
      draggable="false"
      decoding="async"
      onerror={() => (failedRef = ref)}
    />
  {/if}
  {#if size}
    <svg class="marks" viewBox="0 0 {size.width} {size.height}" aria-hidden="true">
      <svg width={size.width} height={size.height}>
        {#each paths as { color, data, isDashed } (color)}<path
            d={data}
            stroke={color}
            stroke-width={isFleeting ? 0.75 : 1.25}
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
  canvas,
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
