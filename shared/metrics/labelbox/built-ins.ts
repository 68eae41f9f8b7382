// Labelbox's mean IoU and confusion counts, for one item, by feature and as a whole.
import { union } from 'polyclip-ts';
import { convexHull } from '../../geometry/hull.ts';
import { verticesOf } from '../../geometry/path.ts';
import type { Path } from '../../geometry/path.ts';
import { unite } from '../../geometry/runs.ts';
import type { Annotation } from '../../model/dataset.ts';
import { hasArea, outlineOf } from '../../shapes/index.ts';
import type { Shape } from '../../shapes/index.ts';
import { toMask, toPairs } from '../../shapes/regions.ts';
import { frameNumberOf, sidesBy } from '../metric.ts';
import type { Sides } from '../metric.ts';
import { maskedOverlap, pixelOverlap, regionOf, regionOfParts, regionOverlap } from '../regions.ts';
import type { Region } from '../regions.ts';

/** True positives, false positives, true negatives and false negatives. */
export type Confusion = [number, number, number, number];

/** Points and lines are widened by this many pixels, to have an area. */
const REACH = 70;
const CIRCLE_SIDES = 64;

const circleAt = ({ x, y }: { x: number; y: number }): Path =>
  Array.from({ length: CIRCLE_SIDES }, (_, i) => (2 * Math.PI * i) / CIRCLE_SIDES).flatMap((turn) => [
    x + REACH * Math.cos(turn),
    y + REACH * Math.sin(turn),
  ]);

function widened(shape: Shape): Region {
  if (hasArea(shape)) return regionOf(shape);
  const { lines = [], dots = [] } = outlineOf(shape);
  const strokes = lines.flatMap((line) =>
    verticesOf(line)
      .map(circleAt)
      .flatMap((circle, i, all) => (i > 0 ? [convexHull([all[i - 1] ?? [], circle])] : [])),
  );
  const [first, ...rest] = [...verticesOf(dots).map(circleAt), ...strokes].map((ring) =>
    toPairs({ kind: 'polygon', parts: [[ring]] }),
  );
  const whole = first && rest.length > 0 ? union(first, ...rest) : (first ?? []);
  return regionOfParts(whole.map((rings) => rings.map((ring) => ring.flat())));
}

/** The options chosen in its answers. */
const answersOf = ({ attributes = {} }: Annotation): Set<string> =>
  new Set(
    Object.values(attributes)
      .flat()
      .filter((answer) => typeof answer === 'string'),
  );

function answerOverlap(a: Annotation, b: Annotation): number | undefined {
  const [one, other] = [answersOf(a), answersOf(b)];
  const either = new Set([...one, ...other]).size;
  return either === 0 ? undefined : (one.size + other.size - either) / either;
}

interface Pair {
  truth: Annotation;
  prediction: Annotation;
  overlap: number;
}

/** By falling IoU, each pair that `counts` and whose members are both free. */
function greedyPairs({ truth, predictions }: Sides, counts: (pair: Pair) => boolean = () => true): Pair[] {
  const regions = new Map<Shape, Region>();
  const region = (shape: Shape): Region =>
    regions.get(shape) ?? (regions.set(shape, widened(shape)).get(shape) as Region);
  const overlapOf = (one: Annotation, other: Annotation): number => {
    const [a, b] = [one.shape, other.shape];
    if (!a || !b) return Number(a === b);
    if (frameNumberOf(one) !== frameNumberOf(other)) return 0;
    return maskedOverlap(a, b) ?? regionOverlap(region(a), region(b));
  };
  const taken = new Set<Annotation>();
  return truth
    .flatMap((a) => predictions.map((b) => ({ truth: a, prediction: b, overlap: overlapOf(a, b) })))
    .sort((a, b) => b.overlap - a.overlap)
    .filter(
      (pair) =>
        !taken.has(pair.truth) &&
        !taken.has(pair.prediction) &&
        counts(pair) &&
        taken.add(pair.truth).add(pair.prediction),
    );
}

function byFeature<T>(sides: Sides, score: (feature: Sides) => T): Map<string, T> {
  const scores = new Map<string, T>();
  for (const [name, { truth, predictions }] of sidesBy(sides, ({ label }) => label)) {
    // Copies, since a pair's members are told apart by identity.
    const feature = { truth, predictions: predictions.map((each) => ({ ...each })) };
    if (name !== undefined) scores.set(name, score(feature));
  }
  return scores;
}

export const featureMeanIou = (sample: Sides, includesSubclasses = true): Map<string, number> =>
  byFeature(sample, (feature) => {
    const [[a, ...moreA] = [], [b, ...moreB] = []] = [feature.truth, feature.predictions].map((side) =>
      side.flatMap(({ shape }) => (shape?.kind === 'mask' ? shape : [])),
    );
    const areAllMasks = moreA.length + moreB.length + 2 === feature.truth.length + feature.predictions.length;
    if (!includesSubclasses && a && b && areAllMasks && sidesBy(feature, frameNumberOf).size === 1)
      return pixelOverlap(
        unite(
          a,
          moreA.map((each) => toMask(each, a)),
        ),
        unite(
          toMask(b, a),
          moreB.map((each) => toMask(each, a)),
        ),
      );
    const scores = greedyPairs(feature).map(({ truth, prediction, overlap }) => {
      const answers = includesSubclasses && truth.shape ? answerOverlap(truth, prediction) : undefined;
      return answers === undefined ? overlap : (overlap + answers) / 2;
    });
    return (
      scores.reduce((sum, score) => sum + score, 0) /
      Math.max(feature.truth.length, feature.predictions.length)
    );
  });

/** Null when there is nothing to score. */
export function meanIou(sample: Sides, includesSubclasses = false): number | null {
  const scores = [...featureMeanIou(sample, includesSubclasses).values()];
  return scores.length === 0 ? null : scores.reduce((sum, score) => sum + score, 0) / scores.length;
}

export const featureConfusion = (
  sample: Sides,
  includesSubclasses = false,
  iou = 0.5,
): Map<string, Confusion> =>
  byFeature(sample, (feature): Confusion => {
    const agree = ({ truth, prediction }: Pair): boolean =>
      !includesSubclasses || !truth.shape || (answerOverlap(truth, prediction) ?? 1) === 1;
    const hits = greedyPairs(
      feature,
      (pair) => (pair.overlap > iou || (!pair.truth.shape && pair.overlap === 1)) && agree(pair),
    ).length;
    return [hits, feature.predictions.length - hits, 0, feature.truth.length - hits];
  });

export const summed = (all: readonly Confusion[]): Confusion =>
  [0, 1, 2, 3].map((i) => all.reduce((sum, each) => sum + (each[i] ?? 0), 0)) as Confusion;

export function confusion(sample: Sides, includesSubclasses = false, iou = 0.5): Confusion | null {
  const features = [...featureConfusion(sample, includesSubclasses, iou).values()];
  return features.length === 0 ? null : summed(features);
}
