import { sharedRegion } from '../../geometry/overlap.ts';
import type { Parts } from '../../geometry/path.ts';
import type { Cuboid3d } from '../../shapes/cuboid-3d.ts';
import type { Arguments } from '../arguments.ts';
import { filtered } from '../filters.ts';
import type { Sample, Term } from '../metric.ts';
import { tidyShare } from '../regions.ts';
import { countedTerms } from './matching.ts';
import type { COUNTS, Overlaps } from './matching.ts';

function footprintOf({ position: [x, y], scale: [length, width], rotation: [, , yaw] }: Cuboid3d): Parts {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  const corner = (along: number, across: number): number[] => [
    x + along * length * cos - across * width * sin,
    y + along * length * sin + across * width * cos,
  ];
  return [[[...corner(-0.5, -0.5), ...corner(0.5, -0.5), ...corner(0.5, 0.5), ...corner(-0.5, 0.5)]]];
}

export function cuboidOverlap(a: Cuboid3d, b: Cuboid3d, isFromAbove: boolean): number {
  const shared = sharedRegion(footprintOf(a), footprintOf(b));
  const floorOf = ({ scale }: Cuboid3d): number => Math.abs(scale[0] * scale[1]);
  if (isFromAbove) return tidyShare(shared, floorOf(a), floorOf(b));
  const end = ({ position, scale }: Cuboid3d, side: number): number => position[2] + (side * scale[2]) / 2;
  const height = Math.max(0, Math.min(end(a, 1), end(b, 1)) - Math.max(end(a, -1), end(b, -1)));
  return tidyShare(shared * height, floorOf(a) * a.scale[2], floorOf(b) * b.scale[2]);
}

export function cuboidTerms(measure: keyof typeof COUNTS, sample: Sample, args: Arguments): Term[] {
  const overlaps: Overlaps = (truth, predictions) =>
    truth.map((a) =>
      predictions.map((b) => cuboidOverlap(a.shape as Cuboid3d, b.shape as Cuboid3d, args.iou_2d ?? false)),
    );
  const cuboids = filtered(sample, args, ({ shape }) => shape?.kind === 'cuboid-3d');
  return countedTerms(cuboids, measure, overlaps, args.iou_threshold ?? 0, args.enforce_label_match ?? true);
}
