// A row of a keypoints file is a skeleton and its object's outline in one.
import { isDeepStrictEqual } from 'node:util';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { isImpliedBox, partnerOf } from '../../../shared/model/keypoints.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Skeleton } from '../../../shared/shapes/skeleton.ts';
import { annotationLimit } from '../writing/limits.ts';

/** The outline, with the skeleton's own score and attributes wherever it has them. */
export const rowOfPair = (outline: Annotation, skeleton: Annotation): Annotation => ({
  ...outline,
  score: skeleton.score ?? outline.score,
  attributes: { ...outline.attributes, ...skeleton.attributes },
});

/** A detection with unseen points keeps its box, since its area would otherwise be that of all its points. */
export const onlyEncloses = (shape: Shape, skeleton: Skeleton, score: number | undefined): boolean =>
  shape.kind === 'box' &&
  (score === undefined || skeleton.visibility.every(Boolean)) &&
  isImpliedBox(shape, skeleton, 0);

const skeletonOf = (outline: Annotation, all: readonly Annotation[]): Annotation | undefined =>
  outline.shape?.kind === 'skeleton' ? undefined : partnerOf(outline, all);

const loneOutlines = annotationLimit(
  'no-skeleton',
  ['object', 'objects', 'has no skeleton and is left out', 'have no skeleton and are left out'],
  (each, { annotations }) => (each.shape?.kind === 'skeleton' || partnerOf(each, annotations) ? each : []),
);

const sharedValues = annotationLimit(
  'shared-row',
  [
    'outline',
    'outlines',
    "takes its skeleton's score and attributes",
    "take their skeletons' scores and attributes",
  ],
  (outline, { annotations }) => {
    const skeleton = skeletonOf(outline, annotations);
    if (!skeleton) return outline;
    const row = rowOfPair(outline, skeleton);
    const keepsItsOwn =
      (outline.score ?? row.score) === row.score &&
      isDeepStrictEqual({ ...row.attributes, ...outline.attributes }, row.attributes);
    return keepsItsOwn ? outline : row;
  },
);

const enclosingBoxes = annotationLimit(
  'enclosing-boxes',
  [
    'annotation',
    'annotations',
    'is merged, being a skeleton or the box that only encloses it',
    'are merged in pairs: a skeleton and the box that only encloses it',
  ],
  (annotation, { annotations }) => {
    const partner = partnerOf(annotation, annotations);
    if (!partner) return annotation;
    const [outline, skeleton] =
      partner.shape?.kind === 'skeleton' ? [annotation, partner] : [partner, annotation];
    const { shape, score, attributes } = rowOfPair(outline, skeleton);
    if (!shape || skeleton.shape?.kind !== 'skeleton' || !onlyEncloses(shape, skeleton.shape, score))
      return annotation;
    return annotation === outline ? [] : { ...skeleton, score, attributes };
  },
  true,
);

export const KEYPOINT_LIMITS = [loneOutlines, sharedValues, enclosingBoxes];
