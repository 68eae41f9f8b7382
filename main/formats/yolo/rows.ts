import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import type { Skeleton } from '../../../shared/shapes/skeleton.ts';
import { toNumber } from '../files/decode-text.ts';
import { skeletonOfTriples } from '../../../shared/model/keypoints.ts';
import { fieldsOf } from '../files/rows.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { MAX_CLASSES } from './config.ts';
import type { Config } from './config.ts';

export interface Row extends Pick<Annotation, 'score' | 'attributes'> {
  classIndex: number;
  /** In shares of the image's size. */
  shape: Shape;
  skeleton?: Skeleton;
  doubt?: { kind: string; message: string };
}

/** Without a third number, a point at the origin is absent. A model puts its confidence there instead. */
function skeletonIn(values: number[], numbers: number): Skeleton {
  const triples = Array.from({ length: values.length / numbers }, (_, i) => {
    const [x = 0, y = 0, third = x || y ? 2 : 0] = values.slice(i * numbers, (i + 1) * numbers);
    return [x, y, Number.isInteger(third) ? third : 1 + Math.round(third)];
  });
  return skeletonOfTriples(triples.flat());
}

/** Past twice the image's size in every column, these cannot be shares that overshoot a little. */
const PIXEL_LIKE = 2;

export function parseRow(text: string, pose: Config['pose']): Row {
  const [classIndex = 0, ...values] = fieldsOf(text, 5).map((cell) => {
    const value = toNumber(cell);
    if (value !== undefined) return value;
    throw new BadRow(`${quoted(cell)} is not a number. A row is a class index and its coordinates.`);
  });
  if (!Number.isInteger(classIndex) || classIndex < 0 || classIndex >= MAX_CLASSES) {
    throw new BadRow(`The class is ${classIndex}. It must be a whole number from 0 to ${MAX_CLASSES - 1}.`);
  }
  if (values.length < 4) {
    throw new BadRow(
      `This row has ${values.length + 1} numbers. A box needs five: class, x, y, width, height.`,
    );
  }
  const [x = 0, y = 0, w = 0, h = 0] = values;
  const box: Shape = { kind: 'box', x: x - w / 2, y: y - h / 2, w, h };
  const keypointNumbers = pose && values.length > 5 ? pose.count * pose.numbers : 0;
  const extra = (pose ? values.length === 5 + keypointNumbers : values.length % 2 === 1)
    ? values.pop()
    : undefined;
  const row: Row = { classIndex, shape: pose || values.length === 4 ? box : polygonOf(values) };

  if (pose && values.length !== 4 + keypointNumbers) {
    throw new BadRow(
      `This row has ${values.length + 1} numbers, and "kpt_shape" needs ${5 + keypointNumbers}. Correct one of them.`,
    );
  }
  if (pose && keypointNumbers > 0) row.skeleton = skeletonIn(values.slice(4), pose.numbers);
  if (extra !== undefined && extra >= 0 && extra <= 1) row.score = extra;
  else if (extra !== undefined && Number.isInteger(extra)) row.attributes = { track_id: extra };
  else if (extra !== undefined) throw new BadRow(`The last number, ${extra}, is no confidence. Remove it.`);
  if (extra !== undefined && row.shape.kind === 'polygon') {
    const message = 'This polygon has one number too many, which was read as its confidence or track.';
    row.doubt = { kind: 'odd-polygon', message };
  }
  if ([x, y, w, h].filter((value) => value > PIXEL_LIKE).length >= 2) {
    const message =
      'These look like pixels, so the shape lies far outside its image. YOLO needs shares from 0 to 1.';
    row.doubt = { kind: 'pixel-row', message };
  }
  return row;
}
