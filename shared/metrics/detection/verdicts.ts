// What became of each detection and each truth of one image at one IoU. The errors are those of TIDE.
import { bestTruth, isIgnored } from './match.ts';
import type { MatchedItem } from './match.ts';

export const ERROR_TYPES = ['class', 'location', 'both', 'duplicate', 'background', 'missed'] as const;
export type ErrorType = (typeof ERROR_TYPES)[number];

/** A detection's verdict is one of these, or its error's place in `ERROR_TYPES`. */
export const HIT = -1;
export const IGNORED = -2;
export const [CLASS, LOCATION, BOTH, DUPLICATE, BACKGROUND, MISSED] = [0, 1, 2, 3, 4, 5];

/** A detection that overlaps every truth less than this is on the background. */
export const BACKGROUND_OVERLAP = 0.1;

export interface Verdicts {
  kinds: Int8Array;
  /** For each detection, the truth that it hit or came closest to, or -1. */
  targets: Int32Array;
  /** For each truth, the detection that hit it, or -1. */
  finders: Int32Array;
  /** For each truth that none hit, the surest detection that would if its class or its location were right. */
  menders: Int32Array;
}

function errorOf(
  { truth, detections, pairs }: MatchedItem,
  d: number,
  iou: number,
): [kind: number, target: number] {
  let [same, sameOverlap, other, otherOverlap] = [-1, 0, -1, 0];
  for (let pair = pairs.starts[d] as number; pair < (pairs.starts[d + 1] as number); pair++) {
    const [t, overlap] = [pairs.truths[pair] as number, pairs.overlaps[pair] as number];
    if (isIgnored(truth, t, 0)) continue;
    const isSame = truth.labels[t] === detections.labels[d];
    if (isSame && overlap > sameOverlap) [same, sameOverlap] = [t, overlap];
    if (!isSame && overlap > otherOverlap) [other, otherOverlap] = [t, overlap];
  }
  if (same >= 0 && sameOverlap < iou) return [LOCATION, same];
  if (otherOverlap >= iou) return [CLASS, other];
  return same >= 0 ? [DUPLICATE, same] : [other >= 0 ? BOTH : BACKGROUND, other];
}

/** For an item whose pairs cross labels and go down to `BACKGROUND_OVERLAP`. */
export function verdictsOf(item: MatchedItem, iou: number, cap: number): Verdicts {
  const { truth, order, turns, pairs } = item;
  const [kinds, targets] = [
    new Int8Array(order.length).fill(BACKGROUND),
    new Int32Array(order.length).fill(-1),
  ];
  const [finders, menders] = [
    new Int32Array(truth.labels.length).fill(-1),
    new Int32Array(truth.labels.length).fill(-1),
  ];
  const isTaken = (t: number): boolean => (finders[t] as number) >= 0;
  for (const d of order) {
    if ((turns[d] as number) >= cap) kinds[d] = IGNORED;
    if (kinds[d] === IGNORED || pairs.starts[d] === pairs.starts[d + 1]) continue;
    const t = bestTruth(item, d, iou, 0, isTaken);
    if (t >= 0) finders[t] = d;
    [kinds[d], targets[d]] = t >= 0 ? [isIgnored(truth, t, 0) ? IGNORED : HIT, t] : errorOf(item, d, iou);
  }
  for (const d of order) {
    const t = targets[d] as number;
    if ((kinds[d] === CLASS || kinds[d] === LOCATION) && !isTaken(t) && (menders[t] as number) < 0)
      menders[t] = d;
  }
  return { kinds, targets, finders, menders };
}

export const isMissedOutright = (
  { truth }: MatchedItem,
  { finders, menders }: Verdicts,
  t: number,
): boolean => (finders[t] as number) < 0 && (menders[t] as number) < 0 && !isIgnored(truth, t, 0);

/**
 * Visits every entry of the confusion matrix: a truth and a detection, either of which may be -1 for the
 * background. Hits come first, so that the diagonal agrees with the scores. What is left pairs across labels.
 */
export function forEachEncounter(
  item: MatchedItem,
  { kinds, targets }: Verdicts,
  confidence: number,
  iou: number,
  visit: (truth: number, detection: number) => void,
): void {
  const { truth, detections, order, pairs } = item;
  const met = new Uint8Array(truth.labels.length);
  const end = order.findIndex((d) => (detections.scores[d] as number) < confidence);
  const sure = end < 0 ? order : order.subarray(0, end);
  for (const d of sure) if (kinds[d] === HIT) met[targets[d] as number] = 1;
  for (const d of sure) {
    if (kinds[d] === IGNORED) continue;
    let [best, most] = [kinds[d] === HIT ? (targets[d] as number) : -1, iou];
    for (
      let pair = pairs.starts[d] as number;
      kinds[d] !== HIT && pair < (pairs.starts[d + 1] as number);
      pair++
    ) {
      const [t, overlap] = [pairs.truths[pair] as number, pairs.overlaps[pair] as number];
      if (overlap >= most && !met[t] && truth.labels[t] !== detections.labels[d] && !isIgnored(truth, t, 0))
        [best, most] = [t, overlap];
    }
    if (best >= 0) met[best] = 1;
    visit(best, d);
  }
  for (let t = 0; t < met.length; t++) if (!met[t] && !isIgnored(truth, t, 0)) visit(t, -1);
}

export interface Tally {
  hits: number;
  falseAlarms: number;
  misses: number;
}

export function tallyOf(item: MatchedItem, { kinds }: Verdicts, confidence: number): Tally {
  let [hits, falseAlarms, truths] = [0, 0, 0];
  for (let d = 0; d < kinds.length; d++) {
    if ((item.detections.scores[d] as number) < confidence || kinds[d] === IGNORED) continue;
    if (kinds[d] === HIT) hits++;
    else falseAlarms++;
  }
  for (let t = 0; t < item.truth.labels.length; t++) truths += Number(!isIgnored(item.truth, t, 0));
  return { hits, falseAlarms, misses: truths - hits };
}

/** Each is null where it would divide by zero. */
export function ratesOf({
  hits,
  falseAlarms,
  misses,
}: Tally): Record<'precision' | 'recall' | 'f1', number | null> {
  const share = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
  return {
    precision: share(hits, hits + falseAlarms),
    recall: share(hits, hits + misses),
    f1: share(2 * hits, 2 * hits + falseAlarms + misses),
  };
}
