// What Datumaro has no field for goes under the key `plumbline`, which other readers ignore.
import { bridgeRings } from '../../../shared/geometry/bridge.ts';
import { tidy } from '../../../shared/geometry/point.ts';
import { packRuns } from '../../../shared/geometry/runs.ts';
import { highestGroup } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { toNumber } from '../files/decode-text.ts';

interface Geometry {
  type: string;
  [field: string]: unknown;
  attributes?: object;
  ours?: object;
}

/** A polygon gives a row for each of its parts; every other shape gives one. */
function geometryOf(shape: Shape): Geometry[] {
  switch (shape.kind) {
    case 'box':
      return [{ type: 'bbox', bbox: [shape.x, shape.y, shape.w, shape.h] }];
    case 'rotated-box': {
      const bbox = [shape.x, shape.y, shape.w, shape.h];
      const ours = { rotated: shape.angle === 0 || undefined };
      return [{ type: 'bbox', bbox, attributes: { rotation: shape.angle }, ours }];
    }
    case 'ellipse': {
      const points = [shape.x, shape.y, tidy(shape.x + shape.w), tidy(shape.y + shape.h)];
      return [{ type: 'ellipse', points, attributes: shape.angle ? { rotation: shape.angle } : {} }];
    }
    case 'polygon':
      return shape.parts.map((rings, part) => ({
        type: 'polygon',
        points: bridgeRings([rings]),
        ours: {
          part: shape.parts.length > 1 ? part : undefined,
          rings: rings.length > 1 ? rings : undefined,
        },
      }));
    case 'polyline':
      return [{ type: 'polyline', points: shape.points }];
    case 'cuboid':
      return [{ type: 'cuboid_2d', points: shape.points }];
    case 'points': {
      const visibility = shape.visibility ?? Array<number>(shape.points.length / 2).fill(2);
      return [{ type: 'points', points: shape.points, visibility }];
    }
    case 'mask':
      return [{ type: 'mask', rle: { counts: packRuns(shape.runs), size: [shape.height, shape.width] } }];
    case 'skeleton': {
      const points = shape.visibility.flatMap((seen, i) => [...shape.points.slice(2 * i, 2 * i + 2), seen]);
      const marks = shape.pointAttributes ?? shape.visibility.map(() => ({}));
      return [{ type: 'skeleton', points, points_attributes: marks }];
    }
    case 'cuboid-3d':
      return [{ type: 'cuboid_3d', position: shape.position, rotation: shape.rotation, scale: shape.scale }];
  }
}

/** Datumaro keeps a score and an angle among the attributes, so the user's own of those names are kept apart. */
function splitAttributes({
  attributes = {},
  shape,
  score,
}: Annotation): [plain: JsonObject, apart: JsonObject] {
  const clashes = ([name, value]: [string, Json]): boolean =>
    name === 'score'
      ? score !== undefined || toNumber(value) !== undefined
      : name === 'rotation' &&
        shape !== undefined &&
        ('angle' in shape || (shape.kind === 'box' && Boolean(toNumber(value))));
  const entries = Object.entries(attributes);
  return [
    Object.fromEntries(entries.filter((each) => !clashes(each))),
    Object.fromEntries(entries.filter(clashes)),
  ];
}

export function annotationRows(
  annotations: readonly Annotation[],
  labelIndexes: Map<string, number>,
): object[] {
  let lastGroup = highestGroup(annotations);
  let rowCount = 0;
  const prepared = annotations.map((annotation) => {
    const { shape, text } = annotation;
    const unshaped = text === undefined ? { type: 'label' } : { type: 'caption', caption: text };
    const geometries: Geometry[] = shape ? geometryOf(shape) : [unshaped];
    return { annotation, geometries, firstRow: (rowCount += geometries.length) - geometries.length };
  });

  return prepared.flatMap(({ annotation, geometries }) => {
    const {
      label,
      shape,
      score,
      sourceId,
      stated,
      parent,
      relations,
      z = 0,
      span,
      frame,
      lastFrame,
      track,
    } = annotation;
    // Datumaro shows that polygons are one object by grouping them.
    const ungrouped = (geometries.length > 1 && !annotation.group) || undefined;
    const group = ungrouped ? ++lastGroup : (annotation.group ?? 0);
    const id = Number.isSafeInteger(sourceId) ? sourceId : 0;
    const bounds = stated?.bounds;
    const [plain, apart] = splitAttributes(annotation);
    return geometries.map(({ type, attributes, ours, ...fields }) => {
      const plumbline = {
        ...ours,
        ...{ ungrouped, span, frame, lastFrame, track },
        attributes: unlessEmpty(apart),
        id: id ? undefined : sourceId,
        area: stated?.area,
        bbox: bounds && [bounds.x, bounds.y, bounds.w, bounds.h],
        relations: relations?.length
          ? relations.map((each) => ({ ...each, to: prepared[each.to]?.firstRow }))
          : undefined,
        parent: prepared[parent ?? -1]?.firstRow,
      };
      return {
        id,
        type,
        attributes: { ...plain, ...attributes, ...(score === undefined ? {} : { score }) },
        group,
        label_id: labelIndexes.get(label ?? '') ?? (type === 'caption' ? undefined : null),
        z_order: shape || z ? z : undefined,
        ...fields,
        plumbline: Object.values(plumbline).some((value) => value !== undefined) ? plumbline : undefined,
      };
    });
  });
}
