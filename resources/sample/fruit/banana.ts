import { verticesOf } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { polar } from '../outline.ts';
import { times } from '../random.ts';
import type { Drawing, Studio } from '../studio.ts';
import { dots, fill, line, ring, softStroke, stroke } from '../svg.ts';

const LENGTH = 460;

/** Pairs of a share of the length and half the thickness there, from the stalk to the tip. */
// prettier-ignore
const PROFILE = verticesOf([
  0, 12, 0.02, 11, 0.05, 10, 0.08, 10.5, 0.1, 13, 0.12, 18, 0.14, 24, 0.165, 30, 0.2, 35, 0.24, 38.5, 0.28, 40.5,
  0.32, 42, 0.36, 43, 0.4, 43.6, 0.44, 44, 0.48, 44.2, 0.52, 44.2, 0.56, 44, 0.6, 43.6, 0.64, 43, 0.68, 42.2,
  0.72, 41.2, 0.76, 40, 0.8, 38.2, 0.84, 35.6, 0.88, 31.6, 0.91, 27.4, 0.94, 21.5, 0.965, 15, 0.98, 11, 1, 8,
]);

export function banana({ random, defs, light }: Studio): Drawing {
  const sweep = random.between(82, 112);
  const radius = LENGTH / ((sweep * Math.PI) / 180);
  const centre = { x: 0, y: radius - 40 };
  const at = ({ x: along, y: girth }: Point, across: number): Point =>
    polar(radius + girth * across, -90 + (along - 0.5) * sweep, centre);
  /** A line from stalk to tip: 1 is the outer edge and -1 the inner. */
  const seam = (across: number): Point[] => PROFILE.map((station) => at(station, across));
  const band = (from: number, to: number): Point[] => [...seam(from), ...seam(to).reverse()];
  const litSide = polar(1, light).y < 0 ? 1 : -1;
  const outline = band(1, -1);
  const [stalk, tip] = [at({ x: 0, y: 0 }, 0), at({ x: 1, y: 0 }, 0)];
  const freckles = (count: number): string =>
    dots(times(count, () => at({ x: random.between(0.2, 0.86), y: 33 }, random.between(-1, 1))));
  const svg =
    fill(ring(outline), '#f8d43e') +
    defs.clipped(
      ring(outline),
      fill(ring(band(-litSide * 0.38, -litSide)), '#d49a18', 0.36),
      fill(ring(band(litSide * 0.42, litSide)), '#ffe978', 0.45),
      softStroke(line(seam(-litSide)), '#9a6410', 46, 0.6),
      softStroke(line(seam(litSide)), '#c8961a', 14, 0.45, 4),
      softStroke(line(seam(litSide * 0.3).slice(8, -5)), '#fffbd6', 30, 0.6),
      stroke(line(seam(0.4)) + line(seam(-0.4)), '#a87a18', 1.4, 0.3),
      defs.glow(stalk, 120, 120, 0, '#7f9a26', 0.9),
      defs.glow(tip, 70, 70, 0, '#9aa028', 0.6),
      stroke(line([stalk, stalk]), '#4a3214', 28, 0.9),
      stroke(line([tip, tip]), '#38240f', 26, 0.95),
    ) +
    stroke(freckles(random.between(15, 70)), '#7a4a14', 1.8, 0.45) +
    stroke(freckles(7), '#7a4a14', 3.6, 0.4);
  return { outline, svg };
}
