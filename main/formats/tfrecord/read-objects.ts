import type { Annotation } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { masksByValue, readLabelPicture } from '../common/masks/label-picture.ts';
import { BadRow } from '../reading/reporter.ts';
import type { LabelOf } from './classes.ts';
import type { Feature } from './example.ts';
import { EDGES, FLAGS, OBJECT } from './layout.ts';

/** One record's features. It remembers which were asked for, so that the others can be reported. */
export class Features {
  readonly #all: Map<string, Feature>;
  readonly #taken = new Set<unknown>();

  constructor(all: Map<string, Feature>) {
    this.#all = all;
  }

  bytes(name: string): Buffer[] {
    return this.#take(this.#all.get(name)?.bytes);
  }

  texts(name: string): string[] {
    return this.bytes(name).map(String);
  }

  numbers(name: string): number[] {
    const { floats, integers } = this.#all.get(name) ?? {};
    return this.#take(floats?.length ? floats : integers);
  }

  get unread(): string[] {
    const isUnread = (list?: unknown[]): boolean => Boolean(list?.length) && !this.#taken.has(list);
    return [...this.#all].flatMap(([name, { bytes, floats, integers }]) =>
      [bytes, floats, integers].some(isUnread) ? name : [],
    );
  }

  #take<T>(list: T[] = []): T[] {
    this.#taken.add(list);
    return list;
  }
}

/** Undefined if it is blank. */
function maskIn(png: Buffer): Mask | undefined {
  const picture = readLabelPicture(png, 'Its mask');
  return masksByValue({ ...picture, values: picture.values.map((value) => Math.min(value, 1)) }).get(1);
}

/** Its box is in shares of the image. */
export interface DetectedObject {
  annotation: Annotation;
  mask?: Mask;
}

type Attempt = <T>(read: () => T) => T | undefined;

export function objectsIn(features: Features, labelOf: LabelOf, attempt: Attempt): DetectedObject[] {
  const edges = EDGES.map((name) => features.numbers(name));
  const [texts, masks] = [features.texts(`${OBJECT}class/text`), features.bytes(`${OBJECT}mask`)];
  const classIds = features.numbers(`${OBJECT}class/label`);
  const ids = classIds.length > 0 ? classIds : features.numbers(`${OBJECT}bbox/label`);
  const count = [...edges, texts, ids, masks].reduce((most, { length }) => Math.max(most, length), 0);
  const fits = ({ length }: unknown[]): boolean => length === 0 || length === count;
  if (
    ![texts, ids, masks].every(fits) ||
    !edges.every((list) => list.length === count || (masks.length > 0 && fits(list)))
  )
    throw new BadRow(
      'Its lists of edges, classes and masks differ in length, so no object is read. Export it again.',
    );
  const column = <T>(name: string, list: T[]): T[] =>
    attempt(() => {
      if (fits(list)) return list;
      throw new BadRow(`${OBJECT}${name} has ${list.length} values for ${count} objects, and is not read.`);
    }) ?? [];
  const numbers = (name: string): number[] => column(name, features.numbers(OBJECT + name));
  const flags = [...FLAGS, 'is_crowd'].map((name) => [name, numbers(name)] as const);
  const [poses, areas] = [column('view', features.texts(`${OBJECT}view`)), numbers('area')];

  function objectAt(index: number): DetectedObject {
    const png = masks[index];
    const mask = png?.length ? attempt(() => maskIn(png)) : undefined;
    const [x = NaN, y = NaN, right = NaN, bottom = NaN] = edges.map((list) => list[index]);
    const hasBox = Number.isFinite(x + y + right + bottom);
    if (!hasBox && !mask)
      throw new BadRow(`An edge of object ${index + 1} is not a number. Export it again.`);
    const attributes: JsonObject = {};
    for (const [name, values] of flags) if ((values[index] ?? 0) > 0) attributes[name] = true;
    const [pose, area = 0] = [poses[index], areas[index]];
    if (pose && pose !== 'Unspecified') attributes.pose = pose;
    const annotation: Annotation = {
      label: labelOf(ids[index], texts[index]),
      shape: hasBox ? { kind: 'box', x, y, w: right - x, h: bottom - y } : undefined,
      ...(Object.keys(attributes).length > 0 && { attributes }),
      ...(area > 0 && area < Infinity && { stated: { area } }),
    };
    return { annotation, mask };
  }
  return Array.from({ length: count }, (_, index) => attempt(() => objectAt(index)) ?? []).flat();
}

/** Records for classification name the class of the whole image. */
export function tagsIn(features: Features, labelOf: LabelOf): Annotation[] {
  const [ids, texts] = [features.numbers('image/class/label'), features.texts('image/class/text')];
  return Array.from({ length: Math.max(ids.length, texts.length) }, (_, i) =>
    labelOf(ids[i], texts[i]),
  ).flatMap((label) => (label === undefined ? [] : { label }));
}
