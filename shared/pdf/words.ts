// The words of one page, and what boxes and entities make of them.
import { centreOf, clamp, distance, rectContains, round } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import type { AnnotationContent, Span } from '../model/dataset.ts';

/** A token of a text layer. A page's words are listed in reading order, and a group is usually a line. */
export interface Word extends Rect {
  id: string;
  groupId: string;
  text: string;
}

export type Selection = Extract<Span, { unit: 'tokens' }>['selections'][number];

/** Scripts that leave no space between words. Each of their characters is a token. */
export const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\u3001-\\u303f\\u30fc\\uff01-\\uff60';
const NEEDLESS_SPACE = new RegExp(`(?<=[${UNSPACED}]) (?=[${UNSPACED}])`, 'gu');

export const selectionsOf = ({ span }: AnnotationContent): Selection[] =>
  span?.unit === 'tokens' ? span.selections : [];

/** None for what is about the whole document. */
export const pagesOf = (each: AnnotationContent): number[] =>
  each.shape ? [each.frame ?? 0] : [...new Set(selectionsOf(each).map(({ page }) => page))];

export const groupsOf = (words: readonly Word[]): [Word, ...Word[]][] =>
  [...Map.groupBy(words, ({ groupId }) => groupId).values()] as [Word, ...Word[]][];

export const phraseOf = (words: readonly Word[]): string =>
  words
    .map(({ text }) => text)
    .join(' ')
    .replace(NEEDLESS_SPACE, '');

/** The words whose middles lie in a box, line by line. */
export const textIn = (box: Rect, words: readonly Word[]): string =>
  groupsOf(words.filter((word) => rectContains(box, centreOf(word))))
    .map(phraseOf)
    .join('\n');

export function around(rects: readonly [Rect, ...Rect[]]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, w, h } of rects) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + w), Math.max(bottom, y + h)];
  }
  return { x: left, y: top, w: round(right - left, 2), h: round(bottom - top, 2) };
}

export const selecting = (page: number, words: readonly Word[]): Selection[] =>
  groupsOf(words).map((own) => ({ page, groupId: own[0].groupId, tokenIds: own.map(({ id }) => id) }));

const keyOf = (groupId: string, id: string): string => `${groupId}\n${id}`;

/** One page's words, in points. */
export class PageText {
  readonly page: number;
  readonly words: readonly Word[];
  readonly #places: Map<string, number>;

  constructor(page: number, words: readonly Word[]) {
    this.page = page;
    this.words = words;
    this.#places = new Map(words.map(({ groupId, id }, place) => [keyOf(groupId, id), place]));
  }

  /** Where an entity's words on this page are among all. Undefined unless every one of them is found. */
  placesOf(entity: AnnotationContent): number[] | undefined {
    const places = selectionsOf(entity)
      .filter(({ page }) => page === this.page)
      .flatMap(({ groupId, tokenIds }) => tokenIds.map((id) => this.#places.get(keyOf(groupId, id)) ?? -1));
    return places.length === 0 || places.includes(-1)
      ? undefined
      : [...new Set(places)].sort((a, b) => a - b);
  }

  at(places: readonly number[]): Word[] {
    return places.flatMap((place) => this.words[place] ?? []);
  }

  /** Unbroken runs of words within a line. The places are in order. */
  runs(places: readonly number[]): { box: Rect; text: string }[] {
    const runs = Map.groupBy(places, (place, i) => `${place - i} ${this.words[place]?.groupId}`);
    return [...runs.values()]
      .flatMap((run) => groupsOf(this.at(run)))
      .map((words) => ({ box: around(words), text: phraseOf(words) }));
  }

  /** The place of the word nearest to a point, if any is within reach. */
  nearest(to: Point, reach = Infinity): number | undefined {
    let [best, least] = [undefined as number | undefined, reach];
    this.words.forEach(({ x, y, w, h }, place) => {
      const gap = distance(to, { x: clamp(to.x, x, x + w), y: clamp(to.y, y, y + h) });
      if (gap < least) [best, least] = [place, gap];
    });
    return best;
  }
}

/** Undefined unless all its words are found. */
export function entityText(
  entity: AnnotationContent,
  textOf: (page: number) => PageText | undefined,
): string | undefined {
  const parts = pagesOf(entity).map((page) => {
    const text = textOf(page);
    const places = text?.placesOf(entity);
    return places && text?.at(places);
  });
  return parts.length > 0 && parts.every((part) => part !== undefined) ? phraseOf(parts.flat()) : undefined;
}
