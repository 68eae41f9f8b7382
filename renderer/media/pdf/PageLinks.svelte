<script lang="ts">
  import { centreOf, distance } from '../../../shared/geometry/point.ts';
  import type { Point, Rect } from '../../../shared/geometry/point.ts';
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { pagesOf } from '../../../shared/pdf/words.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { toScreen } from '../../editor/view.ts';

  interface Props {
    editor: Editor;
    page: number;
    places: ReadonlyMap<number, Rect[]>;
    /** The object that a relation is being drawn from. */
    fromId: number | undefined;
  }

  const { editor, page, places, fromId }: Props = $props();

  /** How far the arrow of a relation with another page runs, and how far apart several of them end. */
  const [STUB_PX, STUB_GAP_PX] = [36, 15];
  const { view, pointer } = $derived(editor.camera);

  const rectsOf = (id: number): Rect[] =>
    (places.get(id) ?? []).map((box) => ({
      ...toScreen(view, box),
      w: box.w * view.scale,
      h: box.h * view.scale,
    }));

  /** Where a line from the middle of the nearest rectangle leaves it, so that no arrow covers its words. */
  function edgeToward(rects: Rect[], to: Point): Point {
    const rect = rects.reduce((a, b) => (distance(centreOf(b), to) < distance(centreOf(a), to) ? b : a));
    const { x, y } = centreOf(rect);
    const share = Math.min((rect.w / 2 + 2) / Math.abs(to.x - x), (rect.h / 2 + 2) / Math.abs(to.y - y));
    return share < 1 ? { x: x + (to.x - x) * share, y: y + (to.y - y) * share } : { x, y };
  }

  const arrows = $derived.by(() => {
    const stubs = new Map<number, number>();
    const pageAway = (record: AnnotationRecord | undefined): number | undefined =>
      record && !editor.hiddenIds.has(record.id) && !pagesOf(record).includes(page)
        ? pagesOf(record)[0]
        : undefined;
    return editor.objects.flatMap((source) =>
      (source.relations ?? []).flatMap(({ to: targetId, name, twoWay }) => {
        const [starts, ends] = [rectsOf(source.id), rectsOf(targetId)];
        if (starts[0] && ends[0]) {
          const from = edgeToward(starts, centreOf(ends[0]));
          const to = edgeToward(ends, starts.length > 1 ? from : centreOf(starts[0]));
          const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
          const at = {
            x: (from.x + to.x) / 2 + (isSteep ? 7 : 0),
            y: (from.y + to.y) / 2 + (isSteep ? 4 : -6),
          };
          return { from, to, at, name, twoWay, anchor: isSteep ? 'start' : 'middle' };
        }
        const [here, id] = starts[0] ? [starts[0], source.id] : [ends[0], targetId];
        const other = pageAway(starts[0] ? editor.object(targetId) : source);
        if (!here || other === undefined) return [];
        const count = stubs.get(id) ?? 0;
        stubs.set(id, count + 1);
        const near = { x: here.x + here.w + 3, y: here.y + here.h / 2 };
        const far = { x: near.x + STUB_PX, y: near.y + count * STUB_GAP_PX };
        const [from, to] = starts[0] ? [near, far] : [far, near];
        const at = { x: far.x + 5, y: far.y + 4 };
        return { from, to, at, name: `${name} · p. ${other + 1}`, twoWay, anchor: 'start' };
      }),
    );
  });

  const pending = $derived.by(() => {
    if (fromId === undefined || !pointer) return undefined;
    const rects = rectsOf(fromId);
    const from = rects.length > 0 ? edgeToward(rects, pointer) : { x: 0, y: pointer.y };
    return `M${from.x} ${from.y}L${pointer.x} ${pointer.y}`;
  });
</script>

<svg aria-hidden="true">
  <marker
    id="page-head"
    viewBox="0 0 10 10"
    refX="8"
    refY="5"
    markerWidth="5"
    markerHeight="5"
    orient="auto-start-reverse"
  >
    <path d="M0 0L10 5L0 10Z" fill="currentColor" />
  </marker>
  {#each arrows as { from, to, at, name, twoWay, anchor }, index (index)}
    {@const d = `M${from.x} ${from.y}L${to.x} ${to.y}`}
    <path class="halo" {d} />
    <path
      class="arrow"
      {d}
      marker-end="url(#page-head)"
      marker-start={twoWay ? 'url(#page-head)' : undefined}
    />
    <text x={at.x} y={at.y} text-anchor={anchor}>{name}</text>
  {/each}
  {#if pending}<path class="arrow" stroke-dasharray="4 3" d={pending} marker-end="url(#page-head)" />{/if}
</svg>

<style>
  /* Paper is white in both themes. */
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    color: #3b4bc8;
    pointer-events: none;
  }
  .halo {
    stroke: #ffffffc0;
    stroke-width: 4;
  }
  .arrow {
    stroke: currentColor;
    stroke-width: 1.5;
  }
  text {
    fill: currentColor;
    stroke: #fff;
    stroke-width: 4;
    stroke-linejoin: round;
    font-size: 11px;
    font-weight: 600;
    paint-order: stroke;
  }
</style>
