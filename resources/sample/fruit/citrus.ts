import { pathOf } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { ORIGIN, polar, scaled, smoothed } from '../outline.ts';
import { times } from '../random.ts';
import type { Drawing, Studio } from '../studio.ts';
import { fill, line, posed, ring, stroke } from '../svg.ts';
import { attachedLeaf, ball, shine, silhouette, speckles, type Skin } from './parts.ts';

const ORANGE: Skin = ['#ffbd4a', '#fb8f14', '#e0680a', '#b84c08'];
const LEMON: Skin = ['#fff48e', '#fbdb2c', '#e2b013', '#bf8c0e'];
const LEMON_HALF = [0, -108, 12, -104, 19, -88, 52, -70, 73, -28, 73, 24, 54, 68, 20, 88, 11, 100, 0, 101];

/** Each pore is a dark dot with a lit edge. */
function peel(studio: Studio, outline: readonly Point[], skin: Skin): string {
  const pores = speckles(studio, outline, 520);
  return (
    stroke(pores, skin[3], 2.6, 0.2) +
    posed(polar(-1.6, studio.light), 0, 1, stroke(pores, '#fff6c8', 1.7, 0.26))
  );
}

export function lemon(studio: Studio): Drawing {
  const outline = silhouette(studio, LEMON_HALF, 3);
  const svg =
    fill(ring(outline), ball(studio, LEMON, 90)) +
    studio.defs.clipped(ring(outline), studio.defs.glow({ x: 0, y: 102 }, 36, 32, 0, '#93a52a', 0.6)) +
    shine(studio, 74, 0.65) +
    peel(studio, outline, LEMON);
  return { outline, svg };
}

export function orange(studio: Studio): Drawing {
  const { random } = studio;
  const outline = smoothed(pathOf(times(14, (index) => polar(96 + random.spread(2), (index * 360) / 14))));
  return { outline, svg: random.chance(0.45) ? halved(studio, outline) : whole(studio, outline) };
}

function whole(studio: Studio, outline: readonly Point[]): string {
  const { random, defs } = studio;
  const at = { x: 0, y: -random.between(20, 50) };
  const calyx = times(10, (index) => polar(index % 2 ? 5 : 10, index * 36, at));
  return (
    fill(ring(outline), ball(studio, ORANGE, 94)) +
    shine(studio, 94, 0.45) +
    peel(studio, outline, ORANGE) +
    defs.glow(at, 26, 22, 0, '#a84606', 0.55) +
    (random.chance(0.5) ? attachedLeaf(studio, at, random.pick([-115, 110]), 0.8) : '') +
    fill(ring(calyx), '#5c7226') +
    stroke(line([at, at]), '#b9b566', 5)
  );
}

function halved(studio: Studio, outline: readonly Point[]): string {
  const { random, defs, light } = studio;
  const [pale, rich] = random.pick([
    ['#ffbe45', '#f7860d'],
    ['#ffb238', '#f2760c'],
    ['#fb8a3c', '#c92c24'],
  ]);
  const flesh = defs.radial(ORIGIN, 80, [
    [0.1, pale],
    [1, rich],
  ]);
  const walls = times(10, (index) => index * 36 + random.spread(6));
  const segments = walls.map((from, index) => {
    const to = walls[index + 1] ?? (walls[0] ?? 0) + 360;
    const middle = (from + to) / 2;
    const side = (degrees: number): Point[] => [polar(14, degrees), polar(62, degrees), polar(78, degrees)];
    const wedge = smoothed(
      pathOf([polar(4, middle), ...side(from), polar(79, middle), ...side(to).reverse()]),
      2,
    );
    return ring(wedge.map((point) => polar(3, middle, point)));
  });
  const juice = (): string =>
    times(70, () => {
      const [radius, degrees] = [random.between(18, 66), random.between(0, 360)];
      return line([
        polar(radius, degrees),
        polar(radius + random.between(5, 13), degrees + random.spread(2)),
      ]);
    }).join('');
  return (
    fill(
      ring(outline),
      defs.linear(polar(94, light), polar(-94, light), [
        [0, '#ffa526'],
        [1, '#dd640a'],
      ]),
    ) +
    fill(ring(outline.map((point) => scaled(point, 0.945))), '#ffd684') +
    fill(ring(outline.map((point) => scaled(point, 0.915))), '#fff1d0') +
    fill(segments.join(''), flesh) +
    stroke(juice(), rich, 2.4, 0.35) +
    stroke(juice(), '#fff0c4', 1.7, 0.38) +
    defs.glow(polar(40, light), 30, 48, light, '#fff', 0.24)
  );
}
