import type { Runs } from '../../../../shared/geometry/runs.ts';
import { pixelCount, unite, without } from '../../../../shared/geometry/runs.ts';
import type { Annotation, Label } from '../../../../shared/model/dataset.ts';
import { remembered } from '../../../../shared/remembered.ts';
import { toMask } from '../../../../shared/shapes/regions.ts';
import { annotationLimit } from '../../writing/limits.ts';
import type { Limit } from '../../writing/limits.ts';
import { placesOf, withBackgroundFirst } from '../classes/names.ts';
import { needsPictureOrLabels } from '../limits.ts';
import type { IdScheme } from './id-schemes.ts';
import { MOST_MASK_PIXELS } from './size.ts';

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

type Labels = readonly Label[];

export const classIdsOf = remembered((labels: Labels) => placesOf(withBackgroundFirst(labels)));

export const isCrowd = ({ attributes }: Annotation): boolean => attributes?.is_crowd === true;

export const classesUpTo = (
  last: number,
  idsOf: (labels: Labels) => Map<string | undefined, number>,
): Limit =>
  annotationLimit(
    'too-many-classes',
    [
      'mask',
      'masks',
      `has a class number over ${last} and is left out`,
      `have class numbers over ${last} and are left out`,
    ],
    (mask, _, { dataset }) => ((idsOf(dataset.labels).get(mask.label) ?? 0) > last ? [] : mask),
  );

export const backgroundMasks = (backgroundOf: (labels: Labels) => Label | undefined): Limit =>
  annotationLimit(
    'background-masks',
    [
      'mask',
      'masks',
      'of the background class becomes unlabelled pixels',
      'of the background class become unlabelled pixels',
    ],
    (mask, _, { dataset }) => (mask.label === backgroundOf(dataset.labels)?.name ? [] : mask),
  );

/** An image of known size gets a blank label picture, by which it is found again. */
export const needsSizeOrPicture: Limit = {
  ...needsPictureOrLabels,
  apply: (item, context) => (item.size ? { item, count: 0 } : needsPictureOrLabels.apply(item, context)),
};

const numberedObjects = (scheme: IdScheme): Limit => ({
  code: 'unnumbered-objects',
  wording: [
    'mask',
    'masks',
    'becomes a crowd, as 16 bits have no number left for it',
    'become crowds, as 16 bits have no numbers left for them',
  ],
  apply(item, context) {
    const ids = classIdsOf(context.dataset.labels);
    const objects = item.annotations.filter((mask) => !isCrowd(mask));
    const surplus = new Set(
      [...Map.groupBy(objects, ({ label }) => ids.get(label) ?? 0)].flatMap(([classId, masks]) =>
        masks.slice(scheme.mostObjects(classId)),
      ),
    );
    return annotationLimit(this.code, this.wording, (mask) =>
      surplus.has(mask) ? { ...mask, attributes: { ...mask.attributes, is_crowd: true } } : mask,
    ).apply(item, context);
  },
});

/** For a picture of objects that has one of 8-bit class numbers beside it. */
export const idPictureLimits = (scheme: IdScheme): Limit[] => [
  classesUpTo(255, classIdsOf),
  flatMasks,
  backgroundMasks((labels) => labels.find(({ name }) => classIdsOf(labels).get(name) === 0)),
  numberedObjects(scheme),
  oneMaskPerClass(isCrowd),
  needsSizeOrPicture,
];

/** A size may be merely stated, so it is checked before a picture is made of it. */
export const paintableSize: Limit = {
  code: 'huge-masks',
  wording: [
    'image',
    'images',
    'has over 268 megapixels, too many for a mask, and is left out',
    'have over 268 megapixels, too many for a mask, and are left out',
  ],
  apply(item) {
    const sizes = [item.size, ...item.annotations.map(({ shape }) => shape?.kind === 'mask' && shape)];
    return sizes.some((size) => size && size.width * size.height > MOST_MASK_PIXELS)
      ? { count: 1 }
      : { item, count: 0 };
  },
};

export const isMask = ({ shape }: Annotation): boolean => shape?.kind === 'mask';

export const maskScores = annotationLimit(
  'mask-scores',
  ['mask', 'masks', 'loses its score', 'lose their scores'],
  (annotation) =>
    isMask(annotation) && annotation.score !== undefined ? { ...annotation, score: undefined } : annotation,
);
