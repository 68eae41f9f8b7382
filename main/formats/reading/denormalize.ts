import { degreesOf, rectAtAngle } from '../../../shared/geometry/hull.ts';
import { verticesOf } from '../../../shared/geometry/path.ts';
import { distance, round, transformRect } from '../../../shared/geometry/point.ts';
import type { AnnotationContent, Size } from '../../../shared/model/dataset.ts';
import { handlesOf, transformShape } from '../../../shared/shapes/index.ts';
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
  const scale = (value: number, i: number): number => toPixels(value, i % 2 ? height : width);
  if (shape.kind === 'skeleton') return { ...shape, points: shape.points.map(scale) };
  const by = { sx: width, sy: height, dx: 0, dy: 0 };
  // Its angle is already that on the image.
  if ('angle' in shape) return { ...shape, ...transformRect(shape, by) };
  if (shape.kind !== 'polygon') return transformShape(shape, by);
  return { kind: 'polygon', parts: shape.parts.map((rings) => rings.map((ring) => ring.map(scale))) };
}

/** Turns coordinates that are shares of the image's size into pixels. */
export const denormalize = <A extends AnnotationContent>(annotation: A, size: Size): A =>
  annotation.shape ? { ...annotation, shape: shapeInPixels(annotation.shape, size) } : annotation;

const CORNER_TOLERANCE_PX = 0.01;

/** A four-point polygon as the turned box that it is. One that is not quite a rectangle stays as it is. */
export function asTurnedBox<A extends AnnotationContent>(annotation: A): A {
  const corners = annotation.shape?.kind === 'polygon' ? verticesOf(annotation.shape.parts.flat(2)) : [];
  const [first, second] = corners;
  if (!first || !second || corners.length !== 4) return annotation;
  const shape: Shape = { kind: 'rotated-box', ...rectAtAngle(corners, degreesOf(first, second), 3) };
  const fits = corners.every((corner) =>
    handlesOf(shape)
      .slice(0, 4)
      .some((own) => distance(own, corner) <= CORNER_TOLERANCE_PX),
  );
  return fits ? { ...annotation, shape } : annotation;
}
