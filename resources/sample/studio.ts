import { distance } from '../../shared/geometry/point.ts';
import type { Point } from '../../shared/geometry/point.ts';
import { moved, ORIGIN, polar, scaled } from './outline.ts';
import { times, type Random } from './random.ts';
import { fill, ring, type Defs } from './svg.ts';

/** What everything in one image is drawn with. */
export interface Studio {
  random: Random;
  defs: Defs;
  /** Where the light comes from, in degrees in the frame of the thing being drawn. */
  light: number;
}

/** A thing drawn about its own origin. Its outline runs clockwise. */
export interface Drawing {
  outline: Point[];
  /** The ends of stalks and leaves, which lie outside the outline but need room too. */
  tips?: Point[];
  svg: string;
}

function grown(outline: readonly Point[], by: number): Point[] {
  return outline.map((point, index) => {
    const [before, after] = [outline.at(index - 1) ?? point, outline[(index + 1) % outline.length] ?? point];
    const normal = { x: after.y - before.y, y: before.x - after.x };
    return moved(point, scaled(normal, by / (distance(normal, ORIGIN) || 1)));
  });
}

/** Tight and dark where the thing touches the table, wider and fainter as it falls away from the light. */
export function shadow({ light }: Studio, outline: readonly Point[], height: number): string {
  const layers = Math.min(12, 2 + Math.round(height / 2.5));
  const step = Math.ceil(outline.length / 56);
  const coarse = outline.filter((_, index) => index % step === 0);
  return times(layers, (index) => {
    const reach = (index + 1) / layers;
    const fall = polar(-height * (0.1 + 0.75 * reach), light);
    const edge = grown(coarse, height * 0.5 * reach ** 1.6).map((point) => moved(point, fall));
    return fill(ring(edge), '#1c1210', (1.05 - 0.85 * reach) / layers);
  }).join('');
}
