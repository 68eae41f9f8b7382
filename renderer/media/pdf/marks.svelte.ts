import type { Point, Rect } from '../../../shared/geometry/point.ts';
import { rectContains } from '../../../shared/geometry/point.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import type { Pages } from './pages.svelte.ts';

export interface EntityMark {
  record: AnnotationRecord;
  /** One for each line. */
  boxes: Rect[];
}

/** Where the entities on show are, which the common stage knows nothing of. */
export class Marks {
  readonly #editor: Editor;
  readonly #pages: Pages;

  entities = $derived.by((): EntityMark[] => {
    const [{ objects, hiddenIds, hidesAll }, text] = [this.#editor, this.#pages.sheet?.text];
    if (hidesAll || !text) return [];
    return objects.flatMap((record) => {
      const places = record.span && !hiddenIds.has(record.id) && text.placesOf(record);
      return places ? { record, boxes: text.runs(places).map(({ box }) => box) } : [];
    });
  });

  /** Of boxes and entities alike, by id. */
  places = $derived.by(
    () =>
      new Map<number, Rect[]>([
        ...this.#editor.visible.map(({ id, shape }): [number, Rect[]] => [id, [boundsOf(shape)]]),
        ...this.entities.map(({ record, boxes }): [number, Rect[]] => [record.id, boxes]),
      ]),
  );

  constructor(editor: Editor, pages: Pages) {
    this.#editor = editor;
    this.#pages = pages;
  }

  /** Those that are not locked, the smallest first, so that none is buried. */
  entitiesAt(at: Point): AnnotationRecord[] {
    const area = ({ boxes }: EntityMark): number => boxes.reduce((sum, { w, h }) => sum + w * h, 0);
    return this.entities
      .filter(({ record, boxes }) => !record.locked && boxes.some((box) => rectContains(box, at)))
      .sort((a, b) => area(a) - area(b))
      .map(({ record }) => record);
  }
}
