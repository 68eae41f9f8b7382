// A dataset's statistics, as the charts show them. Each count is that of a query, which a click runs.
import { centreOf } from '../geometry/point.ts';
import { kindOf } from '../model/dataset.ts';
import type { Annotation, Item, Label } from '../model/dataset.ts';
import type { Json } from '../model/json.ts';
import { raise, sumOf } from '../numbers.ts';
import { areaOf, boundsOf } from '../shapes/index.ts';
import { rangeIndex, rangesBetween, roundEdges } from './bins.ts';
import { isOutside } from '../tracks/tracks.ts';

export interface Bin {
  from?: number;
  to?: number;
  count: number;
}

/** Counts are by subset, in the order of `subsets`. */
export interface Balance {
  name: string;
  counts: number[];
}

export interface Statistics {
  items: number;
  annotations: number;
  unannotated: number;
  subsets: { name: string; items: number }[];
  /** `pixels` is the summed area of its shapes. */
  labels: (Balance & { pixels: number; items: number })[];
  attributes: { name: string; values: Balance[]; more: number }[];
  objectsPerImage: Bin[];
  areas: Bin[];
  aspects: Bin[];
  /** The centres of objects, in `HEAT_SIDE` rows from the top. The outer cells also take what lies beyond. */
  positions: number[][];
  /** For the most widespread labels, how many images have both of two. */
  together: { labels: string[]; counts: number[][] };
  sizes: { width: number; height: number; count: number }[];
  /** Images of other sizes than those. */
  otherSizes: number;
}

/** Of red, green and blue, from 0 to 255, over all pixels. */
export interface ChannelStatistics {
  /** Left out for all subsets together. */
  subset?: string;
  images: number;
  mean: number[];
  deviation: number[];
}

export const HEAT_SIDE = 16;
export const HEAT_EDGES = Array.from({ length: HEAT_SIDE - 1 }, (_, i) => (i + 1) / HEAT_SIDE);
/** Squares of 4, 6, 8, 12… pixels a side. */
const AREA_EDGES = Array.from({ length: 24 }, (_, i) => (2 ** (2 + (i >> 1)) * (i % 2 ? 1.5 : 1)) ** 2);
const ASPECT_EDGES = [0.2, 0.25, 0.33, 0.4, 0.5, 0.62, 0.75, 0.9, 1.1, 1.33, 1.6, 2, 2.5, 3, 4, 5];
const MOST = { values: 12, attributes: 24, together: 16, sizes: 8, distinct: 1000 };

type Counts<Key> = Map<Key, number>;

function entry<Key, Inner, Value>(map: Map<Key, Map<Inner, Value>>, key: Key): Map<Inner, Value> {
  return map.get(key) ?? (map.set(key, new Map()).get(key) as Map<Inner, Value>);
}

/** Without the empty bins at either end. */
function histogram(edges: readonly number[], counts: Counts<number>): Bin[] {
  const bins = rangesBetween(edges).map((range, index) => ({ ...range, count: counts.get(index) ?? 0 }));
  return bins.slice(
    Math.max(
      0,
      bins.findIndex(({ count }) => count > 0),
    ),
    bins.findLastIndex(({ count }) => count > 0) + 1,
  );
}

const plainValues = (value: Json): Set<string> =>
  new Set([value].flat().flatMap((each) => (each === null || typeof each === 'object' ? [] : String(each))));

export class StatisticsCounter {
  readonly #subsets: Counts<string> = new Map();
  readonly #labels = new Map<string, Counts<string>>();
  readonly #attributes = new Map<string, Map<string, Counts<string>>>();
  readonly #pixels: Counts<string> = new Map();
  /** By the set of labels on an image, of which there are far fewer than pairs to count. */
  readonly #labelSets: Counts<string> = new Map();
  readonly #objects: Counts<number> = new Map();
  readonly #areas: Counts<number> = new Map();
  readonly #aspects: Counts<number> = new Map();
  readonly #positions: Counts<number> = new Map();
  readonly #sizes: Counts<string> = new Map();
  #annotations = 0;
  #unannotated = 0;

  add(item: Item): void {
    const { subset, size } = item;
    // Where a track leaves there is no object.
    const annotations =
      item.kind === 'video' ? item.annotations.filter((each) => !isOutside(each)) : item.annotations;
    raise(this.#subsets, subset);
    if (size) raise(this.#sizes, `${size.width} ${size.height}`);
    raise(this.#objects, annotations.filter(({ shape }) => shape).length);
    raise(
      this.#labelSets,
      JSON.stringify([...new Set(annotations.flatMap(({ label }) => label ?? []))].sort()),
    );
    this.#annotations += annotations.length;
    this.#unannotated += Number(annotations.length === 0);
    for (const annotation of annotations) {
      if (annotation.label !== undefined) raise(entry(this.#labels, annotation.label), subset);
      for (const [name, value] of Object.entries(annotation.attributes ?? {})) {
        const values = entry(this.#attributes, name);
        for (const each of plainValues(value))
          if (values.size < MOST.distinct || values.has(each)) raise(entry(values, each), subset);
      }
      this.#addShape(annotation, item);
    }
  }

  result(declared: readonly Label[]): Statistics {
    const subsets = [...this.#subsets]
      .map(([name, items]) => ({ name, items }))
      .sort((a, b) => b.items - a.items);
    const balance = (name: string, counts?: Counts<string>): Balance => ({
      name,
      counts: subsets.map((each) => counts?.get(each.name) ?? 0),
    });
    const mostFirst = (a: Balance, b: Balance): number => sumOf(b.counts) - sumOf(a.counts);
    const sets = [...this.#labelSets].map(([text, count]) => ({
      labels: JSON.parse(text) as string[],
      count,
    }));
    const spread: Counts<string> = new Map();
    for (const { labels, count } of sets) for (const label of labels) raise(spread, label, count);
    const sizes = [...this.#sizes]
      .sort((a, b) => b[1] - a[1])
      .map(([text, count]) => {
        const [width = 0, height = 0] = text.split(' ').map(Number);
        return { width, height, count };
      });
    return {
      items: sumOf(this.#subsets.values()),
      annotations: this.#annotations,
      unannotated: this.#unannotated,
      subsets,
      labels: declared
        .filter(({ isGap }) => !isGap)
        .map(({ name }) => ({
          ...balance(name, this.#labels.get(name)),
          pixels: this.#pixels.get(name) ?? 0,
          items: spread.get(name) ?? 0,
        }))
        .sort(mostFirst),
      attributes: [...this.#attributes]
        .filter(([, values]) => values.size > 0 && values.size < MOST.distinct)
        .slice(0, MOST.attributes)
        .map(([name, values]) => ({
          name,
          values: [...values]
            .map(([value, counts]) => balance(value, counts))
            .sort(mostFirst)
            .slice(0, MOST.values),
          more: Math.max(0, values.size - MOST.values),
        })),
      objectsPerImage: this.#objectsPerImage(),
      areas: histogram(AREA_EDGES, this.#areas),
      aspects: histogram(ASPECT_EDGES, this.#aspects),
      positions: Array.from({ length: HEAT_SIDE }, (_, row) =>
        Array.from({ length: HEAT_SIDE }, (_, column) => this.#positions.get(row * HEAT_SIDE + column) ?? 0),
      ),
      together: together(
        sets,
        [...spread]
          .sort((a, b) => b[1] - a[1])
          .slice(0, MOST.together)
          .map(([name]) => name),
      ),
      sizes: sizes.slice(0, MOST.sizes),
      otherSizes: sumOf(sizes.slice(MOST.sizes).map(({ count }) => count)),
    };
  }

  #addShape(annotation: Annotation, { size, normalized }: Item): void {
    const { shape, label } = annotation;
    if (!shape) return;
    const [bounds, area] = [boundsOf(shape), areaOf(shape)];
    raise(this.#areas, rangeIndex(AREA_EDGES, area));
    if (bounds.h > 0) raise(this.#aspects, rangeIndex(ASPECT_EDGES, bounds.w / bounds.h));
    if (label !== undefined && !normalized && kindOf(annotation) !== 'cuboid-3d')
      raise(this.#pixels, label, area);
    const frame = normalized ? { width: 1, height: 1 } : size;
    const { x, y } = centreOf(bounds);
    if (frame)
      raise(
        this.#positions,
        rangeIndex(HEAT_EDGES, y / frame.height) * HEAT_SIDE + rangeIndex(HEAT_EDGES, x / frame.width),
      );
  }

  #objectsPerImage(): Bin[] {
    const edges = roundEdges(
      0,
      [...this.#objects.keys()].reduce((a, b) => Math.max(a, b), 0),
      32,
      true,
    );
    const counts: Counts<number> = new Map();
    for (const [objects, images] of this.#objects) raise(counts, rangeIndex(edges, objects), images);
    return histogram(edges, counts).map(({ from = 0, to = from + (edges[0] ?? 1), count }) => ({
      from,
      to,
      count,
    }));
  }
}

function together(sets: { labels: string[]; count: number }[], labels: string[]): Statistics['together'] {
  const counts = labels.map(() => labels.map(() => 0));
  for (const set of sets) {
    const places = set.labels.map((label) => labels.indexOf(label)).filter((place) => place >= 0);
    for (const row of places)
      for (const column of places) ((counts[row] as number[])[column] as number) += set.count;
  }
  return { labels, counts };
}
