import { boundsOfPaths } from '../../../shared/geometry/path.ts';
import { tidy } from '../../../shared/geometry/point.ts';
import { hasKeys, listOf, objectOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { toNumbers } from '../files/decode-text.ts';
import { skeletonOfTriples } from '../../../shared/model/keypoints.ts';
import { BadRow } from '../reading/reporter.ts';
import { maskOf, quoted } from '../reading/values.ts';

function numbers(row: JsonObject, key: string, fits: (count: number) => boolean, wanted: string): number[] {
  const values = toNumbers(row[key]);
  if (values && fits(values.length)) return values;
  throw new BadRow(`"${key}" is ${quoted(row[key])}. It must be ${wanted}.`);
}

const pathIn = (row: JsonObject): number[] => numbers(row, 'points', (n) => n % 2 === 0, 'pairs of x and y');

function vectorIn(row: JsonObject, key: string): [number, number, number] {
  const [x = 0, y = 0, z = 0] = numbers(row, key, (n) => n === 3, 'three numbers');
  return [x, y, z];
}

function skeletonOf(row: JsonObject): Shape {
  // Older files nest a one-point annotation for each keypoint.
  const elements = listOf(row.elements).map(objectOf);
  const triples = row.elements
    ? elements.flatMap((each) => [...pathIn(each).slice(0, 2), toNumbers(each.visibility)?.[0] ?? 2])
    : numbers(row, 'points', (n) => n % 3 === 0, 'triples of x, y and visibility');
  const marks = (row.elements ? elements.map((each) => each.attributes) : listOf(row.points_attributes)).map(
    objectOf,
  );
  return {
    ...skeletonOfTriples(triples),
    pointAttributes: marks.some(hasKeys) ? marks : undefined,
  };
}

function polygonIn(row: JsonObject, rings: Json | undefined): Shape {
  const points = pathIn(row);
  const withHoles = listOf(rings).map((ring) => pathIn({ points: ring }));
  if (withHoles.length > 0) return { kind: 'polygon', parts: [withHoles] };
  const isLonePart = points.length < 6 && objectOf(row.plumbline).part === undefined;
  return isLonePart ? { kind: 'box', ...boundsOfPaths([points]) } : { kind: 'polygon', parts: [[points]] };
}

/** Undefined for a tag or a caption. `angle` is the row's `rotation` attribute. */
export function readShape(row: JsonObject, angle: number): Shape | undefined {
  switch (row.type) {
    case 'label':
    case 'caption':
      return undefined;
    case 'bbox': {
      const [x = 0, y = 0, w = 0, h = 0] = numbers(row, 'bbox', (n) => n === 4, 'x, y, width and height');
      const turned = angle !== 0 || objectOf(row.plumbline).rotated === true;
      return turned ? { kind: 'rotated-box', x, y, w, h, angle } : { kind: 'box', x, y, w, h };
    }
    case 'ellipse': {
      const [x = 0, y = 0, right = 0, bottom = 0] = numbers(row, 'points', (n) => n === 4, 'two corners');
      return { kind: 'ellipse', x, y, w: tidy(right - x), h: tidy(bottom - y), angle };
    }
    case 'polygon':
      return polygonIn(row, objectOf(row.plumbline).rings);
    case 'polyline':
      return { kind: 'polyline', points: pathIn(row) };
    case 'cuboid_2d':
      return {
        kind: 'cuboid',
        points: numbers({ points: listOf(row.points).flat() }, 'points', (n) => n === 16, 'eight corners'),
      };
    case 'points': {
      const visibility = toNumbers(row.visibility);
      return {
        kind: 'points',
        points: pathIn(row),
        visibility: visibility?.some((v) => v !== 2) ? visibility : undefined,
      };
    }
    case 'mask':
      return maskOf(objectOf(row.rle));
    case 'skeleton':
      return skeletonOf(row);
    case 'cuboid_3d': {
      const [position, rotation] = [vectorIn(row, 'position'), vectorIn(row, 'rotation')];
      return { kind: 'cuboid-3d', position, rotation, scale: vectorIn(row, 'scale') };
    }
    default:
      throw new BadRow(`Annotations of the type ${quoted(row.type)} are not read.`);
  }
}
