// Ultralytics' detectors. A row is a box, its scores and then what the task adds; the three heads differ in the rest.
import { UserError } from '../errors.ts';
import { clamp, rectBetween, round, transformRect } from '../geometry/point.ts';
import type { Rect } from '../geometry/point.ts';
import { pixelCount } from '../geometry/runs.ts';
import type { Size } from '../model/dataset.ts';
import type { Shape } from '../shapes/index.ts';
import { gridOf, maskWherePositive } from './grids.ts';
import { UNIT } from './layout.ts';
import type { Interpretation, Layout, Tensor } from './layout.ts';
import { MOST_DETECTIONS, suppressed } from './suppress.ts';
import type { Candidate } from './suppress.ts';

interface Detection extends Candidate {
  /** The numbers that the task adds. */
  extra(place: number): number;
}

const USUAL_OVERLAP = { v5: 0.45, v8: 0.7 };
const SEEN_FROM = 0.5;

/** In pixels of the input. */
function detections(
  outputs: Tensor[],
  context: Interpretation,
  extras: number,
  isTurned = false,
): Detection[] {
  const { head = 'v8', classes, confidence } = context;
  const { dims = [], data = new Float32Array() } = outputs.find((each) => each.dims.length === 3) ?? {};
  const [, down = 0, across = 0] = dims;
  const [count, length, rowStep, step] =
    head === 'v8' ? [across, down, 1, across] : [down, across, across, 1];
  const scoresAt = head === 'v8' ? 4 : 5;
  const extrasAt = head === 'end-to-end' ? 6 : scoresAt + classes;
  if (length !== extrasAt + extras)
    throw new UserError(
      `Its output is ${dims.join(' x ') || 'no table'}, where this task and head need rows of ${extrasAt + extras} for ${classes} classes. Add it again with the right ones.`,
    );
  const found: Detection[] = [];
  for (let row = 0; row < count; row++) {
    const start = row * rowStep;
    let score = head === 'end-to-end' ? (data[start + 4] as number) : 0;
    let index = head === 'end-to-end' ? (data[start + 5] as number) : 0;
    if (!Number.isInteger(index))
      throw new UserError(
        'Its rows hold no class numbers, so its head is not end-to-end. Add it again with another.',
      );
    if (head === 'v5' && (data[start + 4] as number) <= confidence) continue;
    for (let i = 0, at = start + scoresAt * step; head !== 'end-to-end' && i < classes; i++, at += step)
      if ((data[at] as number) > score) [score, index] = [data[at] as number, i];
    if (head === 'v5') score *= data[start + 4] as number;
    if (!(score > confidence)) continue;
    const at = (place: number): number => data[start + place * step] as number;
    const [a, b, c, d] = [at(0), at(1), at(2), at(3)];
    const box =
      head === 'end-to-end' && !isTurned
        ? { x: a, y: b, w: c - a, h: d - b }
        : { x: a - c / 2, y: b - d / 2, w: c, h: d };
    found.push({
      ...box,
      score,
      index,
      angle: isTurned ? at(extrasAt) : undefined,
      extra: (place) => at(extrasAt + place),
    });
  }
  return head === 'end-to-end'
    ? found.slice(0, MOST_DETECTIONS)
    : suppressed(found, context.overlap ?? USUAL_OVERLAP[head]);
}

const rounded = ({ x, y, w, h }: Rect): Rect => ({
  x: round(x, 2),
  y: round(y, 2),
  w: round(w, 2),
  h: round(h, 2),
});

/** Undefined if none of it is on the image. */
export function boxOn({ width, height }: Size, { x, y, w, h }: Rect): Shape | undefined {
  const [from, to] = [
    { x: clamp(x, 0, width), y: clamp(y, 0, height) },
    { x: clamp(x + w, 0, width), y: clamp(y + h, 0, height) },
  ];
  return to.x > from.x && to.y > from.y ? { kind: 'box', ...rounded(rectBetween(from, to)) } : undefined;
}

function layout(
  id: string,
  extrasOf: (outputs: Tensor[], context: Interpretation) => number,
  shapesOf: (
    detection: Detection,
    box: Rect,
    context: Interpretation,
    outputs: Tensor[],
  ) => (Shape | undefined)[],
): Layout {
  return {
    id,
    fit: 'letterbox',
    ...UNIT,
    interpret(outputs, stated) {
      // Where sizes are left open, only the output shows that a model is NMS-free.
      const [, down, across = 0] = outputs.find(({ dims }) => dims.length === 3)?.dims ?? [];
      const context: Interpretation =
        stated.head === 'v8' && down === MOST_DETECTIONS && across < down
          ? { ...stated, head: 'end-to-end' }
          : stated;
      return detections(outputs, context, extrasOf(outputs, context), id === 'obb').flatMap((each, place) => {
        const shapes = shapesOf(each, transformRect(each, context.toImage), context, outputs).filter(Boolean);
        const group = shapes.length > 1 ? place + 1 : undefined;
        return shapes.map((shape) => ({
          label: context.labelOf(each.index),
          score: each.score,
          shape,
          group,
        }));
      });
    },
  };
}

const prototypesIn = (outputs: Tensor[]): Tensor =>
  outputs.find(({ dims }) => dims.length === 4) ?? { dims: [], data: new Float32Array() };

function maskOf(
  { extra, ...own }: Detection,
  box: Rect,
  context: Interpretation,
  outputs: Tensor[],
): [Shape?] {
  const { dims, data } = prototypesIn(outputs);
  const grid = gridOf(dims);
  const values = new Float32Array(grid.width * grid.height);
  const near = transformRect(own, {
    sx: grid.width / context.input.width,
    sy: grid.height / context.input.height,
    dx: 0,
    dy: 0,
  });
  const [left, right] = [Math.max(0, Math.floor(near.x) - 1), Math.min(grid.width, near.x + near.w + 1)];
  for (let plane = 0; plane < (dims[1] ?? 0); plane++) {
    const weight = extra(plane);
    for (let y = Math.max(0, Math.floor(near.y) - 1); y < Math.min(grid.height, near.y + near.h + 1); y++)
      for (let at = y * grid.width + left, end = y * grid.width + right; at < end; at++)
        (values[at] as number) += weight * (data[plane * values.length + at] as number);
  }
  const mask = maskWherePositive(values, grid, box, context);
  return pixelCount(mask.runs) > 0 ? [mask] : [];
}

/** A point has two numbers, or three with its confidence. */
function poseLength(outputs: Tensor[], { head, classes }: Interpretation): number {
  const dims = outputs.find((each) => each.dims.length === 3)?.dims ?? [];
  return head === 'end-to-end'
    ? (dims[2] ?? 0) - 6
    : head === 'v5'
      ? (dims[2] ?? 0) - 5 - classes
      : (dims[1] ?? 0) - 4 - classes;
}

function poseOf(
  { extra }: Detection,
  box: Rect,
  context: Interpretation,
  outputs: Tensor[],
): (Shape | undefined)[] {
  const { toImage, image } = context;
  const length = poseLength(outputs, context);
  const each = length === 2 * (context.keypoints ?? 0) ? 2 : 3;
  const starts = Array.from({ length: length / each }, (_, point) => point * each);
  const visibility = starts.map((at) => (each === 2 || extra(at + 2) >= SEEN_FROM ? 2 : 0));
  const points = starts.flatMap((at) => [
    round(clamp(extra(at) * toImage.sx + toImage.dx, 0, image.width), 2),
    round(clamp(extra(at + 1) * toImage.sy + toImage.dy, 0, image.height), 2),
  ]);
  return [boxOn(image, box), visibility.some(Boolean) ? { kind: 'skeleton', points, visibility } : undefined];
}

export const DETECTORS: Layout[] = [
  layout(
    'detect',
    () => 0,
    (_, box, { image }) => [boxOn(image, box)],
  ),
  layout('segment', (outputs) => prototypesIn(outputs).dims[1] ?? NaN, maskOf),
  layout('pose', poseLength, poseOf),
  layout(
    'obb',
    () => 1,
    ({ angle = 0 }, box) => [
      { kind: 'rotated-box', ...rounded(box), angle: round((angle * 180) / Math.PI, 2) },
    ],
  ),
];
