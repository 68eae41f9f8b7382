// How much each detection overlaps each truth. Matching needs nothing else of their shapes.
import { pixelCount, sharedPixels } from '../../geometry/runs.ts';
import type { Skeleton } from '../../shapes/skeleton.ts';
import { CROWD, shareFrame } from './objects.ts';
import type { IouType, Objects } from './objects.ts';
import { float64s, int32s } from './slabs.ts';

/** The pairs of detection `d` are those from `starts[d]` to `starts[d + 1]`, with their truths in order. */
export interface Pairs {
  starts: Int32Array;
  truths: Int32Array;
  overlaps: Float64Array;
}

export interface PairOptions {
  type: IouType;
  /** Pairs that overlap less are left out. */
  least: number;
  acrossLabels: boolean;
}

type Overlap = (detection: number, truth: number) => number;

// prettier-ignore
const PERSON_SIGMAS = [0.26, 0.25, 0.25, 0.35, 0.35, 0.79, 0.79, 0.72, 0.72, 0.62, 0.62, 1.07, 1.07, 0.87, 0.87, 0.89, 0.89].map((each) => each / 10);

/** `grow` is 1 for VOC, whose boxes include their last row and column. */
export function boxOverlap(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  isCrowd: boolean,
  grow = 0,
): number {
  const ax = a[4 * i] as number;
  const bx = b[4 * j] as number;
  const aw = (a[4 * i + 2] as number) + grow;
  const bw = (b[4 * j + 2] as number) + grow;
  const w = Math.min(ax + aw, bx + bw) - Math.max(ax, bx);
  if (w <= 0) return 0;
  const ay = a[4 * i + 1] as number;
  const by = b[4 * j + 1] as number;
  const ah = (a[4 * i + 3] as number) + grow;
  const bh = (b[4 * j + 3] as number) + grow;
  const h = Math.min(ay + ah, by + bh) - Math.max(ay, by);
  return h <= 0 ? 0 : (w * h) / (isCrowd ? aw * ah : aw * ah + bw * bh - w * h);
}

interface Bitmap {
  runs: ArrayLike<number>;
  pixels: number;
  /** The positions of its first pixel and past its last. */
  from: number;
  to: number;
}

function bitmapOf(runs: ArrayLike<number>): Bitmap {
  let to = 0;
  for (let i = 0, end = runs.length & ~1; i < end; i++) to += runs[i] as number;
  return { runs, pixels: pixelCount(runs), from: runs[0] ?? 0, to };
}

function maskOverlap(truth: Objects, detections: Objects, least: number): Overlap {
  const truths: Bitmap[] = [];
  let [current, own] = [-1, bitmapOf([])];
  return (detection, index) => {
    if (detection !== current) [current, own] = [detection, bitmapOf(detections.runs?.(detection) ?? [])];
    const other = (truths[index] ??= bitmapOf(truth.runs?.(index) ?? []));
    const isCrowd = (truth.flags[index] as number) & CROWD;
    const most = Math.min(
      own.pixels,
      other.pixels,
      Math.min(own.to, other.to) - Math.max(own.from, other.from),
    );
    if (most <= 0 || most / (isCrowd ? own.pixels : Math.max(own.pixels, other.pixels)) < least) return 0;
    const shared = sharedPixels(own.runs, other.runs);
    return shared / (isCrowd ? own.pixels : own.pixels + other.pixels - shared);
  };
}

/** With COCO's sigmas for 17 points, and for any other number one over that number. */
function keypointSimilarity(found: Skeleton, wanted: Skeleton, box: Float64Array, area: number): number {
  const count = wanted.visibility.length;
  if (found.visibility.length !== count) return 0;
  const sigmas = count === PERSON_SIGMAS.length ? PERSON_SIGMAS : undefined;
  const isLabelled = wanted.visibility.some((seen) => seen > 0);
  let [sum, used] = [0, 0];
  for (let point = 0; point < count; point++) {
    if (isLabelled && !((wanted.visibility[point] as number) > 0)) continue;
    const gap = (axis: number): number => {
      const [at, start, side] = [
        found.points[2 * point + axis] as number,
        box[axis] as number,
        box[2 + axis] as number,
      ];
      return isLabelled
        ? at - (wanted.points[2 * point + axis] as number)
        : Math.max(0, start - side - at) + Math.max(0, at - (start + 2 * side));
    };
    const variance = (2 * (sigmas?.[point] ?? 1 / count)) ** 2;
    sum += Math.exp(-((gap(0) ** 2 + gap(1) ** 2) / variance / (area + Number.EPSILON) / 2));
    used++;
  }
  return sum / used;
}

function overlapFor(truth: Objects, detections: Objects, { type, least }: PairOptions): Overlap {
  if (type === 'tags') return () => 1;
  if (type === 'segm') return maskOverlap(truth, detections, least);
  if (type === 'bbox')
    return (d, t) =>
      boxOverlap(detections.boxes, d, truth.boxes, t, ((truth.flags[t] as number) & CROWD) > 0);
  return (d, t) =>
    keypointSimilarity(
      detections.skeleton?.(d) as Skeleton,
      truth.skeleton?.(t) as Skeleton,
      truth.boxes.subarray(4 * t),
      truth.areas[t] as number,
    );
}

export function pairsOf(truth: Objects, detections: Objects, options: PairOptions): Pairs {
  const inPlane = overlapFor(truth, detections, options);
  const overlap: Overlap =
    truth.frames || detections.frames
      ? (d, t) => (shareFrame(detections, d, truth, t) ? inPlane(d, t) : 0)
      : inPlane;
  const { least, acrossLabels } = options;
  const starts = int32s(detections.labels.length + 1);
  const [truths, overlaps] = [[] as number[], [] as number[]];
  for (let d = 0; d < detections.labels.length; d++) {
    const label = detections.labels[d];
    for (let t = 0; t < truth.labels.length; t++) {
      const value = acrossLabels || truth.labels[t] === label ? overlap(d, t) : 0;
      if (value >= least) {
        truths.push(t);
        overlaps.push(value);
      }
    }
    starts[d + 1] = truths.length;
  }
  const pairs = { starts, truths: int32s(truths.length), overlaps: float64s(truths.length) };
  pairs.truths.set(truths);
  pairs.overlaps.set(overlaps);
  return pairs;
}
