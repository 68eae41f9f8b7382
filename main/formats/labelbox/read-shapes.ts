// Where an object is, in the spellings of the import, of GeoJSON and of both exports.
import type { Path } from '../../../shared/geometry/path.ts';
import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Span } from '../../../shared/model/dataset.ts';
import { isJsonObject, listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, quoted } from '../reading/values.ts';
import { maskOf } from './read-masks.ts';
import { objectsIn } from './records.ts';
import { countOf, remark } from './scene.ts';
import type { Scene } from './scene.ts';

type Position = Pick<Annotation, 'shape' | 'span' | 'frame'>;

function filled(list: Json | undefined): Json[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new BadRow(`Its points are ${quoted(list)}. They must be a list of at least one.`);
}

const pathOf = (points: Json | undefined): Path =>
  filled(points).flatMap((each) => {
    const point = Array.isArray(each) ? { x: each[0] ?? null, y: each[1] ?? null } : objectOf(each);
    return [numberAt(point, 'x'), numberAt(point, 'y')];
  });

/** Labelbox repeats the first point at the end. */
function ringOf(points: Json | undefined): Path {
  const path = pathOf(points);
  return path.length > 6 && path[0] === path.at(-2) && path[1] === path.at(-1) ? path.slice(0, -2) : path;
}

function geometryOf({ type, coordinates = null }: JsonObject, tool: Json | undefined): Shape {
  const kind = textOf(type ?? tool)?.toLowerCase();
  const ringsOf = (rings: Json): Path[] => filled(rings).map(ringOf);
  if (kind === 'point') return { kind: 'points', points: pathOf([coordinates]) };
  if (kind === 'multipoint') return { kind: 'points', points: pathOf(coordinates) };
  if (kind === 'linestring' || kind === 'polyline' || kind === 'line')
    return { kind: 'polyline', points: pathOf(coordinates) };
  if (kind === 'multipolygon') return { kind: 'polygon', parts: filled(coordinates).map(ringsOf) };
  if (kind !== 'polygon' && kind !== 'rectangle')
    throw new BadRow(
      `Its geometry is ${quoted(type ?? tool)}. Use Point, LineString, Polygon or MultiPolygon.`,
    );
  const polygon: Shape = { kind: 'polygon', parts: [ringsOf(coordinates)] };
  return tool === 'rectangle' ? { kind: 'box', ...boundsOf(polygon) } : polygon;
}

/** How many points one of a PDF box's units is, across and down. */
function pointsPerUnit(unit: string, reach: number, index: number, scene: Scene): [number, number] {
  if (unit === 'INCHES') return [72, 72];
  if (unit === 'PIXELS')
    remark(scene, 'pixels', 'A PDF has no pixels, so one was taken as a point. Check that its boxes fit.');
  if (unit === 'PIXELS' || unit === 'POINTS') return [1, 1];
  if (unit !== 'PERCENT')
    throw new BadRow(`"unit" is ${quoted(unit)}. Use POINTS, INCHES, PIXELS or PERCENT.`);
  const page = scene.pageSizes[index];
  if (!page)
    throw new BadRow(
      `A box in PERCENT needs its PDF here, with a page ${index} (from 0). Add that, or use POINTS.`,
    );
  // No real box lies within the first hundredth of a page, so such numbers are shares of 1.
  const whole = reach <= 1 ? 1 : 100;
  if (whole === 1)
    remark(scene, 'percent', 'Boxes in PERCENT that reach no further than 1 were taken as shares of 1.');
  return [page.width / whole, page.height / whole];
}

function boxOf(box: JsonObject, record: JsonObject, scene: Scene): Position {
  const [x = 0, y = 0, w = 0, h = 0] = ['left', 'top', 'width', 'height'].map((name) => numberAt(box, name));
  const page = record.page ?? record.page_number;
  if (page == null && record.unit == null) return { shape: { kind: 'box', x, y, w, h } };
  const unit = textOf(record.unit)?.toUpperCase() ?? 'POINTS';
  const frame = countOf(page, 'page');
  const [across, down] = pointsPerUnit(unit, Math.max(x + w, y + h), frame, scene);
  const scaled = (value: number, by: number): number => (by === 1 ? value : round(value * by, 6));
  const shape = { x: scaled(x, across), y: scaled(y, down), w: scaled(w, across), h: scaled(h, down) };
  return { shape: { kind: 'box', ...shape }, frame };
}

const selectionsOf = (list: Json): Span => ({
  unit: 'tokens',
  selections: objectsIn(list).map((each) => ({
    page: countOf(each.page ?? each.page_number, 'page', 1) - 1,
    groupId: textOf(each.groupId ?? each.group_id ?? each.id) ?? '',
    tokenIds: listOf(each.tokenIds ?? each.token_ids ?? each.tokens).flatMap(
      (id) => textOf(objectOf(id).id ?? id) ?? [],
    ),
  })),
});

function locationOf(location: Json, data: JsonObject, scene: Scene): Position {
  // The first export gave a PDF's entity as boxes round its lines.
  const [line, ...more] = objectsIn(location).map((each) => objectOf(each['text-bbox']));
  if (line && more.length === 0)
    return boxOf(line, { ...data, page: countOf(line.page, 'page', 1) - 1 }, scene);
  if (line)
    throw new BadRow('It is an entity made of several boxes, which we do not hold. Use the newer export.');
  const { groups, start: first, end } = objectOf(location);
  if (groups != null) return { span: selectionsOf(groups) };
  const start = countOf(first, 'start');
  return { span: { unit: 'characters', start, end: countOf(end, 'end', start) + 1 } };
}

/** With a frame, the record is a keyframe. */
export function positionOf(record: JsonObject, scene: Scene, frame?: number): Position {
  const { polygon, line, point, geometry, mask, composite_mask, instanceURI } = record;
  const [box, data] = [record.bbox ?? record.bounding_box, objectOf(record.data)];
  const [selections, location] = [
    record.textSelections ?? record.text_selections,
    record.location ?? data.location,
  ];
  if (box != null) return boxOf(objectOf(box), record, scene);
  if (polygon != null) return { shape: polygonOf(ringOf(polygon)) };
  if (line != null) return { shape: { kind: 'polyline', points: pathOf(line) } };
  if (point != null) return { shape: { kind: 'points', points: pathOf([point]) } };
  if (geometry != null) return { shape: geometryOf(objectOf(geometry), record.type) };
  if (selections != null) return { span: selectionsOf(selections) };
  if (location != null) return locationOf(location, data, scene);
  const [picture, fallback] = [mask, composite_mask, instanceURI ? { instanceURI } : null].filter(
    isJsonObject,
  );
  if (!picture) {
    const kind = textOf(record.annotation_kind);
    throw new BadRow(
      kind
        ? `Its kind is ${kind}, which we do not hold.`
        : 'It has no shape, answer, relationship or metric. Give it one.',
    );
  }
  try {
    return { shape: maskOf(picture, scene, frame) };
  } catch (error) {
    if (!fallback || !(error instanceof BadRow)) throw error;
    return { shape: maskOf(fallback, scene, frame) };
  }
}
