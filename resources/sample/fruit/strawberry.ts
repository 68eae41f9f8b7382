import { pathOf, ringContains } from '../../../shared/geometry/path.ts';
import { moved, polar } from '../outline.ts';
import { times } from '../random.ts';
import type { Drawing, Studio } from '../studio.ts';
import { fill, posed, ring, stroke, xy } from '../svg.ts';
import { ball, shine, silhouette } from './parts.ts';

const HALF = [0, -50, 24, -57, 50, -42, 54, -6, 36, 34, 14, 62, 0, 66];

export function strawberry(studio: Studio): Drawing {
  const { random, defs, light } = studio;
  const outline = silhouette(studio, HALF, 3);
  const within = pathOf(outline).map((value) => value * 0.92);
  const seeds = times(81, (index) => {
    const [row, column] = [Math.floor(index / 9), (index % 9) - 4 + (Math.floor(index / 9) % 2) / 2];
    // Columns crowd together towards the sides and the tip, as they would on a cone.
    const x = Math.sin(column * 0.34) * (54 - row * row * 0.3);
    return { x: x + random.spread(2), y: -34 + row * 11.5 - column * column * 0.3 + random.spread(2) };
  })
    .filter((point) => ringContains(within, point))
    .map((point) => `M${xy(point)}v2.4`)
    .join('');
  const crown = { x: 0, y: -46 };
  const sepals = [-24, 14, 52, 92, 130, 168, 206].map((mean) => {
    const degrees = mean + random.spread(12);
    const [left, tip, right] = [
      polar(20, degrees - 36),
      polar(random.between(32, 42), degrees),
      polar(20, degrees + 36),
    ].map(({ x, y }) => xy(moved(crown, { x, y: y * 0.78 })));
    return `M${xy(crown)}Q${left} ${tip}Q${right} ${xy(crown)}`;
  });
  const svg =
    fill(ring(outline), ball(studio, ['#ff6a50', '#e6252b', '#b41224', '#8c0c1e'], 58)) +
    shine(studio, 54, 0.6) +
    stroke(seeds, '#7c0818', 5.6, 0.36) +
    stroke(seeds, '#fbdc86', 2) +
    posed(polar(-2.5, light), 0, 1, fill(sepals.join(''), '#3c0810', 0.35)) +
    fill(
      sepals.join(''),
      defs.radial(crown, 38, [
        [0, '#8fbb4a'],
        [0.45, '#4c9236'],
        [1, '#2c6a2a'],
      ]),
    ) +
    stroke('M0 -46q-1 -10 5 -18', '#6f9c3a', 4.5);
  return { outline, svg };
}
