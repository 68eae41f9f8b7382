// Imitates a decent detector, with enough mistakes of each kind to make an evaluation worth reading.
import { clamp, rectBetween, round } from '../../shared/geometry/point.ts';
import type { Point, Rect } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import type { Box } from '../../shared/shapes/box.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import type { Random } from './random.ts';
import type { Scene } from './scene.ts';
import { boxOf, type SampleObject } from './types.ts';

const LOOKALIKES: Record<string, string> = { lemon: 'orange', orange: 'lemon', pear: 'apple' };

/** Moves each side by up to `share` of the size, but not out of the image. */
function jittered({ x, y, w, h }: Rect, share: number, { width, height }: Size, random: Random): Box {
  const corner = (left: number, top: number): Point => ({
    x: clamp(left + random.spread(share * w), 0, width),
    y: clamp(top + random.spread(share * h), 0, height),
  });
  return boxOf(rectBetween(corner(x, y), corner(x + w, y + h)));
}

export function predict(scene: Scene, random: Random): SampleObject[] {
  const guess = (label: string, bounds: Rect, error: number, low: number, high: number): SampleObject => ({
    label,
    shape: jittered(bounds, error, scene, random),
    score: round(random.between(low, high), 3),
  });

  const found = scene.truth.flatMap(({ label, shape }) => {
    const bounds = boundsOf(shape);
    const small = label === 'strawberry';
    if (random.chance(small ? 0.16 : 0.03)) return [];
    const lookalike = LOOKALIKES[label];
    // Mistakes score below the planted faults, so that the most confident disagreements are the real ones.
    if (lookalike && random.chance(0.1)) return [guess(lookalike, bounds, 0.07, 0.45, 0.72)];
    const hit = random.chance(small ? 0.4 : 0.15)
      ? guess(label, bounds, 0.16, 0.48, 0.8)
      : guess(label, bounds, 0.06, 0.8, 0.98);
    return random.chance(0.02) ? [hit, guess(label, bounds, 0.18, 0.3, 0.47)] : [hit];
  });
  const alarms = scene.decoys
    .filter(() => random.chance(0.2))
    .map((bounds) => guess(random.pick(['pear', 'lemon']), bounds, 0.12, 0.25, 0.62));
  return [...found, ...alarms];
}
