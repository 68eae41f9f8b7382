<script lang="ts" module>
  import type { ItemRecord } from '../../shared/model/records.ts';
  import type { Outline } from '../../shared/shapes/definition.ts';

  export interface Mark {
    color: string;
    outline: Outline;
    isPrelabel?: boolean;
    isMuted?: boolean;
    /** Which of how many: outlines that coincide take turns along their length. */
    turn?: readonly [number, number];
  }

  /** The props that show an item's picture, with marks in the units of its annotations. */
  export const pictureOf = ({ mediaRef, kind, size, normalized }: ItemRecord) => ({
    mediaRef,
    kind,
    size: normalized ? { width: 1, height: 1 } : size,
  });
</script>

<script lang="ts">
  import type { Rect } from '../../shared/geometry/point.ts';
  import type { MediaKind, Size } from '../../shared/model/dataset.ts';
  import { cropAround } from '../../shared/model/pictures.ts';
  import { pathData } from '../../shared/shapes/svg.ts';
  import { fetchBitmap } from '../bridge/bitmaps.ts';
  import { mediaUrl } from '../bridge/transport.ts';
  import { MEDIA_ICONS } from './kind-icons.ts';

  interface Props {
    mediaRef?: string;
    kind?: MediaKind;
    /** Shown where there is no file. */
    excerpt?: string;
    size?: Size;
    marks: readonly Mark[];
    /** Shows only this part, with `margin` times its size around it. */
    focus?: Rect;
    margin?: number;
    /** For the filmstrip. The browser would keep every image that an `img` has shown, all day long. */
    isFleeting?: boolean;
    /** For outlines that are the point of the picture. */
    isBold?: boolean;
  }

  const {
    mediaRef,
    kind = 'image',
    excerpt,
    size,
    marks,
    focus,
    margin,
    isFleeting = false,
    isBold = false,
  }: Props = $props();
  // Derived, so that a tile loaded afresh with the same image is not painted again.
  const ref = $derived(mediaRef);
  let failedRef = $state<string>();

  const FLEETING_WIDTH = 160;
  const TURN = 18;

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

  const crop = $derived(
    kind === 'image' && focus && size && size.width > 1 ? cropAround(focus, size, margin) : undefined,
  );
  const view = $derived(crop?.view ?? { x: 0, y: 0, w: size?.width ?? 1, h: size?.height ?? 1 });
  const hasMuted = $derived(marks.some(({ isMuted }) => isMuted));
  const paths = $derived(
    [
      ...Map.groupBy(marks, ({ color, isMuted, isPrelabel, turn }) =>
        [color, isMuted, isPrelabel, turn].join(),
      ),
    ].map(([style, group]) => ({
      ...(group[0] as Mark),
      style,
      data: group
        .map(({ outline }) => pathData(outline, Math.max(view.w, view.h) / (crop ? 40 : 120)))
        .join(''),
    })),
  );
</script>

<div>
  {#if ref === undefined && excerpt}
    <p class:tiny={isFleeting}>{excerpt}</p>
  {:else if ref === undefined || ref === failedRef}
    {@const Icon = MEDIA_ICONS[kind]}
    <Icon size={20} strokeWidth={1.5} />
  {:else if isFleeting}
    <canvas {@attach paint(ref)}></canvas>
  {:else if !crop}
    <img
      src={mediaUrl('thumbnail', ref)}
      alt=""
      draggable="false"
      decoding="async"
      onerror={() => (failedRef = ref)}
    />
  {/if}
  {#snippet outlines()}
    {#each isBold ? paths.filter(({ isMuted }) => !isMuted) : [] as { style, data } (style)}<path
        d={data}
        stroke="#0009"
        stroke-width={crop ? 4.5 : 3}
      />{/each}
    {#each paths as { style, color, data, isPrelabel, isMuted, turn } (style)}<path
        d={data}
        stroke={color}
        stroke-width={isFleeting || isMuted
          ? 0.75
          : isBold
            ? crop
              ? 2.5
              : 1.5
            : hasMuted && !crop
              ? 1.75
              : 1.25}
        stroke-opacity={isMuted ? 0.6 : undefined}
        stroke-dashoffset={turn && -TURN * turn[0]}
        stroke-dasharray={turn
          ? `${TURN} ${TURN * (turn[1] - 1)}`
          : isPrelabel
            ? isBold
              ? '5 3'
              : '3 2'
            : undefined}
      />{/each}
  {/snippet}
  {#if size}
    <svg class="marks" viewBox="{view.x} {view.y} {view.w} {view.h}" aria-hidden="true">
      {#if crop}
        {@const { x, y, w, h } = crop.area}
        {#if ref !== undefined}
          <image
            href={mediaUrl('crop', `${ref}/${x}/${y}/${w}/${h}`)}
            {x}
            {y}
            width={w}
            height={h}
            preserveAspectRatio="none"
            onerror={() => (failedRef = ref)}
          />
        {/if}
        {@render outlines()}
      {:else}
        <svg width={size.width} height={size.height}>{@render outlines()}</svg>
      {/if}
    </svg>
  {/if}
</div>

<style>
  p {
    position: absolute;
    inset: 10px;
    overflow: hidden;
    color: var(--text);
    text-align: left;
    overflow-wrap: anywhere;
  }
  .tiny {
    inset: 3px;
    font-size: 8px;
    line-height: 1.2;
  }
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
