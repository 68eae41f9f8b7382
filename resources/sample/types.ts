import { round } from '../../shared/geometry/point.ts';
import type { Rect } from '../../shared/geometry/point.ts';
import type { Box } from '../../shared/shapes/box.ts';
import type { Polygon } from '../../shared/shapes/polygon.ts';

export interface SampleObject {
  label: string;
  shape: Box | Polygon;
  score?: number;
}

export interface SampleImage {
  /** Without an extension, as in `table_007`. */
  name: string;
  subset: 'train' | 'val' | 'test';
  width: number;
  height: number;
  svg: string;
  truth: SampleObject[];
  /** Boxes with scores. */
  predictions: SampleObject[];
}

/** An image that can still be altered: `picture` is what will go inside its `<svg>` element. */
export interface Draft extends Omit<SampleImage, 'name' | 'subset' | 'svg'> {
  picture: string;
}

export const boxOf = ({ x, y, w, h }: Rect): Box => ({
  kind: 'box',
  x: round(x, 2),
  y: round(y, 2),
  w: round(w, 2),
  h: round(h, 2),
});
