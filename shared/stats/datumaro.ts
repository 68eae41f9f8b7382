// The figures of Datumaro's `stats`, under its keys.
import { cocoFill } from '../geometry/coco-fill.ts';
import { pixelCount } from '../geometry/runs.ts';
import { kindOf } from '../model/dataset.ts';
import type { AnnotationKind, Item, Label } from '../model/dataset.ts';
import type { Json } from '../model/json.ts';
import { raise, sumOf } from '../numbers.ts';
import { areaOf, boundsOf } from '../shapes/index.ts';
import type { Shape } from '../shapes/index.ts';

// prettier-ignore
const TYPES = [
  'label', 'mask', 'points', 'polygon', 'polyline', 'bbox', 'caption', 'cuboid_3d', 'super_resolution_annotation',
  'depth_annotation', 'skeleton',
];

const TYPE_NAMES: Partial<Record<AnnotationKind, string>> = {
  tag: 'label',
  box: 'bbox',
  'rotated-box': 'bbox',
  'cuboid-3d': 'cuboid_3d',
};
const UNCOUNTED_ATTRIBUTES = /^(occluded|visibility|score|id|track_id)$/i;
const AREA_BINS = 10;
/** A polygon that reaches further than any image is measured and not filled, which could take minutes. */
const WIDEST_FILLED = 100_000;

/** A polygon's is its count of pixels. Undefined for the kinds that are no segments. */
function segmentArea(shape: Shape | undefined): number | undefined {
  if (!shape || !['box', 'rotated-box', 'ellipse', 'mask', 'polygon'].includes(shape.kind)) return undefined;
  const { x, y, w, h } = boundsOf(shape);
  if (shape.kind !== 'polygon' || Math.max(x + w, y + h) > WIDEST_FILLED) return areaOf(shape);
  return pixelCount(
    cocoFill(shape.parts, Math.max(0, Math.trunc(x + w)), Math.max(0, Math.trunc(y + h))).runs,
  );
}

/** As Python prints it. */
const shown = (value: Json): string =>
  typeof value === 'string'
    ? value
    : value === null
      ? 'None'
      : typeof value === 'boolean'
        ? value
          ? 'True'
          : 'False'
        : JSON.stringify(value);

function withShares(counts: Map<string, number>): Record<string, [number, number]> {
  const all = sumOf(counts.values()) || 1;
  return Object.fromEntries([...counts].map(([name, count]) => [name, [count, count / all]]));
}

function areaDistribution(areas: number[]): object[] {
  if (areas.length === 0) return [];
  let [least, most] = [areas.reduce((a, b) => Math.min(a, b)), areas.reduce((a, b) => Math.max(a, b))];
  if (least === most) [least, most] = [least - 0.5, most + 0.5];
  const edges = Array.from({ length: AREA_BINS + 1 }, (_, i) =>
    i === AREA_BINS ? most : least + i * ((most - least) / AREA_BINS),
  );
  const counts = edges.slice(1).map(() => 0);
  for (const area of areas)
    (counts[
      Math.min(
        AREA_BINS - 1,
        edges.findLastIndex((edge) => edge <= area),
      )
    ] as number)++;
  return counts.map((count, i) => ({
    min: edges[i],
    max: edges[i + 1],
    count,
    percent: count / areas.length,
  }));
}

export class DatumaroCounter {
  #items = 0;
  readonly #unannotated: string[] = [];
  readonly #types = new Map(TYPES.map((type) => [type, 0]));
  readonly #labels: Map<string, number>;
  readonly #pixels: Map<string, number>;
  readonly #attributes = new Map<string, Map<string, number>>();
  readonly #areas: number[] = [];

  constructor(labels: readonly Label[]) {
    this.#labels = new Map(labels.filter(({ isGap }) => !isGap).map(({ name }) => [name, 0]));
    this.#pixels = new Map(this.#labels);
  }

  add({ name, annotations }: Item): void {
    this.#items++;
    if (annotations.length === 0) this.#unannotated.push(name);
    for (const annotation of annotations) {
      const { label, shape, attributes = {} } = annotation;
      raise(this.#types, TYPE_NAMES[kindOf(annotation)] ?? kindOf(annotation));
      if (label === undefined) continue;
      raise(this.#labels, label);
      const area = segmentArea(shape);
      if (area !== undefined) this.#areas.push(area);
      raise(this.#pixels, label, Math.trunc(area ?? 0));
      for (const [key, value] of Object.entries(attributes)) {
        if (UNCOUNTED_ATTRIBUTES.test(key)) continue;
        const values = this.#attributes.get(key) ?? new Map<string, number>();
        this.#attributes.set(key, values);
        raise(values, shown(value));
      }
    }
  }

  result(): Record<string, unknown> {
    const attributes = [...this.#attributes].map(
      ([name, values]) =>
        [
          name,
          {
            count: sumOf(values.values()),
            'values count': values.size,
            'values present': [...values.keys()].sort(),
            distribution: withShares(values),
          },
        ] as const,
    );
    return {
      'images count': this.#items,
      'annotations count': sumOf(this.#types.values()),
      'unannotated images count': this.#unannotated.length,
      'unannotated images': this.#unannotated,
      'annotations by type': Object.fromEntries([...this.#types].map(([type, count]) => [type, { count }])),
      annotations: {
        labels: {
          count: sumOf(this.#labels.values()),
          distribution: withShares(this.#labels),
          attributes: Object.fromEntries(attributes),
        },
        segments: {
          'avg. area': sumOf(this.#pixels.values()) / (this.#areas.length || 1),
          'area distribution': areaDistribution(this.#areas),
          'pixel distribution': withShares(this.#pixels),
        },
      },
    };
  }
}
