// The form in which DataGym stores its demo project, turned into the form that it exports.
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import { checkDepth, KINDS } from './entries.ts';

const typeOf = (value: JsonObject): string => textOf(value.entryTypeLcEntry)?.toLowerCase() ?? '';
const keyOf = (value: JsonObject): string => textOf(value.entryKeyLcEntry) ?? '';

function classificationsOf(values: Json | undefined, depth: number): JsonObject {
  checkDepth(depth);
  const answers = listOf(values)
    .map(objectOf)
    .filter((value) => !KINDS.has(typeOf(value)));
  return Object.fromEntries(
    answers.map((value) => [
      keyOf(value),
      [
        ...[value.checkedValues ?? value.selectKey ?? value.text ?? null].flat(),
        classificationsOf(value.children, depth + 1),
      ],
    ]),
  );
}

function pointsOf(
  { points, pointsCollection, point, width = null, height = null }: JsonObject,
  type: string,
): Json {
  if (type === 'rectangle') return [{ ...objectOf(point), w: width, h: height }];
  if (type === 'point') return [point ?? null];
  return type === 'image_segmentation'
    ? listOf(pointsCollection).map((ring) => objectOf(ring).points ?? ring)
    : listOf(points);
}

function labelsOf(values: Json | undefined, depth: number): JsonObject {
  checkDepth(depth);
  const shapes = listOf(values)
    .map(objectOf)
    .filter((value) => KINDS.has(typeOf(value)));
  const objectFrom = (value: JsonObject): JsonObject => ({
    [typeOf(value)]: pointsOf(value, typeOf(value)),
    classifications: classificationsOf(value.children, depth),
    nested_geometries: labelsOf(value.children, depth + 1),
  });
  return Object.fromEntries([...Map.groupBy(shapes, keyOf)].map(([key, own]) => [key, own.map(objectFrom)]));
}

export function asExported({ media, labelIteration, labelTaskState = null }: JsonObject): JsonObject {
  const [{ id = null, mediaName = null, url = null }, { entryValues }] = [
    objectOf(media),
    objectOf(labelIteration),
  ];
  return {
    internal_media_ID: id,
    external_media_ID: mediaName,
    url,
    status: labelTaskState,
    global_classifications: classificationsOf(entryValues, 0),
    labels: labelsOf(entryValues, 0),
  };
}
