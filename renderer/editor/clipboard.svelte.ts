import type { Point } from '../../shared/geometry/point.ts';
import type { AnnotationRecord, ItemDetail } from '../../shared/model/records.ts';
import { boundsOf, shifted, transformShape } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { toMask } from '../../shared/shapes/regions.ts';
import { counted } from '../../shared/text.ts';
import { app } from '../state/app.svelte.ts';
import { attempt } from '../state/toasts.svelte.ts';
import { noun } from '../ui/names.ts';
import { copiesOf } from './copies.ts';
import type { Editor } from './editor.svelte.ts';

/** In screen pixels: how far a copy lands from its original on the same image, so that both can be seen. */
const OFFSET_PX = 12;

type Origin = Pick<ItemDetail, 'id' | 'size'>;

/** A copied shape belongs to no frame, page or track, until the editor that takes it says which. */
const unplaced = (record: AnnotationRecord): AnnotationRecord =>
  record.shape ? { ...record, frame: undefined, track: undefined } : record;

/** Objects on their way from one item to another. */
export class Clipboard {
  #held = $state.raw<{ from: Origin; records: readonly AnnotationRecord[] }>();
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get isEmpty(): boolean {
    return this.#held === undefined;
  }

  get records(): readonly AnnotationRecord[] {
    return this.#held?.records ?? [];
  }

  copy(): void {
    const { item, chosen } = this.#editor;
    this.#held = item && { from: { id: item.id, size: item.size }, records: chosen.map(unplaced) };
    this.#editor.explain(`Copied ${counted(chosen.length, 'object')}`);
  }

  paste(): void {
    if (this.#held) this.#insert('Paste', this.#held.records, this.#held.from);
  }

  duplicate(): void {
    this.#insert('Duplicate', this.#editor.chosen.map(unplaced));
  }

  /** From elsewhere in the same item. */
  copyTo(frame: number, records: readonly AnnotationRecord[]): void {
    this.#insert(
      'Copy',
      records.map((record) => ({ ...record, frame })),
    );
  }

  async copyFrom(key: string): Promise<void> {
    const itemId = this.#editor.item?.id;
    const other = await attempt(app.call('items.get', { key }));
    if (!other || itemId !== this.#editor.item?.id) return;
    const isAlike = other.kind === this.#editor.item?.kind;
    const records = other.annotations.filter(({ frame }) => isAlike || frame === undefined);
    if (records.length > 0) this.#insert('Copy', records, other);
    else this.#editor.explain(`The previous ${noun.one} has no annotations.`);
  }

  #insert(verb: string, given: readonly AnnotationRecord[], from?: Origin): void {
    const editor = this.#editor;
    const isSameItem = !from || from.id === editor.item?.id;
    const isCloud = editor.item?.kind === 'point-cloud';
    const misfitOf = ({ span, shape }: AnnotationRecord): string | undefined => {
      if (isSameItem) return undefined;
      if (span) return 'Ranges of text or time cannot be copied to this item.';
      if (!shape || (shape.kind === 'cuboid-3d') === isCloud) return undefined;
      return `Shapes from a ${isCloud ? 'picture' : 'point cloud'} have no place on this ${editor.noun}, and were left out.`;
    };
    const records = given.filter((record) => !misfitOf(record));
    for (const reason of new Set(given.flatMap((record) => misfitOf(record) ?? []))) editor.explain(reason);
    if (records.length === 0) return;
    // On another frame or page, there is no original to step aside from.
    const ids = new Set(records.map(({ id }) => id));
    const isCovering = isSameItem && (!editor.lens || editor.visible.some(({ id }) => ids.has(id)));
    const step = isCovering ? Math.max(1, Math.round(OFFSET_PX / editor.zoom)) : 0;
    const scale = this.#scaleFor(records, from);
    if (scale < 1) editor.explain(`Scaled to ${Math.round(scale * 100)}%, to fit this ${noun.one}.`);
    const add = copiesOf(records, editor.item?.annotations ?? []).map((copy) => ({
      ...copy,
      shape:
        copy.shape &&
        this.#placed(
          scale < 1 ? transformShape(copy.shape, { sx: scale, sy: scale, dx: 0, dy: 0 }) : copy.shape,
          { x: step, y: step },
        ),
    }));
    editor.document.commit(`${verb} ${counted(add.length, 'object')}`, { add });
    editor.useTool('select');
    editor.select(add.map(({ id }) => id));
  }

  /** Objects keep their pixels if they fit. Otherwise they shrink together, as their image would. */
  #scaleFor(records: readonly AnnotationRecord[], from: Origin | undefined): number {
    const { width, height } = this.#editor.imageSize;
    const bounds = records.flatMap(({ shape }) => (shape ? [boundsOf(shape)] : []));
    if (!from?.size || bounds.every(({ x, y, w, h }) => x + w <= width && y + h <= height)) return 1;
    return Math.min(1, width / from.size.width, height / from.size.height);
  }

  /** Where it was, unless that is beyond this image's edge. */
  #placed(shape: Shape, offset: Point): Shape {
    if (shape.kind === 'cuboid-3d') return shape;
    const { width, height } = this.#editor.imageSize;
    const { x, y, w, h } = boundsOf(shape);
    const by = {
      x: Math.min(offset.x, Math.max(-x, width - x - w)),
      y: Math.min(offset.y, Math.max(-y, height - y - h)),
    };
    const moved = by.x || by.y ? shifted(shape, by) : shape;
    return moved.kind === 'mask' ? toMask(moved, { width, height }) : moved;
  }
}
