// How a family of models wants its picture, and what its outputs mean.
import type { Rect, Transform } from '../geometry/point.ts';
import type { Annotation, Size } from '../model/dataset.ts';

export interface Tensor {
  dims: readonly number[];
  data: Float32Array;
}

/** `letterbox` keeps the proportions and pads evenly, `corner` pads right and below, and `crop` takes the middle. */
export type Fit = 'letterbox' | 'corner' | 'stretch' | 'crop';

export interface Preparation {
  fit: Fit;
  /** The share of the shorter side that `crop` takes. */
  cropShare?: number;
  /** A value is the byte less the mean, over the deviation. Both are in the model's order of channels. */
  mean: readonly number[];
  deviation: readonly number[];
  order: 'rgb' | 'bgr';
}

export interface Interpretation {
  /** Of the model's input, and of the image. */
  input: Size;
  image: Size;
  /** The part of the image that the model saw. */
  area: Rect;
  /** From pixels of the input to pixels of the image. */
  toImage: Transform;
  classes: number;
  labelOf(index: number): string;
  /** What scores no more than this is left out. */
  confidence: number;
  /** Of two of a class that overlap more, the weaker is left out. */
  overlap?: number;
  /** For a classifier: every class that passes, and not only the best. */
  isThorough?: boolean;
  head?: 'v5' | 'v8' | 'end-to-end';
  /** How many points a pose has. */
  keypoints?: number;
}

export interface Layout extends Preparation {
  id: string;
  /** In pixels of the image. */
  interpret(outputs: Tensor[], context: Interpretation): Annotation[];
}

export const UNIT = { mean: [0, 0, 0], deviation: [255, 255, 255], order: 'rgb' } as const;
export const IMAGENET = {
  mean: [123.675, 116.28, 103.53],
  deviation: [58.395, 57.12, 57.375],
  order: 'rgb',
} as const;

/** `area` of the image is scaled to `inner`, and put at `left` and `top` in the input. */
export interface Placement {
  area: Rect;
  inner: Size;
  left: number;
  top: number;
  toImage: Transform;
}

export function placement(image: Size, input: Size, { fit, cropShare = 1 }: Preparation): Placement {
  const scales = [input.width / image.width, input.height / image.height];
  const scaled = ({ width, height }: Size, by: number): Size => ({
    width: Math.max(1, Math.round(width * by)),
    height: Math.max(1, Math.round(height * by)),
  });
  const taken = fit === 'crop' ? scaled(input, cropShare / Math.max(...scales)) : image;
  const inner = fit === 'letterbox' || fit === 'corner' ? scaled(image, Math.min(...scales)) : input;
  const area = {
    x: (image.width - taken.width) >> 1,
    y: (image.height - taken.height) >> 1,
    w: taken.width,
    h: taken.height,
  };
  const [left, top] =
    fit === 'letterbox' ? [(input.width - inner.width) >> 1, (input.height - inner.height) >> 1] : [0, 0];
  const [sx, sy] = [area.w / inner.width, area.h / inner.height];
  return { area, inner, left, top, toImage: { sx, sy, dx: area.x - left * sx, dy: area.y - top * sy } };
}
