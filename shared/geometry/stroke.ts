import { pathOf } from './path.ts';
import type { Path } from './path.ts';
import type { Point } from './point.ts';
import { fillParts } from './runs.ts';
import type { Runs } from './runs.ts';

/** Two half circles joined by straight sides. The larger it is, the more corners keep it round. */
function capsule(from: Point, to: Point, radius: number): Path {
  const heading = Math.atan2(to.y - from.y, to.x - from.x);
  const steps = Math.ceil(6 + 2 * Math.sqrt(radius));
  const cap = ({ x, y }: Point, start: number): Point[] =>
    Array.from({ length: steps + 1 }, (_, i) => {
      const turn = start + (Math.PI * i) / steps;
      return { x: x + radius * Math.cos(turn), y: y + radius * Math.sin(turn) };
    });
  return pathOf([...cap(to, heading - Math.PI / 2), ...cap(from, heading + Math.PI / 2)]);
}

/** The pixels that a round brush covers along a line of points. */
export function fillStroke(points: readonly Point[], diameter: number, width: number, height: number): Runs {
  // Any thinner, and a line could slip between pixel centres.
  const radius = Math.max(diameter / 2, 0.72);
  return fillParts(
    points.map((point, i) => [capsule(points[i - 1] ?? point, point, radius)]),
    width,
    height,
  );
}
