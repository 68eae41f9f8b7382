// What a variant cannot hold, beyond kinds and features. A limit both counts a loss and brings it about.
import { pixelCount, unite, without } from '../../../shared/geometry/runs.ts';
import type { Runs } from '../../../shared/geometry/runs.ts';
import type { Annotation, Dataset, Item } from '../../../shared/model/dataset.ts';
import { toMask } from '../../../shared/shapes/regions.ts';
import { relinked } from '../links.ts';
import type { Wording } from './loss-messages.ts';

export interface LimitContext {
  dataset: Dataset;
  saveMedia: boolean;
}

export interface Limit {
  code: string;
  wording: Wording;
  /** It loses no labelling. */
  isNote?: boolean;
  /** The item as it will be read back, or none if it is left out. It must change nothing that it does not count. */
  apply(item: Item, context: LimitContext): { item?: Item; count: number; names?: string[] };
}

type Change = (annotation: Annotation, item: Item, context: LimitContext) => Annotation | Annotation[];

/** `change` gives the same object for an annotation that fits, and an empty list for one that is left out. */
export const annotationLimit = (code: string, wording: Wording, change: Change, isNote = false): Limit => ({
  code,
  wording,
  isNote,
  apply(item, context) {
    const changed = item.annotations.map((each) => change(each, item, context));
    const count = changed.filter((each, index) => each !== item.annotations[index]).length;
    if (count === 0) return { item, count };
    const kept: Annotation[] = [];
    const positions = changed.map((each) => [each].flat().map((part) => kept.push(part) - 1)[0]);
    return { item: { ...item, annotations: kept.map((each) => relinked(each, positions)) }, count };
  },
});

export const onePointEach = annotationLimit(
  'split-points',
  ['set of points', 'sets of points', 'becomes single points', 'become single points'],
  (annotation) => {
    const { shape } = annotation;
    if (shape?.kind !== 'points' || shape.points.length <= 2) return annotation;
    return Array.from({ length: shape.points.length / 2 }, (_, i) => ({
      ...annotation,
      ...(i > 0 && { sourceId: undefined, relations: undefined }),
      shape: { kind: 'points', points: shape.points.slice(2 * i, 2 * i + 2) },
    }));
  },
);

/** For masks that are painted into one picture: a higher z wins, and then the later one. */
export const flatMasks: Limit = {
  code: 'hidden-pixels',
  wording: [
    'mask',
    'masks',
    'loses the pixels that another covers, or is empty',
    'lose the pixels that others cover, or are empty',
  ],
  apply(item, context) {
    const visible = new Map<Annotation, Annotation | []>();
    let covered: Runs | undefined;
    for (const annotation of item.annotations.toSorted((a, b) => (a.z ?? 0) - (b.z ?? 0)).reverse()) {
      if (annotation.shape?.kind !== 'mask') continue;
      const whole = toMask(annotation.shape, covered ?? item.size ?? annotation.shape);
      const left = covered ? without(whole, [covered]) : whole;
      covered = covered ? unite(covered, [whole]) : whole;
      const isSame =
        whole.width === annotation.shape.width &&
        whole.height === annotation.shape.height &&
        pixelCount(left.runs) === pixelCount(whole.runs);
      if (pixelCount(left.runs) === 0) visible.set(annotation, []);
      else if (!isSame)
        visible.set(annotation, { ...annotation, stated: undefined, shape: { ...left, kind: 'mask' } });
    }
    return annotationLimit(this.code, this.wording, (each) => visible.get(each) ?? each).apply(item, context);
  },
};

/** After `flatMasks`, where a picture tells classes apart but not objects. `merges` picks the masks concerned. */
export const oneMaskPerClass = (merges: (mask: Annotation) => boolean = () => true): Limit => ({
  code: 'merged-masks',
  wording: [
    'mask',
    'masks',
    'is merged with the others of its class',
    'are merged with the others of their class',
  ],
  apply(item, context) {
    const classes = Map.groupBy(
      item.annotations.filter((each) => each.shape?.kind === 'mask' && merges(each)),
      ({ label }) => label,
    );
    return annotationLimit(this.code, this.wording, (annotation) => {
      const alike = classes.get(annotation.label) ?? [];
      if (alike.length < 2 || !alike.includes(annotation)) return annotation;
      const [first, ...others] = alike.map(({ shape }) => shape as Runs);
      return annotation === alike[0]
        ? { ...annotation, stated: undefined, shape: { ...unite(first as Runs, others), kind: 'mask' } }
        : [];
    }).apply(item, context);
  },
});

/** For a format in which only its picture, or an annotation, makes an item. */
export const needsPictureOrLabels: Limit = {
  code: 'empty-items',
  wording: [
    'image',
    'images',
    'has neither annotations nor a copied file, and is left out',
    'have neither annotations nor a copied file, and are left out',
  ],
  apply: (item, { saveMedia }) =>
    item.annotations.length > 0 || (saveMedia && item.file !== undefined) ? { item, count: 0 } : { count: 1 },
};
