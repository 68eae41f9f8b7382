<script lang="ts">
  import { centreOf, distance } from '../../../shared/geometry/point.ts';
  import type { Point, Rect } from '../../../shared/geometry/point.ts';
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { pagesOf } from '../../../shared/pdf/words.ts';
  import Arrows from '../../editor/canvas/Arrows.svelte';
  import type { Arrow } from '../../editor/canvas/Arrows.svelte';
  import Overlay from '../../editor/canvas/Overlay.svelte';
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

  const arrows = $derived.by((): Arrow[] => {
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
          const beside = { x: (from.x + to.x) / 2 + 7, y: (from.y + to.y) / 2 + 4 };
          return { from, to, name, twoWay, nameAt: isSteep ? beside : undefined };
        }
        const [here, id] = starts[0] ? [starts[0], source.id] : [ends[0], targetId];
        const other = pageAway(starts[0] ? editor.object(targetId) : source);
        if (!here || other === undefined) return [];
        const count = stubs.get(id) ?? 0;
        stubs.set(id, count + 1);
        const near = { x: here.x + here.w + 3, y: here.y + here.h / 2 };
        const far = { x: near.x + STUB_PX, y: near.y + count * STUB_GAP_PX };
        const [from, to] = starts[0] ? [near, far] : [far, near];
        return {
          from,
          to,
          name: `${name} · p. ${other + 1}`,
          twoWay,
          nameAt: { x: far.x + 5, y: far.y + 4 },
        };
      }),
    );
  });

  const pending = $derived.by((): Arrow[] => {
    if (fromId === undefined || !pointer) return [];
    const rects = rectsOf(fromId);
    const from = rects.length > 0 ? edgeToward(rects, pointer) : { x: 0, y: pointer.y };
    return [{ from, to: pointer, isDashed: true }];
  });
</script>

<Overlay isOnPaper><Arrows arrows={[...arrows, ...pending]} /></Overlay>
