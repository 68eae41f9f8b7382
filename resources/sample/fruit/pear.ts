import { polar } from '../outline.ts';
import type { Drawing, Studio } from '../studio.ts';
import { fill, ring, softStroke, stroke } from '../svg.ts';
import { attachedLeaf, shine, silhouette, speckles, stem, type Skin } from './parts.ts';

const HALF = [0, -122, 25, -118, 39, -84, 46, -42, 78, -2, 92, 50, 70, 102, 26, 120, 0, 115];

const SKINS: [Skin, ...Skin[]] = [
  ['#e3e87e', '#b6c446', '#849a2c', '#566a1c'],
  ['#f3e688', '#d3c24c', '#a3932e', '#6f621c'],
];

export function pear(studio: Studio): Drawing {
  const { random, defs, light } = studio;
  const [lit, body, shade, deep] = random.pick(SKINS);
  const outline = silhouette(studio, HALF, 4);
  const [belly, neck] = [
    { x: 0, y: 42 },
    { x: 0, y: -68 },
  ];
  // One gradient cannot round both belly and neck, so the shade follows the outline instead.
  const rim = ring(outline.filter((_, index) => index % 3 === 0).map((point) => polar(13, light, point)));
  const svg =
    defs.clipped(
      ring(outline),
      fill(
        'M-110 -140H110V140H-110Z',
        defs.linear(polar(70, light), polar(-130, light), [
          [0, body],
          [0.4, body],
          [1, shade],
        ]),
      ),
      defs.glow(
        polar(-26, light + random.spread(70), belly),
        66,
        78,
        0,
        '#dd5f2c',
        random.between(0.2, 0.65),
      ),
      softStroke(rim, deep, 58, 0.42, 9),
      defs.glow(polar(26, light, belly), 70, 76, 0, lit, 0.9),
      defs.glow(polar(14, light, neck), 28, 62, 0, lit, 0.8),
      defs.glow({ x: 0, y: -120 }, 34, 30, 0, '#8a6224', 0.65),
      defs.glow({ x: 0, y: 117 }, 22, 13, 0, '#4d3512', 0.8),
    ) +
    stroke(speckles(studio, outline, 420), '#6d5a1c', 1.7, 0.35) +
    shine(studio, 76, 0.45, belly) +
    (random.chance(0.3) ? attachedLeaf(studio, { x: 1, y: -124 }, 112, 0.7) : '') +
    stem('M0 -114Q-1 -136 14 -152', 7);
  return {
    outline,
    tips: [
      { x: 14, y: -152 },
      { x: 45, y: -115 },
      { x: 78, y: -92 },
    ],
    svg,
  };
}
