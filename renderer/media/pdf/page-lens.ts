import type { AnnotationPatch, Changes, NewAnnotation } from '../../../shared/model/edit.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { entityText, pagesOf, textIn } from '../../../shared/pdf/words.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { counted } from '../../../shared/text.ts';
import { copiesOf } from '../../editor/copies.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import type { Lens } from '../../editor/lens.ts';
import { app } from '../../state/app.svelte.ts';
import type { Gestures } from './gestures.svelte.ts';
import type { Marks } from './marks.svelte.ts';
import type { Pages } from './pages.svelte.ts';

const TURNING = '{media.previous} and {media.next} turn the page';

/** Fits the common tools and panels to one page at a time. */
export class PageLens implements Lens {
  readonly tools = ['select', 'range', 'box', 'relation'] as const;
  readonly #editor: Editor;
  readonly #pages: Pages;
  readonly #marks: Marks;
  readonly #gestures: Gestures;

  constructor(editor: Editor, pages: Pages, marks: Marks, gestures: Gestures) {
    this.#editor = editor;
    this.#pages = pages;
    this.#marks = marks;
    this.#gestures = gestures;
  }

  get frame(): number {
    return this.#pages.index;
  }

  get canDraw(): boolean {
    return this.#pages.sheet !== undefined;
  }

  get hint(): string | undefined {
    const [{ toolId, isMidGesture }, { name }] = [this.#editor, this.#gestures.state];
    if (!this.canDraw) return '';
    if (name === 'linking') return `Now the second object, on any page · ${TURNING} · {tool.cancel} cancels`;
    if (toolId === 'range')
      return 'Drag across words · Shift+drag adds words to the selected entity, and Alt+drag takes them out';
    if (toolId !== 'select' || isMidGesture) return undefined;
    return `Click a box or an entity · {tool.box} box · {tool.range} entity · ${TURNING}`;
  }

  isOnStage({ frame = 0 }: AnnotationRecord): boolean {
    return frame === this.#pages.sheet?.index;
  }

  /** A new box goes on the page on show, and any box that is placed takes the text inside it. */
  translate(changes: Changes): Changes {
    const accepted = this.#editor.document.undecided.filter(({ id }) => changes.review?.[id] === 'accepted');
    const placed = (added: NewAnnotation): NewAnnotation | [] => {
      // A copy comes without its page or its words, which its pre-label has.
      const at = accepted.findIndex(
        ({ shape, text, labelId }) =>
          shape === added.shape && text === added.text && labelId === added.labelId,
      );
      const [source] = at < 0 ? [] : accepted.splice(at, 1);
      if (added.shape) {
        const box = { ...added, frame: source ? source.frame : this.#pages.sheet?.index };
        return source?.text === undefined ? this.#capturing(box) : box;
      }
      const span = added.span ?? source?.span;
      if (span) return { ...added, span, text: added.text ?? this.textOf({ ...added, span }) };
      return added.text !== undefined && added.labelId !== null && !source ? [] : added;
    };
    return {
      ...changes,
      add: changes.add?.flatMap(placed),
      update: changes.update?.map((patch) => this.#capturing(patch, this.#editor.object(patch.id)?.frame)),
    };
  }

  reveal(record: AnnotationRecord): void {
    const [pages, own] = [this.#pages, pagesOf(record)];
    const page = own.includes(pages.index) ? pages.index : own[0];
    if (page === undefined || page >= pages.count) return;
    void pages.go(page).then(() => {
      const [place] = this.#marks.places.get(record.id) ?? [];
      if (place) this.#editor.camera.reveal(place);
    });
  }

  describe(record: AnnotationRecord): string {
    const said = this.troubleWith(record) ? 'not drawn' : this.textOf(record)?.slice(0, 80);
    return [`p. ${(pagesOf(record)[0] ?? 0) + 1}`, said].filter(Boolean).join(' · ');
  }

  /** What came without its text has it once its page has been seen. */
  textOf(record: NewAnnotation): string | undefined {
    const { text, shape, frame = 0 } = record;
    const { texts } = this.#pages;
    if (text !== undefined) return text;
    return shape
      ? textIn(boundsOf(shape), texts.get(frame)?.words ?? [])
      : entityText(record, (page) => texts.get(page));
  }

  /** Why it is not drawn, as far as is known. */
  troubleWith(record: AnnotationRecord): string | undefined {
    const [{ count, texts, layer }, own] = [this.#pages, pagesOf(record)];
    const beyond = own.find((page) => page >= count);
    if (count === 0) return undefined;
    if (beyond !== undefined)
      return `It is on page ${beyond + 1}, and this file has ${counted(count, 'page')}.`;
    const isLost = (page: number): boolean => texts.has(page) && !texts.get(page)?.placesOf(record);
    if (!record.span || (own.length > 0 && !own.some(isLost))) return undefined;
    if (layer.problem) return layer.problem;
    if (layer.name)
      return `Its words are not in ${layer.name}. Put the text layer that it was made on in that file’s place.`;
    return 'Its words are in a text layer that is not here. Save that beside the PDF, as NAME-lb-textlayer.json for NAME.pdf, and open this item again.';
  }

  /** Another document's boxes, each on its own page and with this document's text. */
  async copyFrom(key: string): Promise<void> {
    const [editor, pages, itemId] = [this.#editor, this.#pages, this.#editor.item?.id];
    const { annotations } = await app.call('items.get', { key });
    const boxes = annotations.filter(({ shape, frame = 0 }) => shape?.kind === 'box' && frame < pages.count);
    for (const { frame = 0 } of boxes) await pages.load(frame);
    if (editor.item?.id !== itemId) return;
    if (boxes.length === 0) return editor.explain('The previous item has no boxes on these pages.');
    const add = copiesOf(boxes, editor.document.all).map((copy, i) =>
      this.#capturing({ ...copy, frame: boxes[i]?.frame ?? 0 }),
    );
    editor.document.commitStored(`Copy ${counted(add.length, 'box', 'boxes')}`, { add });
  }

  #capturing<T extends AnnotationPatch>(each: T, page = each.frame ?? 0): T {
    const words = this.#pages.texts.get(page)?.words;
    if (!each.shape || !words) return each;
    const text = textIn(boundsOf(each.shape), words);
    // On a scan there is nothing to capture, and so no text at all.
    return { ...each, ...((words.length > 0 || each.text !== undefined) && { text }) };
  }
}
