// What the fruit is served on. `size` is the length of the longer side, in pixels.
import { ORIGIN, polar, smoothed } from './outline.ts';
import { times } from './random.ts';
import { shadow, type Drawing, type Studio } from './studio.ts';
import { weave, wood } from './surfaces.ts';
import { dots, fill, posed, ring, softStroke, stroke, tag } from './svg.ts';

export type Prop = (studio: Studio, size: number) => Drawing;

export const plate =
  (glaze: string, trim: string): Prop =>
  (studio, size) => {
    const { random, defs, light } = studio;
    const r = size * 0.44;
    const outline = times(56, (index) => polar(r, (index * 360) / 56));
    const slope = (near: string, far: string, strength: number): string =>
      defs.linear(polar(r, light), polar(-r, light), [
        [0, near, strength],
        [0.5, near, 0],
        [0.5, far, 0],
        [1, far, strength],
      ]);
    const band = (share: number, paint: string, width: number): string =>
      tag('circle', { r: r * share, fill: 'none', stroke: paint, 'stroke-width': width });
    // The wall of a hollow is dark on the side that the light comes from.
    const hollow = defs.radial(polar(-r * 0.09, light), r * 0.95, [
      [0.72, '#000', 0],
      [0.84, '#000', 0.04],
      [1, '#000', 0.2],
    ]);
    const flecks = times(240, () =>
      polar(r * 0.98 * Math.sqrt(random.between(0, 1)), random.between(0, 360)),
    );
    const svg =
      shadow(studio, outline, 17) +
      tag('circle', { r, fill: glaze }) +
      band(0.72, hollow, r * 0.28) +
      band(0.86, slope('#fff', '#000', 0.22), 2.5) +
      stroke(dots(flecks), trim, 1.6, 0.3) +
      band(0.95, trim, 1.5) +
      band(0.993, trim, 5) +
      band(0.993, slope('#fff', '#000', 0.35), 5);
    return { outline, svg };
  };

export const board =
  (tone: string, grain: string): Prop =>
  (studio, size) => {
    const [x, y] = [size / 2, size * 0.34];
    const [neck, end] = [34, x + 170];
    // prettier-ignore
    const outline = smoothed([
      -x, -y + 44, -x, -y, -x + 44, -y, x - 70, -y, x, -y, x, -y + 70, x, -neck - 50, x, -neck, x + 60, -neck,
      end - 70, -neck - 10, end, -neck - 10, end, neck + 10, end - 70, neck + 10,
      x + 60, neck, x, neck, x, neck + 50, x, y - 70, x, y, x - 70, y, -x + 44, y, -x, y, -x, y - 44,
    ]);
    const { defs, light } = studio;
    const timber = wood([tone], grain, 2 * y)(studio, { width: x + end, height: 2 * y });
    const bevel = defs.linear(polar(y, light), polar(-y, light), [
      [0, '#fff', 0.3],
      [1, '#2a1608', 0.35],
    ]);
    const svg =
      shadow(studio, outline, 13) +
      defs.clipped(ring(outline), posed({ x: -x, y: -y }, 0, 1, timber), stroke(ring(outline), bevel, 8)) +
      tag('circle', {
        cx: end - 42,
        r: 12,
        fill: '#24170f',
        'fill-opacity': 0.8,
        stroke: grain,
        'stroke-width': 3,
      });
    return { outline, svg };
  };

export const napkin =
  (color: string, stripe: string): Prop =>
  (studio, size) => {
    const { random, defs } = studio;
    const [x, y] = [size / 2, size * 0.39];
    // Cloth never lies quite straight.
    const edge = (fromX: number, fromY: number, toX: number, toY: number): number[] =>
      [0, 0.03, 0.25, 0.5, 0.75, 0.97].flatMap((share) => [
        fromX + (toX - fromX) * share + random.spread(5),
        fromY + (toY - fromY) * share + random.spread(5),
      ]);
    const outline = smoothed(
      [...edge(-x, -y, x, -y), ...edge(x, -y, x, y), ...edge(x, y, -x, y), ...edge(-x, y, -x, -y)],
      2,
    );
    const stripes = (inset: number): string => `M${inset - x} ${-size}V${size}M${x - inset} ${-size}V${size}`;
    const svg =
      shadow(studio, outline, 5) +
      fill(ring(outline), weave(studio, color)) +
      defs.clipped(
        ring(outline),
        stroke(stripes(70), stripe, 16, 0.7),
        stroke(stripes(50) + stripes(90), stripe, 3.5, 0.7),
        // The crease left by folding.
        softStroke(`M0 ${-size}V${size}`, '#000', 14, 0.07, 3),
        stroke(`M3 ${-size}V${size}`, '#fff', 3, 0.14),
      ) +
      posed(
        ORIGIN,
        0,
        0.965,
        tag('path', {
          d: ring(outline),
          fill: 'none',
          stroke: '#000',
          'stroke-opacity': 0.14,
          'stroke-dasharray': '5 3',
        }),
      );
    return { outline, svg };
  };
