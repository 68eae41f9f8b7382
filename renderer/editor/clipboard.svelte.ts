import type { Point } from '../../shared/geometry/point.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { boundsOf, shifted } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { toMask } from '../../shared/shapes/regions.ts';
import { counted } from '../../shared/text.ts';
import { app } from '../state/app.svelte.ts';
import { attempt } from '../state/toasts.svelte.ts';
import { copiesOf } from './copies.ts';
import type { Editor } from './editor.svelte.ts';

/** In screen pixels: how far a copy lands from its original on the same image, so that both can be seen. */
const OFFSET_PX = 12;

/** Objects on their way from one image to another. */
export class Clipboard {
  #held = $state.raw<{ itemId: number; records: readonly AnnotationRecord[] }>();
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get isEmpty(): boolean {
    return this.#held === undefined;
  }

  copy(): void {
    const { item, chosen } = this.#editor;
    this.#held = item && { itemId: item.id, records: chosen };
    this.#editor.explain(`Copied ${counted(chosen.length, 'object')}`);
  }

  paste(): void {
    if (this.#held) this.#insert('Paste', this.#held.records, this.#held.itemId === this.#editor.item?.id);
  }

  duplicate(): void {
    this.#insert('Duplicate', this.#editor.chosen, true);
  }

  async copyFrom(key: string): Promise<void> {
    const itemId = this.#editor.item?.id;
    const other = await attempt(app.call('items.get', { key }));
    if (!other || itemId !== this.#editor.item?.id) return;
    if (other.annotations.length > 0) this.#insert('Copy', other.annotations, false);
    else this.#editor.explain('The previous image has no annotations.');
  }

  #insert(verb: string, records: readonly AnnotationRecord[], isOffset: boolean): void {
    const editor = this.#editor;
    const step = isOffset ? Math.max(1, Math.round(OFFSET_PX / editor.zoom)) : 0;
    const add = copiesOf(records, editor.item?.annotations ?? []).map((copy) => ({
      ...copy,
      labelId: app.label(copy.labelId).id < 0 ? null : copy.labelId,
      shape: copy.shape && this.#placed(copy.shape, { x: step, y: step }),
    }));
    editor.document.commit(`${verb} ${counted(add.length, 'object')}`, { add });
    editor.useTool('select');
    editor.select(add.map(({ id }) => id));
  }

  /** Where it was, unless that is beyond this image's edge. */
  #placed(shape: Shape, offset: Point): Shape {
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
