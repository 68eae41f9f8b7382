// How alike two drawings of one kind are, from 0 to 1.
import { lengthsAlong, verticesOf } from '../geometry/path.ts';
import type { Path } from '../geometry/path.ts';
import { distance, overlapOf } from '../geometry/point.ts';
import type { Point } from '../geometry/point.ts';
import { cuboidOverlap } from '../metrics/nucleus/cuboid.ts';
import { maskedOverlap, regionOf, regionOverlap } from '../metrics/regions.ts';
import { boundsOf, hasArea } from '../shapes/index.ts';
import type { Shape } from '../shapes/index.ts';

const USUAL_SIGMA = 0.1;
/** A lone point has no size of its own. */
const LEAST_AREA = 32 ** 2;
const LINE_SAMPLES = 16;
/** Lines that lie this share of their length apart have nothing in common. */
const LINE_REACH = 0.25;

const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / (values.length || 1);

function sampled(line: Path): { points: Point[]; length: number } {
  const vertices = verticesOf(line);
  const reach = lengthsAlong(vertices);
  const length = reach.at(-1) ?? 0;
  const points = Array.from({ length: LINE_SAMPLES + 1 }, (_, i) => {
    const at = (length * i) / LINE_SAMPLES;
    const next = Math.max(
      0,
      reach.findIndex((each) => each >= at - 1e-9),
    );
    const [to = { x: 0, y: 0 }, from = to] = [vertices[next], vertices[next - 1]];
    const back = ((reach[next] ?? 0) - at) / (distance(from, to) || 1);
    return { x: to.x + (from.x - to.x) * back, y: to.y + (from.y - to.y) * back };
  });
  return { points, length };
}

/** Whichever end each was started from. */
function lineSimilarity(a: Path, b: Path): number {
  const [one, other] = [sampled(a), sampled(b)];
  const distances = [other.points, other.points.toReversed()].map((points) =>
    mean(points.map((point, i) => distance(point, one.points[i] ?? point))),
  );
  return Math.max(0, 1 - Math.min(...distances) / (LINE_REACH * Math.max(one.length, other.length, 1)));
}

type Dots = Extract<Shape, { kind: 'points' | 'skeleton' }>;

function keypointSimilarity(a: Dots, b: Dots, area: number, sigmas: readonly number[]): number {
  if (a.points.length !== b.points.length) return 0;
  const others = verticesOf(b.points);
  return mean(
    verticesOf(a.points).flatMap((point, i) => {
      const seen = [a, b].filter(({ visibility }) => visibility?.[i] !== 0).length;
      const sigma = sigmas[sigmas.length === 1 ? 0 : i] ?? USUAL_SIGMA;
      return seen === 0
        ? []
        : seen === 1
          ? 0
          : Math.exp(
              -(distance(point, others[i] ?? point) ** 2) /
                (2 * Math.max(area, LEAST_AREA) * (2 * sigma) ** 2),
            );
    }),
  );
}

const boxArea = (shape: Shape): number => boundsOf(shape).w * boundsOf(shape).h;

/** Areas go by IoU, also of different kinds; points by OKS, at the scale of `area`; lines by their distance. */
export function similarity(
  a: Shape,
  b: Shape,
  sigmas: readonly number[] = [],
  area = (boxArea(a) + boxArea(b)) / 2,
): number {
  if (a.kind === 'cuboid-3d' && b.kind === 'cuboid-3d') return cuboidOverlap(a, b, false);
  if (a.kind === 'polyline' && b.kind === 'polyline') return lineSimilarity(a.points, b.points);
  if ((a.kind === 'points' || a.kind === 'skeleton') && b.kind === a.kind)
    return keypointSimilarity(a, b as Dots, area, sigmas);
  if (!hasArea(a) || !hasArea(b)) return 0;
  const boxes = overlapOf(boundsOf(a), boundsOf(b));
  if (!(boxes > 0)) return Number(boxArea(a) === 0 && JSON.stringify(a) === JSON.stringify(b));
  const byPixels = maskedOverlap(a, b);
  if (byPixels !== undefined) return byPixels;
  const [one, other] = [regionOf(a), regionOf(b)];
  // An outline that crosses itself has no exact area, and is still somebody's drawing of the object.
  return one.area > 0 && other.area > 0 ? regionOverlap(one, other) : boxes;
}
