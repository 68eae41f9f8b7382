// Labelbox's text layer: a list of pages, each with groups of tokens.
import { z } from 'zod';
import { UserError } from '../errors.ts';
import { round, transformRect } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import type { Size } from '../model/dataset.ts';
import type { JsonObject } from '../model/json.ts';
import { around, groupsOf, phraseOf } from './words.ts';
import type { Word } from './words.ts';

const id = z.union([z.string(), z.number()]).transform(String);
const extent = z.number().min(0).max(1e7);
const offset = z.number().min(-1e7).max(1e7);
const geometry = z.object({ left: offset, top: offset, width: offset, height: offset });
const schema = z.array(
  z.object({
    number: z.int().min(1).nullish(),
    units: z
      .string()
      .toUpperCase()
      .pipe(z.enum(['POINTS', 'INCHES', 'PIXELS', 'PERCENT'])),
    width: extent.nullish(),
    height: extent.nullish(),
    groups: z.array(z.object({ id, tokens: z.array(z.object({ id, content: z.string(), geometry })) })),
  }),
);

/** Its words are in its own units. */
export interface LayerPage {
  units: z.infer<typeof schema>[number]['units'];
  size?: Size;
  words: Word[];
}

/** What the window is told of one page, where a PDF has a layer of its own. */
export interface LayerDetails {
  name?: string;
  page?: LayerPage;
  problem?: string;
}

const rectOf = ({ left, top, width, height }: z.infer<typeof geometry>): Rect => ({
  x: Math.min(left, left + width),
  y: Math.min(top, top + height),
  w: Math.abs(width),
  h: Math.abs(height),
});

/** By page, from 0. */
export function parseLayer(text: string, name: string): Map<number, LayerPage> {
  const refusal = (reason: string): UserError =>
    new UserError(`${name}: This is no Labelbox text layer (${reason}). Correct it, or remove it.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw refusal('it is not valid JSON');
  }
  const { data, error } = schema.safeParse(value);
  const [issue] = error?.issues ?? [];
  if (!data) throw refusal(`at ${z.core.toDotPath(issue?.path ?? []) || 'the top'}: ${issue?.message}`);
  const pages = new Map<number, LayerPage>();
  for (const [index, { number, units, width, height, groups }] of data.entries()) {
    const page = (number ?? index + 1) - 1;
    if (pages.has(page)) throw refusal(`it has page ${page + 1} twice`);
    const words = groups.flatMap((group) =>
      group.tokens.map((each) => ({
        id: each.id,
        groupId: group.id,
        text: each.content,
        ...rectOf(each.geometry),
      })),
    );
    pages.set(page, { units, size: width && height ? { width, height } : undefined, words });
  }
  return pages;
}

/** On a page of this size in points. */
export function inPoints(layer: LayerPage | undefined, page: Size): Word[] {
  if (!layer) return [];
  const { units, size, words } = layer;
  // Labelbox's own PERCENT layers hold shares of 1.
  const whole = words.filter(({ x, y }) => Math.max(x, y) > 1).length > words.length / 2 ? 100 : 1;
  const stated = units === 'PERCENT' ? { width: whole, height: whole } : size;
  const perUnit = units === 'INCHES' ? 72 : 1;
  const [sx, sy] = stated ? [page.width / stated.width, page.height / stated.height] : [perUnit, perUnit];
  return words.map((word) => ({ ...word, ...transformRect(word, { sx, sy, dx: 0, dy: 0 }) }));
}

/** In shares of the page, as Labelbox's own converter writes it. */
export function layerPageJson(page: number, { width, height }: Size, words: readonly Word[]): JsonObject {
  const geometryOf = ({ x, y, w, h }: Rect): JsonObject => ({
    top: round(y / height, 7),
    left: round(x / width, 7),
    width: round(w / width, 7),
    height: round(h / height, 7),
  });
  return {
    number: page + 1,
    units: 'PERCENT',
    groups: groupsOf(words).map((own) => ({
      id: own[0].groupId,
      geometry: geometryOf(around(own)),
      content: phraseOf(own),
      tokens: own.map((word) => ({ id: word.id, content: word.text, geometry: geometryOf(word) })),
    })),
  };
}
