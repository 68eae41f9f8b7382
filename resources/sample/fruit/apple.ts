import { times } from '../random.ts';
import type { Drawing, Studio } from '../studio.ts';
import { fill, ring, stroke, xy } from '../svg.ts';
import { attachedLeaf, ball, shine, silhouette, speckles, stem, type Skin } from './parts.ts';

const HALF = [0, -86, 24, -98, 64, -90, 98, -50, 104, 6, 84, 60, 48, 95, 16, 97, 0, 93];

const VARIETIES: [Variety, ...Variety[]] = [
  { skin: ['#f4644a', '#d3272b', '#9c1424', '#700d1e'], blush: '#f7b548', streak: '#7d0c1c' },
  { skin: ['#fb9a5a', '#e5452f', '#b32226', '#86161f'], blush: '#f6d55e', streak: '#a8141f' },
  { skin: ['#d9ec7c', '#a3cb3e', '#6c9c28', '#4d7a20'], blush: '#eee170', streak: '#7fae2e' },
];

interface Variety {
  skin: Skin;
  blush: string;
  streak: string;
}

export function apple(studio: Studio): Drawing {
  const { random, defs } = studio;
  const { skin, blush, streak } = random.pick(VARIETIES);
  const outline = silhouette(studio, HALF, 3);
  const well = { x: 0, y: -56 };
  // Streaks run from the stalk to the base like meridians, and so show the roundness.
  const meridian = (): string => {
    const across = random.between(-1, 1);
    const shoulder = { x: across * 70, y: -32 - 60 * Math.abs(across) };
    const end = { x: across * random.between(62, 78), y: random.between(10, 64) };
    return `M${xy(well)}C${xy(shoulder)} ${xy({ x: across * 112, y: -30 })} ${xy(end)}`;
  };
  const streaks = (color: string, width: number): string =>
    stroke(times(9, meridian).join(''), color, width, 0.1);
  const svg =
    fill(ring(outline), ball(studio, skin, 102)) +
    defs.clipped(
      ring(outline),
      defs.glow({ x: random.spread(70), y: random.between(-50, 30) }, 62, 78, 0, blush, 0.42),
      streaks(streak, 6),
      streaks(streak, 2.5),
      streaks(blush, 2),
      defs.glow(well, 52, 30, 0, blush, 0.6),
      defs.glow({ x: 0, y: -58 }, 32, 16, 0, '#3a2408', 0.8),
    ) +
    stroke(speckles(studio, outline, 130), '#fff0c0', 1.7, 0.4) +
    shine(studio, 100, 0.7) +
    (random.chance(0.5) ? attachedLeaf(studio, { x: 2, y: -72 }, random.pick([-84, 76]), 0.68) : '') +
    stem('M0 -55Q-2 -78 10 -97', 6.5);
  return { outline, tips: [{ x: 10, y: -100 }], svg };
}
