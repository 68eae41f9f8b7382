import { isDeepStrictEqual } from 'node:util';
import { boundsOfPaths } from '../../../shared/geometry/path.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import { highestGroup } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { isJsonObject, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Skeleton } from '../../../shared/shapes/skeleton.ts';
import { toNumber, toNumbers } from '../files/decode-text.ts';
import { skeletonOfTriples } from '../../../shared/model/keypoints.ts';
import { BadRow } from '../reading/reporter.ts';
import { isOn, maskOf, quoted, sourceIdOf } from '../reading/values.ts';
import { onlyEncloses } from './limits.ts';

type Doubt = (kind: string, message: string) => void;

// prettier-ignore
const OWN_KEYS = new Set([
  'id', 'image_id', 'category_id', 'bbox', 'area', 'segmentation', 'iscrowd', 'score', 'attributes',
  'keypoints', 'num_keypoints', 'caption',
]);

export function statedBox(bbox: Json | undefined): Rect | undefined {
  if (bbox == null || (Array.isArray(bbox) && bbox.length === 0)) return undefined;
  const numbers = toNumbers(bbox);
  if (numbers?.length !== 4) {
    throw new BadRow(`"bbox" is ${quoted(bbox)}. It must be four numbers: x, y, width and height.`);
  }
  const [x = 0, y = 0, w = 0, h = 0] = numbers;
  return { x, y, w, h };
}

function outlineOf(segmentation: Json | undefined, box: Rect | undefined, doubt: Doubt): Shape | undefined {
  if (isJsonObject(segmentation)) return maskOf(segmentation);
  if (segmentation == null || segmentation === '') return undefined;
  const isFlat = !Array.isArray(segmentation) || !segmentation.every(Array.isArray);
  const rings = (isFlat ? [segmentation] : (segmentation as Json[])).map((ring) => {
    const numbers = toNumbers(ring);
    if (numbers && numbers.length % 2 === 0) return numbers;
    throw new BadRow(`"segmentation" has ${quoted(ring)}. An outline must be pairs of x and y.`);
  });
  if (rings.some((ring) => ring.length >= 6)) {
    return { kind: 'polygon', parts: rings.filter((ring) => ring.length > 0).map((ring) => [ring]) };
  }
  if (rings.every((ring) => ring.length === 0)) return undefined;
  doubt('short-polygon', 'This polygon has fewer than three points, so its box is used.');
  return { kind: 'box', ...(box ?? boundsOfPaths(rings)) };
}

function shapeOf(row: JsonObject, box: Rect | undefined, doubt: Doubt): Shape {
  try {
    const shape = outlineOf(row.segmentation, box, doubt);
    if (shape) return shape;
  } catch (error) {
    if (!(error instanceof BadRow) || !box) throw error;
    doubt('bad-outline', `${error.message} Only its box was read.`);
  }
  if (box) return { kind: 'box', ...box };
  throw new BadRow('It has neither "bbox" nor "segmentation". Give it one of them.');
}

/** What any row may say besides its class and its shape. */
export const commonOf = (row: JsonObject): Pick<Annotation, 'attributes' | 'score' | 'sourceId'> => ({
  attributes: attributesOf(row),
  score: toNumber(row.score),
  sourceId: sourceIdOf(row.id),
});

function attributesOf(row: JsonObject): JsonObject | undefined {
  let attributes = isJsonObject(row.attributes) ? row.attributes : undefined;
  for (const key in row) {
    const isExtra =
      !OWN_KEYS.has(key) || (key === 'attributes' && !isJsonObject(row[key]) && row[key] !== null);
    if (isExtra) attributes = { ...attributes, [key]: row[key] ?? null };
  }
  return isOn(row.iscrowd) ? { ...attributes, is_crowd: true } : attributes;
}

function keypointsOf({ keypoints }: JsonObject, doubt: Doubt): Skeleton | undefined {
  if (!Array.isArray(keypoints) || keypoints.length === 0) return undefined;
  const triples = toNumbers(keypoints);
  if (triples && triples.length % 3 === 0) return skeletonOfTriples(triples);
  doubt(
    'bad-keypoints',
    `"keypoints" is ${quoted(keypoints)}, not triples of x, y and visibility. Only the rest was read.`,
  );
  return undefined;
}

interface RowContext {
  task: string;
  labelOf(row: JsonObject): string | undefined;
  doubt: Doubt;
}

/** Adds what one row says to its image's annotations. */
export function addRow(
  annotations: Annotation[],
  row: JsonObject,
  { task, labelOf, doubt }: RowContext,
): void {
  const common = commonOf(row);
  const box = statedBox(row.bbox);
  const text = textOf(row.caption);
  if (text !== undefined) annotations.push({ ...common, text });
  if (text !== undefined && !box) return;
  const label = labelOf(row);
  if (task === 'labels' && !box) return void annotations.push({ ...common, label });

  const skeleton = keypointsOf(row, doubt);
  const area = toNumber(row.area);
  const shape = skeleton && !box && !row.segmentation ? undefined : shapeOf(row, box, doubt);
  // The keypoints file repeats objects of the instances file under the same id, and so does Datumaro's stuff file.
  const isSame = (other: Annotation): boolean =>
    other.sourceId === common.sourceId &&
    other.label === label &&
    other.shape?.kind === shape?.kind &&
    (task === 'stuff' ? isDeepStrictEqual(other.shape, shape) : !other.group);
  const mayRepeat = (task === 'person_keypoints' || task === 'stuff') && common.sourceId !== undefined;
  let object = mayRepeat ? annotations.find(isSame) : undefined;
  if (!shape || (skeleton && !object && onlyEncloses(shape, skeleton, common.score))) {
    return void annotations.push({
      ...common,
      label,
      shape: skeleton,
      stated: area === undefined ? undefined : { area },
    });
  }
  const bounds = shape.kind === 'box' ? undefined : box;
  if (!object)
    annotations.push(
      (object = {
        label,
        shape,
        ...common,
        stated: area === undefined && !bounds ? undefined : { area, bounds },
      }),
    );
  if (!skeleton) return;
  object.group = highestGroup(annotations) + 1;
  annotations.push({ ...common, label, shape: skeleton, group: object.group });
}
