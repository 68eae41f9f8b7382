// What a model's predictions say about one image's labels, before it is known how far to trust the model.
import type { Annotation } from '../../model/dataset.ts';
import { labelNumbering } from '../detection/as-metric.ts';
import { CROWD, objectsOf, shareFrame } from '../detection/objects.ts';
import type { Objects } from '../detection/objects.ts';
import { boxOverlap } from '../detection/pairs.ts';

export type DoubtKind = 'wrong-label' | 'missing-label' | 'bad-box' | 'spurious-label';

/** A label that the model contradicts, a prediction that no label accounts for, or one of each. */
export interface Conflict<T = Annotation> {
  kind: DoubtKind;
  truth?: T;
  prediction?: T;
  /** From 0 to 1: how well the geometry fits this explanation and no other. */
  fit: number;
  overlap?: number;
  /** The truth's area. */
  area?: number;
}

export interface Evidence<T = Annotation> {
  /** In columns, since there may be half a million. */
  predictions: { labels: string[]; scores: Float64Array; agrees: Uint8Array };
  truths: { label: string; area: number; isSeen: boolean }[];
  conflicts: Conflict<T>[];
}

const SAME_OBJECT = 0.5;
const TOUCHES = 0.1;
/** A prediction that overlaps its label this well leaves no doubt about the box. */
const GOOD_BOX = 0.6;
/** Only an image's surest unexplained predictions can contradict it. */
const MOST_WITNESSES = 20;

const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

function evidenceAmong<T extends Annotation>(
  truth: readonly T[],
  predictions: readonly T[],
  type: 'bbox' | 'tags',
): Evidence<T> {
  const reading = { type, canvas: { width: 1, height: 1 }, labelOf: labelNumbering().labelOf, isTruth: true };
  const [wanted, found] = [objectsOf(truth, reading), objectsOf(predictions, reading)];
  const overlap = (d: number, side: Objects, index: number, isShare = false): number => {
    if (type === 'tags') return 1;
    return shareFrame(found, d, side, index) ? boxOverlap(found.boxes, d, side.boxes, index, isShare) : 0;
  };
  const isCrowd = (t: number): boolean => ((wanted.flags[t] as number) & CROWD) > 0;
  const scoreOf = (d: number): number => found.scores[d] as number;
  const isAlike = (d: number, t: number): boolean => found.labels[d] === wanted.labels[t];
  const iou = (d: number, t: number): number => overlap(d, wanted, t, isCrowd(t));
  const truthAt = (t: number): T => truth[wanted.sources[t] as number] as T;
  const predictionAt = (d: number): T => predictions[found.sources[d] as number] as T;
  const [ts, ds] = [
    [...wanted.labels.keys()],
    [...found.labels.keys()].sort((a, b) => scoreOf(b) - scoreOf(a)),
  ];
  const ownOverlaps = Array.from(found.labels, (_, d) =>
    most(ts.map((t) => (isAlike(d, t) ? iou(d, t) : 0))),
  );
  const ownOverlap = (d: number): number => ownOverlaps[d] as number;

  const witnesses = ds.filter((d) => ownOverlap(d) < GOOD_BOX).slice(0, MOST_WITNESSES);
  const used = new Set<number>();
  const conflicts: Conflict<T>[] = [];
  const truths = ts
    .filter((t) => !isCrowd(t))
    .map((t) => {
      const own = ds.filter((d) => isAlike(d, t));
      const best = most(own.map((d) => iou(d, t)));
      const support = most(own.map((d) => (iou(d, t) >= SAME_OBJECT ? scoreOf(d) : 0)));
      const isRival = (d: number): boolean =>
        !isAlike(d, t) && iou(d, t) >= SAME_OBJECT && ownOverlap(d) < SAME_OBJECT;
      const rival = witnesses.find((d) => isRival(d) && scoreOf(d) > support);
      const d =
        rival ??
        witnesses.find(
          (each) => isAlike(each, t) && best >= TOUCHES && iou(each, t) === best && best === ownOverlap(each),
        );
      const [area, isSeen] = [wanted.areas[t] as number, best >= TOUCHES || ds.some(isRival)];
      if (d !== undefined) {
        used.add(d);
        const pair = { truth: truthAt(t), prediction: predictionAt(d), overlap: iou(d, t) };
        conflicts.push(
          rival === undefined
            ? { kind: 'bad-box', ...pair, fit: Math.min(1, (GOOD_BOX + 0.05 - best) / 0.2) }
            : {
                kind: 'wrong-label',
                ...pair,
                fit: (1 - support / scoreOf(d)) * Math.min(1, pair.overlap + 0.3),
              },
        );
      } else if (!isSeen) conflicts.push({ kind: 'spurious-label', truth: truthAt(t), area, fit: 1 - best });
      return { label: truthAt(t).label ?? '', area, isSeen };
    });

  for (const d of witnesses.filter((each) => !used.has(each))) {
    // Part of a labelled object, or a second try at one, is the model's mistake.
    const inside = most(ts.map((t) => (isAlike(d, t) ? overlap(d, wanted, t, true) : 0)));
    const isRepeat = ds.slice(0, ds.indexOf(d)).some((surer) => overlap(d, found, surer) >= SAME_OBJECT);
    if (!isRepeat && ts.every((t) => iou(d, t) < SAME_OBJECT))
      conflicts.push({
        kind: 'missing-label',
        prediction: predictionAt(d),
        fit: 1 - Math.max(ownOverlap(d), inside ** 4 / 2),
      });
  }

  return {
    predictions: {
      labels: Array.from(found.labels, (_, d) => predictionAt(d).label ?? ''),
      scores: found.scores,
      agrees: Uint8Array.from(ownOverlaps, (each) => Number(each >= SAME_OBJECT)),
    },
    truths,
    conflicts,
  };
}

/** Shapes are compared by their boxes. A model that gives only tags is compared with the tags. */
export const evidenceOn = <T extends Annotation>(
  truth: readonly T[],
  predictions: readonly T[],
): Evidence<T> =>
  evidenceAmong(
    truth,
    predictions,
    (predictions.length > 0 ? predictions : truth).some(({ shape }) => shape) ? 'bbox' : 'tags',
  );
