import type { Span } from '../../../../shared/model/dataset.ts';
import { Offsets } from '../../../../shared/text-spans/offsets.ts';
import { sectionsOf } from '../../../../shared/text-spans/snapping.ts';
import type { Extent } from '../../../../shared/text-spans/snapping.ts';

export interface Piece {
  node: Text;
  /** In the page's text. */
  start: number;
  /** Measured in place of the node to tell what is in view. */
  box?: Element;
}

/** A text as it is shown. Extents count the UTF-16 units of `text`. */
export interface Page {
  root: HTMLElement;
  text: string;
  /** In order. */
  pieces: Piece[];
  /** Undefined if the span does not lie in this text. */
  extentOf(span: Span): Extent | undefined;
  spanOf(extent: Extent): Span;
  /** As they read. */
  wordsOf(extent: Extent): string;
}

const SECTION = 6000;
/** Beyond this, only the sections in view are laid out. */
export const LONG_TEXT = 20_000;

export function plainPage(text: string): Page {
  const [root, offsets] = [document.createElement('div'), new Offsets(text)];
  root.className = text.length > LONG_TEXT ? 'plain long' : 'plain';
  // A lone carriage return ends a line too, and is as long.
  const shown = text.replace(/\r(?!\n)/g, '\n');
  const pieces = sectionsOf(shown, SECTION).map(({ start, end }) => {
    const box = root.appendChild(document.createElement('div'));
    return { node: box.appendChild(new Text(shown.slice(start, end))), start, box };
  });
  return {
    root,
    text,
    pieces,
    extentOf: (span) =>
      span.unit === 'characters' &&
      !span.paths &&
      span.start >= 0 &&
      span.start < span.end &&
      span.end <= offsets.length
        ? { start: offsets.toUnits(span.start), end: offsets.toUnits(span.end) }
        : undefined,
    spanOf: ({ start, end }) => ({
      unit: 'characters',
      start: offsets.toPoints(start),
      end: offsets.toPoints(end),
    }),
    wordsOf: ({ start, end }) => text.slice(start, end),
  };
}
