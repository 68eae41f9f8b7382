// Where a run fails at one IoU: its curves, its kinds of error, and which classes it confuses.
import { COCO_RECALLS, Curve, mean } from './curve.ts';
import type { Evaluation, Weights } from './evaluation.ts';
import { capOf } from './match.ts';
import type { MatchedItem } from './match.ts';
import {
  ERROR_TYPES,
  forEachEncounter,
  HIT,
  IGNORED,
  isMissedOutright,
  MISSED,
  verdictsOf,
} from './verdicts.ts';
import type { ErrorType, Verdicts } from './verdicts.ts';

export const CONFIDENCES = Array.from({ length: 101 }, (_, i) => i / 100);

export interface ClassCurves {
  /** At each of `COCO_RECALLS`. Empty for a class with no truth. */
  precisions: number[];
  /** At each of `CONFIDENCES`. */
  f1s: number[];
  best?: { confidence: number; f1: number };
}

export interface Diagnosis {
  /** At this IoU. */
  ap: number;
  classes: ClassCurves[];
  /** Its precision is the mean of the classes', and its F1 is over all their objects together. */
  overall: ClassCurves;
  errors: { type: ErrorType; count: number; gain: number }[];
}

/** Labels, or -1 for the background. */
export interface ConfusionCell {
  truth: number;
  predicted: number;
  count: number;
}

/** F1 as ever less sure detections are let in. */
class F1Curve {
  readonly #truths: number;
  readonly #values: number[] = [];
  #best: ClassCurves['best'];
  #hits = 0;
  #count = 0;
  #lastScore = Infinity;

  constructor(truths: number) {
    this.#truths = truths;
  }

  add(score: number, isHit: boolean): void {
    if (score !== this.#lastScore) this.#settle(score);
    this.#count++;
    this.#hits += Number(isHit);
  }

  finish(): Pick<ClassCurves, 'f1s' | 'best'> {
    this.#settle(-Infinity);
    return { f1s: this.#values.toReversed(), best: this.#best };
  }

  /** A threshold cannot part equal scores, so F1 counts only once the score drops. */
  #settle(score: number): void {
    const f1 = (2 * this.#hits) / (this.#count + this.#truths || 1);
    if (f1 > (this.#best?.f1 ?? 0)) this.#best = { confidence: this.#lastScore, f1 };
    while (score < (CONFIDENCES[CONFIDENCES.length - 1 - this.#values.length] ?? -Infinity))
      this.#values.push(f1);
    this.#lastScore = score;
  }
}

export class Analysis {
  readonly iou: number;
  readonly #evaluation: Evaluation;
  readonly #verdicts = new WeakMap<MatchedItem, Verdicts>();

  constructor(evaluation: Evaluation, iou: number) {
    [this.#evaluation, this.iou] = [evaluation, iou];
  }

  /** Worked out again only for an item that was matched again. */
  verdictsOn(item: MatchedItem): Verdicts {
    let verdicts = this.#verdicts.get(item);
    if (!verdicts)
      this.#verdicts.set(item, (verdicts = verdictsOf(item, this.iou, capOf(this.#evaluation.type))));
    return verdicts;
  }

  confusion(confidence: number, scope?: Weights): ConfusionCell[] {
    const side = this.#evaluation.labelCount + 1;
    const counts = new Map<number, number>();
    this.#evaluation.items.forEach((item, index) => {
      if (scope?.[index] === 0) return;
      forEachEncounter(item, this.verdictsOn(item), confidence, this.iou, (t, d) => {
        const cell =
          (t < 0 ? 0 : (item.truth.labels[t] as number) + 1) * side +
          (d < 0 ? 0 : (item.detections.labels[d] as number) + 1);
        counts.set(cell, (counts.get(cell) ?? 0) + 1);
      });
    });
    return [...counts].map(([cell, count]) => ({
      truth: Math.floor(cell / side) - 1,
      predicted: (cell % side) - 1,
      count,
    }));
  }

  diagnose(scope?: Weights): Diagnosis {
    const { ranking, scores, labelCount } = this.#evaluation;
    const { kinds, labels, mended, missed } = this.#ranked(scope);
    const truths = [...this.#evaluation.truthCounts(0, scope)];

    /** With one kind of error put right: such a detection becomes a hit where it can, and is dropped otherwise. */
    const curvesWithout = (fixed: number): Curve[] => {
      const [curves, falseAlarms] = [truths.map(() => new Curve()), new Float64Array(labelCount)];
      for (let at = 0; at < kinds.length; at++) {
        const kind = kinds[at];
        const label = (kind === fixed ? mended[at] : labels[at]) as number;
        if (kind === IGNORED || label < 0) continue;
        if (kind === HIT || kind === fixed) (curves[label] as Curve).addHit(falseAlarms[label] as number);
        else (falseAlarms[label] as number)++;
      }
      return curves;
    };
    const apOf = (curves: Curve[], counts: number[]): number =>
      mean(
        curves.flatMap((curve, label) =>
          counts[label] ? curve.meanPrecisionAt(COCO_RECALLS, counts[label]) : [],
        ),
      );
    const curves = curvesWithout(MISSED);
    const ap = apOf(curves, truths);

    const [f1s, overall] = [
      truths.map((count) => new F1Curve(count)),
      new F1Curve(truths.reduce((a, b) => a + b, 0)),
    ];
    const counts = ERROR_TYPES.map((_, kind) => (kind === MISSED ? missed.reduce((a, b) => a + b, 0) : 0));
    for (let at = 0; at < kinds.length; at++) {
      const [kind, score] = [kinds[at] as number, scores[ranking[at] as number] as number];
      if (kind === IGNORED) continue;
      if (kind !== HIT) (counts[kind] as number)++;
      (f1s[labels[at] as number] as F1Curve).add(score, kind === HIT);
      overall.add(score, kind === HIT);
    }
    const classes = curves.map((curve, label) => ({
      precisions: truths[label] ? curve.precisionsAt(COCO_RECALLS, truths[label]) : [],
      ...(f1s[label] as F1Curve).finish(),
    }));
    const apAfter = (kind: number): number =>
      kind === MISSED
        ? apOf(
            curves,
            truths.map((count, label) => count - (missed[label] as number)),
          )
        : apOf(curvesWithout(kind), truths);
    return {
      ap,
      classes,
      overall: {
        precisions: COCO_RECALLS.map((_, i) =>
          Math.max(0, mean(classes.flatMap(({ precisions }) => precisions[i] ?? []))),
        ),
        ...overall.finish(),
      },
      errors: ERROR_TYPES.map((type, kind) => ({
        type,
        count: counts[kind] as number,
        gain: counts[kind] && ap >= 0 ? Math.max(0, apAfter(kind) - ap) : 0,
      })),
    };
  }

  /** Every detection's verdict and label, the surest first, and the label of the truth that mending it would hit. */
  #ranked(scope?: Weights): {
    kinds: Int8Array;
    labels: Int32Array;
    mended: Int32Array;
    missed: Float64Array;
  } {
    const { items, firsts, ranking, labels, labelCount } = this.#evaluation;
    const [kinds, mended] = [
      new Int8Array(ranking.length).fill(IGNORED),
      new Int32Array(ranking.length).fill(-1),
    ];
    const missed = new Float64Array(labelCount);
    items.forEach((item, index) => {
      if (scope?.[index] === 0) return;
      const [verdicts, first] = [this.verdictsOn(item), firsts[index] as number];
      kinds.set(verdicts.kinds, first);
      item.truth.labels.forEach((label, t) => {
        if ((verdicts.menders[t] as number) >= 0) mended[first + (verdicts.menders[t] as number)] = label;
        if (isMissedOutright(item, verdicts, t)) (missed[label] as number)++;
      });
    });
    const ranked = {
      kinds: new Int8Array(ranking.length),
      labels: new Int32Array(ranking.length),
      mended: new Int32Array(ranking.length),
      missed,
    };
    for (let at = 0; at < ranking.length; at++) {
      const number = ranking[at] as number;
      ranked.kinds[at] = kinds[number] as number;
      ranked.labels[at] = labels[number] as number;
      ranked.mended[at] = mended[number] as number;
    }
    return ranked;
  }
}
