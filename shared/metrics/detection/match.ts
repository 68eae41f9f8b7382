// Matches one image's detections to its truths, by COCO's rules and by Pascal VOC's.
import { CROWD, DIFFICULT, FILTERED_OUT, NO_KEYPOINTS, shareFrame } from './objects.ts';
import type { IouType, Objects, Side } from './objects.ts';
import { boxOverlap, pairsOf } from './pairs.ts';
import type { PairOptions, Pairs } from './pairs.ts';
import { int32s } from './slabs.ts';

/** These exact doubles, as NumPy makes them. */
export const THRESHOLDS = Array.from({ length: 10 }, (_, i) =>
  i === 9 ? 0.95 : i * ((0.95 - 0.5) / 9) + 0.5,
);
/** The ranges of area are all, small, medium and large, and include both their ends. */
const SMALLEST = [0, 0, 1024, 9216];
const LARGEST = [1e10, 1024, 9216, 1e10];
export const RANGES = SMALLEST.length;

/** An outcome has a bit for each threshold at which the detection hits, and above those, at which it is ignored. */
export const IGNORED_SHIFT = 10;
export const ALWAYS_IGNORED = 0x3ff << IGNORED_SHIFT;
/** Each detection has an outcome for each area range, and then one by VOC's rules, at its first threshold. @alias */
export const VOC_SLOT = RANGES;
export const SLOTS = VOC_SLOT + 1;

export const capOf = (type: IouType): number => (type === 'keypoints' ? 20 : 100);

export interface MatchedItem {
  truth: Side;
  detections: Side;
  pairs: Pairs;
  /** The detections, the surest first. */
  order: Int32Array;
  /** For each detection, how many of its label are surer. */
  turns: Int32Array;
  outcomes: Int32Array;
}

export const isInRange = (area: number, range: number): boolean =>
  area >= (SMALLEST[range] as number) && area <= (LARGEST[range] as number);

export function isIgnored({ flags, areas }: Side, truth: number, slot: number): boolean {
  if (slot === VOC_SLOT) return ((flags[truth] as number) & (CROWD | DIFFICULT | FILTERED_OUT)) > 0;
  return (
    ((flags[truth] as number) & (CROWD | NO_KEYPOINTS | FILTERED_OUT)) > 0 ||
    !isInRange(areas[truth] as number, slot)
  );
}

/** The most similar free truth of the detection's label, or -1. An ignored one is taken only if no other will do. */
export function bestTruth(
  { truth, detections, pairs }: MatchedItem,
  d: number,
  threshold: number,
  range: number,
  isTaken: (truth: number) => boolean,
): number {
  // Plain variables: unpacking arrays here, and in boxOverlap, took a tenth of an evaluation.
  let best = -1;
  let overlap = threshold;
  let isBestIgnored = true;
  for (let pair = pairs.starts[d] as number; pair < (pairs.starts[d + 1] as number); pair++) {
    const t = pairs.truths[pair] as number;
    const value = pairs.overlaps[pair] as number;
    if (value < threshold || truth.labels[t] !== detections.labels[d]) continue;
    if (isTaken(t) && !((truth.flags[t] as number) & CROWD)) continue;
    const ignored = isIgnored(truth, t, range);
    if (ignored === isBestIgnored ? value < overlap : ignored) continue;
    best = t;
    overlap = value;
    isBestIgnored = ignored;
  }
  return best;
}

function matchByCoco(item: MatchedItem, cap: number): void {
  const { truth, detections, pairs, order, turns, outcomes } = item;
  const taken = new Int32Array(truth.labels.length);
  let bit = 0;
  const isTaken = (t: number): boolean => ((taken[t] as number) & bit) > 0;
  const contenders: number[] = [];
  for (let i = 0; i < order.length; i++) {
    const d = order[i] as number;
    for (let range = 0; range < RANGES; range++)
      outcomes[SLOTS * d + range] = isInRange(detections.areas[d] as number, range) ? 0 : ALWAYS_IGNORED;
    if (pairs.starts[d] !== pairs.starts[d + 1] && (turns[d] as number) < cap) contenders.push(d);
  }
  for (let range = 0; range < RANGES; range++) {
    taken.fill(0);
    for (const d of contenders) {
      let outcome = outcomes[SLOTS * d + range] as number;
      const most = highestOverlap(pairs, d);
      for (let level = 0; level < THRESHOLDS.length && most >= (THRESHOLDS[level] as number); level++) {
        bit = 1 << level;
        const t = bestTruth(item, d, THRESHOLDS[level] as number, range, isTaken);
        if (t < 0) continue;
        (taken[t] as number) |= bit;
        outcome = isIgnored(truth, t, range)
          ? outcome | (bit << IGNORED_SHIFT)
          : (outcome & ~(bit << IGNORED_SHIFT)) | bit;
      }
      outcomes[SLOTS * d + range] = outcome;
    }
  }
}

function highestOverlap({ starts, overlaps }: Pairs, d: number): number {
  let most = 0;
  for (let pair = starts[d] as number; pair < (starts[d + 1] as number); pair++)
    most = Math.max(most, overlaps[pair] as number);
  return most;
}

/** A detection goes for the truth that it overlaps most, taken or not, and there is no cap. */
function matchByVoc({ order, outcomes }: MatchedItem, truth: Objects, detections: Objects): void {
  const taken = new Uint8Array(truth.labels.length);
  for (const d of order) {
    let [best, most] = [-1, 0];
    for (let t = 0; t < taken.length; t++) {
      const overlap =
        truth.labels[t] === detections.labels[d] && shareFrame(detections, d, truth, t)
          ? boxOverlap(detections.boxes, d, truth.boxes, t, false, 1)
          : 0;
      if (overlap > most) [best, most] = [t, overlap];
    }
    if (most < 0.5) continue;
    outcomes[SLOTS * d + VOC_SLOT] = isIgnored(truth, best, VOC_SLOT) ? ALWAYS_IGNORED : Number(!taken[best]);
    taken[best] = 1;
  }
}

function surestFirst(scores: Float64Array): Int32Array {
  const order = int32s(scores.length);
  let isSorted = true;
  for (let d = 0; d < order.length; d++) {
    order[d] = d;
    if (d > 0 && (scores[d] as number) > (scores[d - 1] as number)) isSorted = false;
  }
  return isSorted ? order : order.sort((a, b) => (scores[b] as number) - (scores[a] as number) || a - b);
}

const sideOf = ({ sources, labels, scores, areas, flags }: Objects): Side => ({
  sources,
  labels,
  scores,
  areas,
  flags,
});

/** The result holds no shapes, so a large dataset's can all be kept. */
export function matchItem(
  truth: Objects,
  detections: Objects,
  options: PairOptions & { byVoc: boolean },
): MatchedItem {
  const count = detections.labels.length;
  const [order, turns, seen] = [surestFirst(detections.scores), int32s(count), new Map<number, number>()];
  for (const d of order) {
    const label = detections.labels[d] as number;
    seen.set(label, (turns[d] = seen.get(label) ?? 0) + 1);
  }
  const pairs = pairsOf(truth, detections, options);
  const item = {
    truth: sideOf(truth),
    detections: sideOf(detections),
    pairs,
    order,
    turns,
    outcomes: int32s(SLOTS * count),
  };
  matchByCoco(item, capOf(options.type));
  if (options.byVoc) matchByVoc(item, truth, detections);
  return item;
}
