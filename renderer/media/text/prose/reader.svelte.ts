// A page in its scroller: which part is in view, and where its entities are drawn.
import { clamp } from '../../../../shared/geometry/point.ts';
import type { Point } from '../../../../shared/geometry/point.ts';
import { segmentAt, snapped } from '../../../../shared/text-spans/snapping.ts';
import type { Editor } from '../../../editor/editor.svelte.ts';
import { Marking } from '../marking.svelte.ts';
import type { Pointer } from '../marking.svelte.ts';
import type { Mark } from '../marks.ts';
import { arrange } from './arrange.ts';
import type { Bar } from './arrange.ts';
import type { Page } from './page.ts';
import { Sheet } from './sheet.ts';

const [MARGIN_PX, REVEAL_FRAMES] = [400, 6];
const STRONG = /[\p{L}\p{N}]/u;
const RIGHT_TO_LEFT = /(?!\p{N})[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u;

export class Reader {
  readonly marking: Marking;
  scroller = $state<HTMLElement>();
  paper = $state<HTMLElement>();
  bars = $state.raw<Bar[]>([]);
  draftBars = $state.raw<Bar[]>([]);
  grips = $state.raw<{ end: 'start' | 'end'; x: number; y: number; h: number }[]>([]);
  readonly anchors = $derived(
    new Map(
      this.bars.filter(({ isFirst }) => isFirst).map(({ mark, x, y, w }) => [mark.id, { x: x + w / 2, y }]),
    ),
  );
  readonly #page: Page;
  readonly #sheet: Sheet;
  #view = $state.raw({ start: 0, end: 0 });
  #pointer: PointerEvent | undefined;
  #frame = 0;

  constructor(editor: Editor, page: Page) {
    this.#page = page;
    this.#sheet = new Sheet(page);
    this.marking = new Marking(editor, {
      noun: 'entity',
      extentOf: page.extentOf,
      contentOf: (extent) => ({ span: page.spanOf(extent), text: page.wordsOf(extent) }),
      placeAt: (pointer) => this.#placeAt(pointer),
      snap: (fixed, moving, isFine) => this.#snap(fixed, moving, isFine),
      marksAt: (pointer) => this.#marksAt(pointer),
    });
    const { marking } = this;
    $effect(() => {
      const related = marking.shown.flatMap(
        ({ id, record }) => record?.relations?.flatMap(({ to }) => [id, to]) ?? [],
      );
      const [sheet, view] = [this.#sheet, this.#view];
      // Hiding all for a moment leaves the lines where they are.
      this.bars = arrange(
        sheet,
        marking.shown,
        view,
        this.corner,
        editor.hidesAll ? undefined : new Set(related),
      );
    });
    $effect(() => {
      this.draftBars = marking.draft ? arrange(this.#sheet, [marking.draft], this.#view, this.corner) : [];
    });
    $effect(() => {
      const mark = marking.resizable;
      this.grips = mark && this.anchors.has(mark.id) ? this.#gripsOf(mark) : [];
    });
    $effect(() => () => cancelAnimationFrame(this.#frame));
  }

  readonly corner = (): Point => this.paper?.getBoundingClientRect() ?? { x: 0, y: 0 };

  mount(article: HTMLElement): () => void {
    article.append(this.#page.root);
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.#look(true)));
    for (const each of [article, article.parentElement ?? article]) observer.observe(each);
    void document.fonts.ready.then(() => this.#look(true));
    return () => observer.disconnect();
  }

  #look(hasMoved: boolean): void {
    const box = this.scroller?.getBoundingClientRect();
    const view = box && this.#sheet.between(box.top - MARGIN_PX, box.bottom + MARGIN_PX);
    if (view && (hasMoved || view.start !== this.#view.start || view.end !== this.#view.end))
      this.#view = view;
  }

  scrolled(): void {
    this.#look(false);
    if (this.#pointer && this.marking.gesture) this.marking.move(this.#pointer);
  }

  /** Sections take their true height as they come into view, so it aims for a few frames. */
  reveal(mark: Mark, frames = REVEAL_FRAMES): void {
    const [box, rect] = [this.scroller?.getBoundingClientRect(), this.#sheet.rectAt(mark.start)];
    if (!box || !rect) return;
    if (rect.top < box.top + 20 || rect.bottom > box.bottom - 40)
      this.scroller?.scrollBy(0, rect.top - box.top - box.height / 3);
    cancelAnimationFrame(this.#frame);
    if (frames > 0) this.#frame = requestAnimationFrame(() => this.reveal(mark, frames - 1));
  }

  press(event: PointerEvent): void {
    if (event.button !== 0) return;
    getSelection()?.removeAllRanges();
    this.marking.press(event);
    this.paper?.setPointerCapture(event.pointerId);
  }

  move(event: PointerEvent): void {
    this.#pointer = event;
    this.marking.move(event);
    this.#scrollAlong();
  }

  /** While a drag is held above or below the view. */
  #scrollAlong(): void {
    const [box, pointer] = [this.scroller?.getBoundingClientRect(), this.#pointer];
    const beyond =
      box && pointer?.buttons ? pointer.clientY - clamp(pointer.clientY, box.top, box.bottom) : 0;
    if (beyond === 0 || !this.marking.gesture) return;
    this.scroller?.scrollBy(0, beyond / 3);
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#scrollAlong());
  }

  takeWord(event: MouseEvent): void {
    const { editor } = this.marking;
    const place = editor.toolId === 'range' ? this.#placeAt(event) : undefined;
    const isHit = (offset: number): boolean => {
      const rect = this.#sheet.rectAt(offset);
      return (
        !!rect &&
        event.x >= rect.left - 1 &&
        event.x <= rect.right + 1 &&
        event.y >= rect.top &&
        event.y <= rect.bottom
      );
    };
    const at = place === undefined ? undefined : [place, place - 1].find(isHit);
    const extent = at !== undefined && snapped(this.#page.text, at, at + 1, 'word');
    if (extent) this.marking.add(extent);
  }

  #placeAt({ clientX, clientY }: Pointer): number | undefined {
    const [box, text] = [this.scroller?.getBoundingClientRect(), this.#page.root.getBoundingClientRect()];
    if (!box) return undefined;
    const y = clamp(clientY, Math.max(box.top, text.top) + 1, Math.min(box.bottom, text.bottom) - 1);
    return this.#sheet.offsetAt(clamp(clientX, text.left, text.right - 1), y);
  }

  #snap(fixed: number, moving: number, isFine: boolean): ReturnType<typeof snapped> {
    const { gesture } = this.marking;
    const extent = snapped(this.#page.text, fixed, moving, isFine ? 'grapheme' : 'word');
    if (
      !extent ||
      this.#sheet.fragmentsOf({ ...extent, end: Math.min(extent.end, extent.start + 200) }).length === 0
    )
      return undefined;
    const mark = gesture?.name === 'stretching' ? gesture.mark : undefined;
    // The end that is not dragged stays, even within a word.
    if (fixed === mark?.start && moving > fixed) return { ...extent, start: fixed };
    return fixed === mark?.end && moving < fixed ? { ...extent, end: fixed } : extent;
  }

  #marksAt({ clientX, clientY }: Pointer): Mark[] {
    const origin = this.corner();
    const [px, py] = [clientX - origin.x, clientY - origin.y];
    const hit = this.bars.filter(
      ({ x, y, w, laneY }) => px >= x && px <= x + w && py >= y && py <= laneY + 3,
    );
    return hit.sort((a, b) => a.laneY - b.laneY).map(({ mark }) => mark);
  }

  /** Each is on the side of its letter that faces away from the entity, in either direction of writing. */
  #gripsOf({ start, end }: Mark): Reader['grips'] {
    const [origin, { text }] = [this.corner(), this.#page];
    return (['start', 'end'] as const).flatMap((side) => {
      const letter = segmentAt(text, side === 'start' ? start : end - 1, 'grapheme');
      const rect = this.#sheet.rectAt(letter.start);
      if (!rect) return [];
      const isMirrored = RIGHT_TO_LEFT.test(
        text.slice(letter.start, letter.end).match(STRONG)?.[0] ??
          text.slice(start, start + 200).match(STRONG)?.[0] ??
          '',
      );
      const x = (side === 'start') === isMirrored ? rect.right : rect.left;
      return [{ end: side, x: x - origin.x, y: rect.top - origin.y, h: rect.height }];
    });
  }
}
