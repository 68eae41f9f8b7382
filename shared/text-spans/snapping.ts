// Where a selection may start and end. All offsets here are UTF-16 units.

export interface Extent {
  start: number;
  end: number;
}

const SEGMENTERS = {
  word: new Intl.Segmenter('en', { granularity: 'word' }),
  grapheme: new Intl.Segmenter('en', { granularity: 'grapheme' }),
};
export type Grain = keyof typeof SEGMENTERS;

/** A segmenter copies its text, so it is given only this much to either side. */
const CONTEXT = 2000;

/** The word or grapheme that holds the unit at an offset. */
export function segmentAt(text: string, at: number, grain: Grain): Extent {
  let from = Math.max(0, at - CONTEXT);
  if (from > 0) from += text.slice(from, at - 1).lastIndexOf('\n') + 1;
  const found = SEGMENTERS[grain].segment(text.slice(from, at + CONTEXT)).containing(at - from);
  const start = found ? from + found.index : at;
  return { start, end: start + (found?.segment.length ?? 0) };
}

/** Widens a selection to whole graphemes, or to whole words less the blanks around them. */
export function snapped(text: string, a: number, b: number, grain: Grain): Extent | undefined {
  let [start, end] = [Math.max(0, Math.min(a, b)), Math.min(text.length, Math.max(a, b))];
  while (grain === 'word' && start < end && /\s/.test(text.charAt(start))) start++;
  while (grain === 'word' && start < end && /\s/.test(text.charAt(end - 1))) end--;
  if (start >= end) return undefined;
  const widened = (inner: Extent, to: Grain): Extent => ({
    start: segmentAt(text, inner.start, to).start,
    end: segmentAt(text, inner.end - 1, to).end,
  });
  return widened(widened({ start, end }, grain), 'grapheme');
}

/** Parts of at most about `size`, cut after a line where possible, else after a blank, and never in a grapheme. */
export function sectionsOf(text: string, size: number): Extent[] {
  const sections: Extent[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    const part = text.slice(start, start + size);
    const cut =
      start + size >= text.length ? part.length : part.lastIndexOf('\n') + 1 || part.lastIndexOf(' ') + 1;
    end = cut > 0 ? start + cut : segmentAt(text, start + size - 1, 'grapheme').end;
    sections.push({ start, end });
  }
  return sections;
}
