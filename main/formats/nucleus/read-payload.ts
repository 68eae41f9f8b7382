import type { Annotation } from '../../../shared/model/dataset.ts';
import { listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { skeletonOfTriples } from '../../../shared/model/keypoints.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { toNumber } from '../files/decode-text.ts';
import { emptyMask, masksByValue } from '../common/masks/label-picture.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, quoted, sourceIdOf } from '../reading/values.ts';

/** These have no place of their own in our model, and travel as attributes. */
export const CARRIED_KEYS = [
  'taxonomy_name',
  'track_reference_id',
  'class_pdf',
  'embedding_vector',
  'task_id',
];

const verticesOf = (geometry: JsonObject): number[] =>
  listOf(geometry.vertices).flatMap((vertex) => ['x', 'y'].map((axis) => numberAt(objectOf(vertex), axis)));

function vectorOf(value: Json | undefined): [number, number, number] {
  const vector = objectOf(value);
  return [numberAt(vector, 'x'), numberAt(vector, 'y'), numberAt(vector, 'z')];
}

function shapeOf(type: string, geometry: JsonObject): Shape {
  const number = (name: string): number => numberAt(geometry, name);
  switch (type) {
    case 'box':
      return { kind: 'box', x: number('x'), y: number('y'), w: number('width'), h: number('height') };
    case 'polygon':
    case 'line': {
      const points = verticesOf(geometry);
      if (points.length === 0) throw new BadRow('It has no "vertices". Give it some.');
      return type === 'line' ? { kind: 'polyline', points } : polygonOf(points);
    }
    case 'cuboid':
      return {
        kind: 'cuboid-3d',
        position: vectorOf(geometry.position),
        scale: vectorOf(geometry.dimensions),
        rotation: [0, 0, number('yaw')],
      };
    case 'keypoints':
      return skeletonOfTriples(
        listOf(geometry.keypoints)
          .map(objectOf)
          .flatMap((point) =>
            point.x == null
              ? [0, 0, 0]
              : [numberAt(point, 'x'), numberAt(point, 'y'), point.visible === false ? 1 : 2],
          ),
      );
    default:
      throw new BadRow(
        `The type ${quoted(type)} is not one of box, polygon, line, keypoints, cuboid, category and mask.`,
      );
  }
}

function labelOf({ label }: JsonObject): string {
  const name = textOf(label);
  if (name) return name;
  throw new BadRow('It has no "label". Give it one.');
}

/** A segment keeps its `index` as an attribute. One with no pixels stays, since its label still counts in a mean. */
function segmentsOf(payload: JsonObject, picture: LabelPicture, common: Annotation): Annotation[] {
  const masks = masksByValue(picture);
  const segments = listOf(payload.annotations)
    .map(objectOf)
    .map((segment) => {
      const index = numberAt(segment, 'index');
      const attributes = { ...common.attributes, ...objectOf(segment.metadata), index };
      return {
        ...common,
        label: labelOf(segment),
        shape: masks.get(index) ?? emptyMask(picture),
        attributes,
      };
    });
  return segments.length > 0 ? segments : [{ ...common, shape: emptyMask(picture) }];
}

export function annotationsOf(payload: JsonObject, pictureAt: (url: string) => LabelPicture): Annotation[] {
  const carried = CARRIED_KEYS.flatMap((key) => (payload[key] == null ? [] : [[key, payload[key]] as const]));
  const common: Annotation = {
    attributes: unlessEmpty({ ...objectOf(payload.metadata), ...Object.fromEntries(carried) }),
    score: toNumber(payload.confidence),
    sourceId: sourceIdOf(payload.annotation_id),
  };
  const type =
    textOf(payload.type) ?? (payload.mask_url ? 'mask' : payload.labels ? 'multicategory' : 'category');
  if (type === 'mask' || type === 'segmentation')
    return segmentsOf(payload, pictureAt(textOf(payload.mask_url) ?? ''), common);
  if (type === 'multicategory')
    return listOf(payload.labels).map((label) => ({ ...common, label: labelOf({ label }) }));
  return [
    {
      ...common,
      label: labelOf(payload),
      shape: type === 'category' ? undefined : shapeOf(type, objectOf(payload.geometry)),
    },
  ];
}
