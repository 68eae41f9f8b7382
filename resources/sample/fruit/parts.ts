// What the fruit have in common. Each is drawn upright about the origin; an apple is about 200 across.
import { pathOf, ringContains, verticesOf } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { mirrored, moved, ORIGIN, polar, smoothed } from '../outline.ts';
import { times } from '../random.ts';
import { shadow, type Drawing, type Studio } from '../studio.ts';
import { dots, fill, posed, ring, stroke } from '../svg.ts';

export type Skin = readonly [lit: string, body: string, shade: string, deep: string];

/** No fruit is quite symmetric, and no two are alike. */
export function silhouette({ random }: Studio, half: Path, wobble: number): Point[] {
  const nudge = (point: Point): Point => moved(point, { x: random.spread(wobble), y: random.spread(wobble) });
  return smoothed(pathOf(verticesOf(mirrored(half)).map(nudge)));
}

/** The paint of a ball under the light. It brightens again at the far rim, as light comes back off the table. */
export function ball(
  { defs, light }: Studio,
  [lit, body, shade, deep]: Skin,
  radius: number,
  at = ORIGIN,
): string {
  return defs.radial(
    polar(radius * 0.16, light, at),
    radius * 1.2,
    [
      [0, lit],
      [0.42, body],
      [0.72, shade],
      [0.9, deep],
      [1, shade],
    ],
    polar(radius * 0.42, light, at),
  );
}

export function shine({ defs, light }: Studio, radius: number, gloss: number, at = ORIGIN): string {
  return (
    defs.glow(polar(radius * 0.46, light, at), radius * 0.36, radius * 0.52, light, '#fff', 0.3) +
    defs.glow(polar(radius * 0.52, light, at), radius * 0.12, radius * 0.24, light, '#fff', gloss)
  );
}

/** Path data for up to `tries` dots, scattered within an outline. */
export function speckles({ random }: Studio, outline: readonly Point[], tries: number): string {
  const within = pathOf(outline.filter((_, index) => index % 6 === 0)).map((value) => value * 0.97);
  const points = times(tries, () => ({ x: random.between(-105, 105), y: random.between(-125, 125) }));
  return dots(points.filter((point) => ringContains(within, point)));
}

export const stem = (d: string, width: number): string =>
  stroke(d, '#46290f', width) + stroke(d, '#96703c', width * 0.35, 0.8);

/** Grows upwards from the origin. */
export function leaf(studio: Studio): Drawing {
  const { random, defs } = studio;
  const bend = random.between(-14, 14);
  const curve = ({ x, y }: Point): Point => ({ x: x + bend * (y / 100) ** 2, y });
  const blade = [0, -124, 5, -104, 25, -78, 29, -44, 17, -16, 0, -4];
  const outline = smoothed(mirrored(blade), 2).map(curve);
  const [lit, dark] = random.pick([
    ['#6fa53f', '#2f6428'],
    ['#5a9648', '#1f5230'],
  ]);
  const paint = defs.linear({ x: -26, y: -80 }, { x: 30, y: -40 }, [
    [0, lit],
    [1, dark],
  ]);
  const rib = `M0 4Q0 -56 ${Math.round(bend * 1.2)} -112`;
  const veins = times(5, (index) => {
    const { x, y } = curve({ x: 0, y: -18 - index * 15 });
    const reach = 20 - Math.abs(index - 1.5) * 3;
    return `M${Math.round(x - reach)} ${y - 19}q4 10 ${reach} 19q${reach - 4} -9 ${reach} -19`;
  });
  const svg =
    fill(ring(outline), paint) +
    fill(ring(outline.filter(({ x, y }) => x >= curve({ x: 0, y }).x - 1)), '#0c3010', 0.2) +
    stroke(veins.join(''), '#c4e08c', 1, 0.35) +
    stroke(rib, '#a9c96f', 2.2, 0.9);
  return { outline, svg };
}

export function attachedLeaf(studio: Studio, at: Point, degrees: number, scale: number): string {
  const turned = { ...studio, light: studio.light - degrees };
  const { outline, svg } = leaf(turned);
  return posed(at, degrees, scale, shadow(turned, outline, 9), svg);
}
