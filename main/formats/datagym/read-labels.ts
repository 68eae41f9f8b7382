// A task's objects and answers. Classes, questions and options that the configuration lacks are added to it.
import type { Annotation } from '../../../shared/model/dataset.ts';
import { isJsonObject, listOf, objectOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place, Reporter } from '../reading/reporter.ts';
import { numberAt, quoted } from '../reading/values.ts';
import { checkDepth, entryIn, KINDS, prefixOf } from './entries.ts';
import type { Entry } from './entries.ts';

export interface TaskContext {
  /** From `label_classes`, which lists nested entries flat. */
  types: { classes: Map<string, string>; questions: Map<string, string> };
  report: Reporter;
  place(): Place;
}

function entriesOf(given: Json | undefined, what: string): [string, Json][] {
  if (given == null || isJsonObject(given)) return Object.entries(given ?? {});
  throw new BadRow(`Its ${what} are ${quoted(given)}. They must be an object of names and lists.`);
}

function answerList(
  given: Json | undefined,
  owner: Entry,
  context: TaskContext,
  prefix: string,
  depth: number,
): [string, Json][] {
  checkDepth(depth);
  return entriesOf(given, 'classifications').flatMap(([name, list]) => {
    const parts: Json[] = [list].flat(2);
    const values = parts.flatMap((part) => (typeof part === 'object' || part === '' ? [] : String(part)));
    const entry = entryIn(
      owner.questions,
      name,
      context.types.questions.get(name) ?? (values.length > 1 ? 'checklist' : undefined),
    );
    if (entry.type !== 'freetext') for (const value of values) entry.options.add(value);
    const key = prefix + name;
    const nested = parts
      .filter(isJsonObject)
      .flatMap((part) => answerList(part, entry, context, prefixOf(key, entry, values), depth + 1));
    if (values.length === 0 && nested.length === 0) return [];
    const isList = values.length > 1 || entry.type === 'checklist';
    return [[key, isList ? values : (values[0] ?? null)], ...nested];
  });
}

export const answersOf = (given: Json | undefined, owner: Entry, context: TaskContext): JsonObject =>
  Object.fromEntries(answerList(given, owner, context, '', 0));

function pathOf(points: Json): number[] {
  const path = listOf(points).flatMap((point) => ['x', 'y'].map((axis) => numberAt(objectOf(point), axis)));
  if (path.length === 0) throw new BadRow('It has no points. Give it some, or remove it.');
  return path;
}

/** The older key `geometry` does not say what it is. */
function typeOfGeometry(
  points: Json[],
  declared: string | undefined,
  { report, place }: TaskContext,
): string {
  if (Array.isArray(points[0])) return 'image_segmentation';
  if ('w' in objectOf(points[0])) return 'rectangle';
  if (declared === 'line' || declared === 'polygon') return declared;
  if (points.length > 2)
    report.warn(
      'guessed-geometry',
      place(),
      'A "geometry" was taken for a polygon. If it is a line, call it "line".',
    );
  return ['point', 'point', 'line'][points.length] ?? 'polygon';
}

function shapeOf(type: string, points: Json[]): Shape {
  if (type === 'rectangle') {
    if (points.length !== 1) throw new BadRow('A rectangle is a list of one {x, y, w, h}. Correct it.');
    const number = (name: string): number => numberAt(objectOf(points[0]), name);
    return { kind: 'box', x: number('x'), y: number('y'), w: number('w'), h: number('h') };
  }
  if (type === 'line' || type === 'point')
    return { kind: type === 'line' ? 'polyline' : 'points', points: pathOf(points) };
  return Array.isArray(points[0])
    ? { kind: 'polygon', parts: [points.map(pathOf)] }
    : polygonOf(pathOf(points));
}

export function addObjects(
  into: Annotation[],
  given: Json | undefined,
  owner: Entry,
  context: TaskContext,
  parent?: number,
  depth = 0,
): void {
  checkDepth(depth);
  for (const [label, list] of entriesOf(given, 'labels')) {
    [list].flat().forEach((value, index) => {
      const place = (): Place => {
        const task = context.place();
        return { ...task, entry: `${task.entry ?? ''} ${label}[${index}]` };
      };
      const object = objectOf(value);
      const entry = entryIn(owner.classes, label, context.types.classes.get(label));
      const position = context.report.attempt(place, () => {
        const [stated, another] = [...KINDS.keys(), 'geometry'].filter((key = '') => object[key] != null);
        if (!label) throw new BadRow('Its class has no name. Give it one.');
        if (!stated || another)
          throw new BadRow('It needs exactly one of rectangle, polygon, line, point and image_segmentation.');
        const points = [object[stated] ?? []].flat();
        const type =
          stated === 'geometry' ? typeOfGeometry(points, entry.type, { ...context, place }) : stated;
        const [shape, attributes] = [
          shapeOf(type, points),
          unlessEmpty(answersOf(object.classifications, entry, context)),
        ];
        return into.push({ label, shape, attributes, parent }) - 1;
      });
      context.report.attempt(place, () =>
        addObjects(into, object.nested_geometries, entry, context, position, depth + 1),
      );
    });
  }
}
