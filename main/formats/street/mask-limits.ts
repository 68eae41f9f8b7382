import type { Annotation, Label } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { annotationLimit, flatMasks, needsPictureOrLabels, oneMaskPerClass } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { placesOf, withBackgroundFirst } from './class-names.ts';
import type { IdScheme } from './id-schemes.ts';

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
