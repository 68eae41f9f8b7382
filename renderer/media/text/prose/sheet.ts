// Where a page's text is on the screen, and the room that its lines are given.
import { firstWhere } from '../../../../shared/search.ts';
import { segmentAt } from '../../../../shared/text-spans/snapping.ts';
import type { Extent } from '../../../../shared/text-spans/snapping.ts';
import { LONG_TEXT } from './page.ts';
import type { Page, Piece } from './page.ts';

/** Part of an extent on one line, in the window's coordinates. */
export interface Fragment {
  rect: DOMRect;
  /** The text that it lies within. */
  within: Extent;
}

export interface Room {
  above: number;
  below: number;
}

const endOf = ({ start, node }: Piece): number => start + node.length;

export class Sheet {
  readonly #page: Page;
  readonly #range = new Range();
  readonly #starts: Map<Node, number>;
  /** Those that surely have a place on the screen. */
  readonly #landmarks: Piece[];
  /** Empty elements that make their lines taller, by offset. */
  readonly #struts = new Map<number, HTMLElement>();

  constructor(page: Page) {
    this.#page = page;
    this.#starts = new Map(page.pieces.map(({ node, start }) => [node, start]));
    this.#landmarks = page.pieces.filter(({ node }) => /\S/.test(node.data));
  }

  #indexAt(offset: number): number {
    const { pieces } = this.#page;
    return firstWhere(pieces.length, (i) => endOf(pieces[i] as Piece) > offset);
  }

  fragmentsOf({ start, end }: Extent): Fragment[] {
    const fragments: Fragment[] = [];
    for (let i = this.#indexAt(start); ; i++) {
      const piece = this.#page.pieces[i];
      if (!piece || piece.start >= end) return fragments;
      const within = { start: Math.max(start, piece.start), end: Math.min(end, endOf(piece)) };
      this.#range.setStart(piece.node, within.start - piece.start);
      this.#range.setEnd(piece.node, within.end - piece.start);
      for (const rect of this.#range.getClientRects()) fragments.push({ rect, within });
    }
  }

  rectAt(offset: number): DOMRect | undefined {
    return this.fragmentsOf(segmentAt(this.#page.text, offset, 'grapheme')).at(-1)?.rect;
  }

  /** The gap between characters that is nearest to a point of the window. */
  offsetAt(x: number, y: number): number | undefined {
    const caret = document.caretPositionFromPoint(x, y);
    if (!caret || !this.#page.root.contains(caret.offsetNode)) return undefined;
    const own = this.#starts.get(caret.offsetNode);
    if (own !== undefined) return own + caret.offset;
    const { pieces, text } = this.#page;
    this.#range.setStart(caret.offsetNode, caret.offset);
    this.#range.collapse(true);
    const next = firstWhere(
      pieces.length,
      (i) => this.#range.comparePoint((pieces[i] as Piece).node, 0) >= 0,
    );
    return pieces[next]?.start ?? text.length;
  }

  /** The text between two heights of the window, or somewhat more. */
  between(top: number, bottom: number): Extent {
    const [marks, { length }] = [this.#landmarks, this.#page.text];
    if (length <= LONG_TEXT) return { start: 0, end: length };
    const rectOf = (index: number): DOMRect => {
      const { node, box } = marks[index] as Piece;
      this.#range.selectNodeContents(node);
      return (box ?? this.#range).getBoundingClientRect();
    };
    const first = firstWhere(marks.length, (i) => rectOf(i).bottom > top);
    const next = firstWhere(marks.length, (i) => rectOf(i).top > bottom);
    // A piece that a strut has split is measured by its first part.
    return {
      start: marks[Math.max(0, first - Number(!marks[first]?.box))]?.start ?? length,
      end: marks[next]?.start ?? length,
    };
  }

  /** Where a strut stays on a fragment's line and parts no letters: after a word, if one ends there. */
  strutPlace({ rect, within: { start, end } }: Fragment): number {
    const { text } = this.#page;
    const isBelow = (offset: number, y: number): boolean => (this.rectAt(offset)?.top ?? 0) > y;
    const first = isBelow(start, rect.top - 2)
      ? start
      : start + firstWhere(end - start - 1, (i) => isBelow(start + i, rect.top - 2));
    const word = segmentAt(text, first, 'word');
    return isBelow(word.end - 1, rect.top + 8) ? segmentAt(text, first, 'grapheme').end : word.end;
  }

  /** Gives these lines room, and takes it from the others of an extent. True if anything moved. */
  makeRoom(rooms: ReadonlyMap<number, Room>, { start, end }: Extent): boolean {
    let hasMoved = false;
    for (const [offset, strut] of this.#struts) {
      if (rooms.has(offset) || offset <= start || offset > end) continue;
      strut.remove();
      hasMoved = this.#struts.delete(offset);
    }
    for (const [offset, { above, below }] of rooms) {
      const strut = this.#struts.get(offset) ?? this.#insertStrut(offset);
      if (!strut || strut.dataset.room === `${above} ${below}`) continue;
      strut.dataset.room = `${above} ${below}`;
      strut.style.lineHeight = `calc(var(--leading) + ${above + below}px)`;
      strut.style.verticalAlign = `${(above - below) / 2}px`;
      hasMoved = true;
    }
    return hasMoved;
  }

  #insertStrut(offset: number): HTMLElement | undefined {
    const index = this.#indexAt(offset - 1);
    const piece = this.#page.pieces[index];
    if (!piece || piece.start >= offset) return undefined;
    if (offset < endOf(piece)) {
      const node = piece.node.splitText(offset - piece.start);
      this.#page.pieces.splice(index + 1, 0, { ...piece, node, start: offset });
      this.#starts.set(node, offset);
    }
    const strut = document.createElement('span');
    piece.node.after(strut);
    this.#struts.set(offset, strut);
    return strut;
  }
}
