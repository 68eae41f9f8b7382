import { round } from '../../../shared/geometry/point.ts';
import type { AnnotationContent, Size } from '../../../shared/model/dataset.ts';
import { transformShape } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';

/** Files hold six decimals, so a pixel value is only known this closely. The roundest one in reach is meant. */
function toPixels(share: number, side: number): number {
  const value = share * side;
  for (const digits of [0, 1, 2]) {
    if (Math.abs(round(value, digits) - value) <= side * 1e-6) return round(value, digits);
  }
  return round(value, 4);
}

function shapeInPixels(shape: Shape, { width, height }: Size): Shape {
  if (shape.kind === 'box') {
    const [x, w] = [toPixels(shape.x, width), toPixels(shape.w, width)];
    return { kind: 'box', x, y: toPixels(shape.y, height), w, h: toPixels(shape.h, height) };
  }
  if (shape.kind !== 'polygon') return transformShape(shape, { sx: width, sy: height, dx: 0, dy: 0 });
  const scale = (value: number, i: number): number => toPixels(value, i % 2 ? height : width);
  return { kind: 'polygon', parts: shape.parts.map((rings) => rings.map((ring) => ring.map(scale))) };
}

/** Turns coordinates that are shares of the image's size into pixels. */
export const denormalize = <A extends AnnotationContent>(annotation: A, size: Size): A =>
  annotation.shape ? { ...annotation, shape: shapeInPixels(annotation.shape, size) } : annotation;
