import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { app } from '../../state/app.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';
import type { Editor } from '../editor.svelte.ts';
import type { Shaped } from '../picking.ts';
import type { Look } from './figure.ts';
import type { LiveFrame } from './live-layer.ts';
import type { Emphasis, RestingFrame } from './resting-layer.ts';

const EXTRA_FILL: Record<Emphasis, number> = { hovered: 0.1, selected: 0.14, handled: 0.14, lifted: 0.06 };
/** A mask is about its pixels, so it is filled more than an outline. */
const MASK_FILL = 0.25;
/** A region that was worked out is there to be judged, so it is always filled. */
const DRAFT_FILL = 0.35;

type LookOf = (
  record: Pick<AnnotationRecord, 'labelId' | 'shape' | 'isPrelabel'>,
  emphasis: Emphasis | undefined,
) => Look;

/** What the stage's shape layers should show. Each reads only what it needs, so a drag leaves the resting one be. */
export function framesOf(editor: Editor): { readonly resting: RestingFrame; readonly live: LiveFrame } {
  // As text, because the labels are loaded afresh after every edit, and mostly look the same.
  const styles = $derived(
    JSON.stringify(app.labels.map(({ id, color, skeleton }) => [id, { color, template: skeleton }])),
  );
  const lookOf = $derived.by((): LookOf => {
    const entries = JSON.parse(styles) as [number, Pick<Look, 'color' | 'template'>][];
    const byLabel = new Map([[0, entries[0]?.[1]] as const, ...entries]);
    const { fillOpacity } = preferences;
    const unlabelled = { color: app.label(null).color };
    return ({ labelId, shape, isPrelabel }, emphasis) => ({
      ...(byLabel.get(labelId ?? -1) ?? unlabelled),
      width: emphasis ? 2.25 : 1.75,
      fill:
        fillOpacity === 0
          ? 0
          : Math.min(
              1,
              fillOpacity + (emphasis ? EXTRA_FILL[emphasis] : 0) + (shape?.kind === 'mask' ? MASK_FILL : 0),
            ),
      isDashed: isPrelabel,
      hasHandles: emphasis === 'handled',
    });
  });

  const lifted = $derived(editor.sketch.lifted);
  const hoverId = $derived(editor.highlightedId ?? editor.sketch.hoverId);
  const showsHandles = $derived(
    editor.toolId === 'select' && editor.selection.length === 1 && !editor.selection[0]?.locked,
  );

  const resting = $derived.by((): RestingFrame => {
    const emphases = new Map<Shaped, Emphasis>();
    const hovered = editor.staged(hoverId);
    if (hovered) emphases.set(hovered, 'hovered');
    const liftedIds = new Set(lifted?.ids);
    for (const record of editor.selection)
      emphases.set(record, liftedIds.has(record.id) ? 'lifted' : showsHandles ? 'handled' : 'selected');
    const { stage, view } = editor.camera;
    return { stage, view, index: editor.index, emphases, remains: lifted?.remains, lookOf };
  });

  const live = $derived.by((): LiveFrame => {
    const { shapes = [], stroke, marquee, marks, anchors, hotHandle, showsHandles } = editor.sketch;
    const labelOf = (id: number | undefined): number | null =>
      (editor.object(id) ?? { labelId: editor.label.id }).labelId;
    const hasHandles = showsHandles && shapes.length === 1 && !lifted?.remains;
    const painted = stroke && editor.selection.find(({ shape }) => shape.kind === 'mask')?.id;
    return {
      stage: editor.camera.stage,
      view: editor.camera.view,
      shapes: shapes.map(({ shape, id }) => ({
        shape,
        look: {
          ...lookOf({ shape, labelId: labelOf(id) }, 'lifted'),
          hasHandles,
          ...(marks && { fill: DRAFT_FILL }),
        },
      })),
      stroke,
      marquee,
      marks,
      anchors,
      hotHandle,
      color: app.label(labelOf(painted ?? hoverId ?? shapes[0]?.id)).color,
    };
  });

  return {
    get resting() {
      return resting;
    },
    get live() {
      return live;
    },
  };
}
