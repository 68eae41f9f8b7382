import { boundsOfPaths, transformPath } from '../geometry/path.ts';
import { fillParts, forEachSpan, pixelCount } from '../geometry/runs.ts';
import type { Runs } from '../geometry/runs.ts';
import { traceRings } from '../geometry/trace.ts';
import type { ShapeDefinition } from './definition.ts';

export interface Mask extends Runs {
  kind: 'mask';
}

const area = ({ runs }: Mask): number => pixelCount(runs);

export const mask: ShapeDefinition<Mask> = {
  noun: ['mask', 'masks'],
  problems: (shape) => (area(shape) > 0 ? [] : ['It has no pixels.']),
  bounds(shape) {
    const corners: number[] = [];
    forEachSpan(shape, (x, top, bottom) => corners.push(x, top, x + 1, bottom));
    return boundsOfPaths([corners]);
  },
  area,
  outline: (shape) => ({ rings: traceRings(shape) }),
  transform(shape, by) {
    const rings = traceRings(shape).map((ring) => transformPath(ring, by));
    const [width, height] = [Math.round(shape.width * by.sx), Math.round(shape.height * by.sy)];
    return { kind: 'mask', ...fillParts([rings], width, height) };
  },
};
