import { overlapOf } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';

export interface Candidate extends Rect {
  score: number;
  index: number;
  /** In radians, for a turned box. */
  angle?: number;
}

const MOST_WEIGHED = 30_000;
export const MOST_DETECTIONS = 300;

/** The covariance of an even spread over the box. */
function spreadOf({ w, h, angle = 0 }: Candidate): [xx: number, yy: number, xy: number] {
  const [a, b, cos, sin] = [(w * w) / 12, (h * h) / 12, Math.cos(angle), Math.sin(angle)];
  return [a * cos * cos + b * sin * sin, a * sin * sin + b * cos * cos, (a - b) * cos * sin];
}

/** ProbIoU (Llerena and others, 2021): one less the Hellinger distance of the two boxes as Gaussians. */
function probableOverlap(one: Candidate, other: Candidate): number {
  const [[a1, b1, c1], [a2, b2, c2]] = [spreadOf(one), spreadOf(other)];
  const [a, b, c] = [a1 + a2, b1 + b2, c1 + c2];
  const [dx, dy] = [one.x + one.w / 2 - other.x - other.w / 2, one.y + one.h / 2 - other.y - other.h / 2];
  const determinant = a * b - c * c;
  const apart = (a * dy * dy + b * dx * dx - 2 * c * dx * dy) / (4 * determinant);
  const unlike = Math.log(determinant / (4 * Math.sqrt((a1 * b1 - c1 * c1) * (a2 * b2 - c2 * c2)))) / 2;
  return 1 - Math.sqrt(1 - Math.exp(-Math.max(0, apart + unlike)));
}

/** Within each class. As in Ultralytics, a turned box also yields to one that was itself left out. */
export function suppressed<T extends Candidate>(candidates: T[], overlap: number): T[] {
  const ranked = candidates.sort((a, b) => b.score - a.score).slice(0, MOST_WEIGHED);
  const kept: T[] = [];
  for (const [place, each] of ranked.entries()) {
    const isBeaten =
      each.angle === undefined
        ? kept.some((other) => other.index === each.index && overlapOf(each, other) > overlap)
        : ranked.some(
            (other, i) => i < place && other.index === each.index && probableOverlap(each, other) >= overlap,
          );
    if (!isBeaten && kept.push(each) === MOST_DETECTIONS) break;
  }
  return kept;
}
