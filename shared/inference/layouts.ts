import { UserError } from '../errors.ts';
import { runsFromRanges } from '../geometry/runs.ts';
import { transformRect } from '../geometry/point.ts';
import type { Annotation } from '../model/dataset.ts';
import { gridOf, gridPlaces, valueAt } from './grids.ts';
import { IMAGENET, UNIT } from './layout.ts';
import type { Interpretation, Layout, Tensor } from './layout.ts';
import { boxOn, DETECTORS } from './ultralytics.ts';

const mismatch = (dims: readonly number[], classes: number): UserError =>
  new UserError(
    `Its output is ${dims.join(' x ')}, which does not fit ${classes} class names. Add it again with the right task and names.`,
  );

/** Some exports end in a softmax or a sigmoid, and others do not. */
function asShares(values: number[]): number[] {
  if (values.every((value) => value >= 0 && value <= 1)) return values;
  if (values.length === 1) return values.map((value) => 1 / (1 + Math.exp(-value)));
  const highest = values.reduce((a, b) => Math.max(a, b));
  const powers = values.map((value) => Math.exp(value - highest));
  const sum = powers.reduce((a, b) => a + b);
  return powers.map((power) => power / sum);
}

/** The best class, and where each has a score of its own, every one that is likelier than not. */
function classify(
  [output]: Tensor[],
  { labelOf, classes, confidence, isThorough }: Interpretation,
): Annotation[] {
  const [first = 0, ...others] = asShares([...(output?.data ?? [])]);
  const shares = others.length === 0 && classes === 2 ? [1 - first, first] : [first, ...others];
  if (shares.length !== classes) throw mismatch(output?.dims ?? [], classes);
  return shares
    .map((score, index) => ({ label: labelOf(index), score }))
    .sort((a, b) => b.score - a.score)
    .filter(({ score }, place) => score > confidence && (isThorough || place === 0 || score > 0.5));
}

/** TensorFlow's models have the classes last. */
function withPlanesFirst({ dims, data }: Tensor, classes: number): Tensor {
  const [, height = 0, width = 0, last] = dims;
  if (dims.length !== 4 || height === classes || height === 1 || (last !== classes && last !== 1))
    return { dims, data };
  const cells = height * width;
  return {
    dims: [1, last, height, width],
    data: data.map((_, at) => data[(at % cells) * last + Math.floor(at / cells)] as number),
  };
}

/** Rows of an image's number, a class, a score and two corners as shares. A negative number ends the list. */
function ssd(
  outputs: Tensor[],
  { input, image, toImage, confidence, labelOf }: Interpretation,
): Annotation[] {
  const data = outputs.find(({ dims }) => dims.at(-1) === 7)?.data;
  if (!data) throw new UserError('It has no output with rows of 7. Add it again with another task.');
  const found: Annotation[] = [];
  for (let at = 0; at < data.length && (data[at] as number) >= 0; at += 7) {
    const [index = 0, score = 0, left = 0, top = 0, right = 0, bottom = 0] = data.subarray(at + 1, at + 7);
    const box = transformRect(
      { x: left, y: top, w: right - left, h: bottom - top },
      { sx: input.width, sy: input.height, dx: 0, dy: 0 },
    );
    const shape = boxOn(image, transformRect(box, toImage));
    if (score > confidence && shape) found.push({ label: labelOf(index), score, shape });
  }
  return found;
}

/** A plane of scores for each class, one plane for a single class, or one plane of class numbers. */
function semantic([output]: Tensor[], context: Interpretation): Annotation[] {
  const { dims, data } = withPlanesFirst(output ?? { dims: [], data: new Float32Array() }, context.classes);
  const [grid, { width, height }] = [gridOf(dims), context.image];
  const cells = grid.width * grid.height;
  const planes = Array.from({ length: data.length / cells }, (_, i) =>
    data.subarray(i * cells, (i + 1) * cells),
  );
  if (planes.length !== 1 && planes.length !== context.classes) throw mismatch(dims, context.classes);
  const isNumbered = planes.length === 1 && context.classes > 1 && data.every(Number.isInteger);
  const threshold = planes.length === 1 && data.every((value) => value >= 0 && value <= 1) ? 0.5 : 0;
  const winners = Int32Array.from({ length: cells }, (_, at) => {
    if (planes.length === 1)
      return isNumbered ? (data[at] as number) : (data[at] as number) > threshold ? context.classes - 1 : -1;
    let best = 0;
    for (let i = 1; i < planes.length; i++)
      if ((data[i * cells + at] as number) > (data[best * cells + at] as number)) best = i;
    return best;
  });
  // Scores are interpolated only where neighbouring cells disagree.
  function classAt(x: number, y: number): number {
    if (isNumbered) return winners[Math.round(y) * grid.width + Math.round(x)] as number;
    if (planes.length === 1) return valueAt(data, grid, x, y) > threshold ? context.classes - 1 : -1;
    const [above, below] = [Math.floor(y) * grid.width, Math.ceil(y) * grid.width];
    const first = winners[above + Math.floor(x)] as number;
    if (
      first === winners[above + Math.ceil(x)] &&
      first === winners[below + Math.floor(x)] &&
      first === winners[below + Math.ceil(x)]
    )
      return first;
    const scores = planes.map((plane) => valueAt(plane, grid, x, y));
    return scores.indexOf(Math.max(...scores));
  }
  const [[across, down], ranges] = [gridPlaces(grid, context), new Map<number, [number, number][]>()];
  for (let x = 0; x < width; x++)
    for (let y = 0, start = 0, open = -1; y <= height; y++) {
      const index = y < height ? classAt(across[x] as number, down[y] as number) : -1;
      if (index === open) continue;
      if (open >= 0)
        ranges
          .set(open, ranges.get(open) ?? [])
          .get(open)
          ?.push([x * height + start, x * height + y]);
      [start, open] = [y, index];
    }
  return [...ranges]
    .map(([index, own]): Annotation => ({
      label: context.labelOf(index),
      shape: { kind: 'mask', ...runsFromRanges(own, width, height) },
    }))
    .filter(({ label = '' }) => !/^_*background_*$/i.test(label));
}

export const EMBEDDING = 'embedding';

/** Plugins add theirs. */
export const LAYOUTS: Layout[] = [
  ...DETECTORS,
  { id: 'classify', fit: 'crop', ...UNIT, interpret: classify },
  { id: 'classifier', fit: 'crop', cropShare: 224 / 256, ...IMAGENET, interpret: classify },
  { id: 'ssd', fit: 'stretch', mean: [0, 0, 0], deviation: [1, 1, 1], order: 'bgr', interpret: ssd },
  { id: 'semantic', fit: 'stretch', ...IMAGENET, interpret: semantic },
  { id: EMBEDDING, fit: 'stretch', ...IMAGENET, interpret: () => [] },
];
