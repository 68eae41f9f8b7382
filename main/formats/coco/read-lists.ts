// A COCO file's classes and images.
import { UserError } from '../../../shared/errors.ts';
import type { Label, SkeletonTemplate } from '../../../shared/model/dataset.ts';
import { listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { rgbToColor } from '../../../shared/model/palette.ts';
import { describePlace } from '../../../shared/model/reports.ts';
import { TextTable } from '../../../shared/text-table.ts';
import { toNumbers } from '../files/decode-text.ts';
import type { JsonFile } from '../files/json.ts';
import type { ReadContext } from '../format.ts';
import { isOn, sizeOf, sourceIdOf } from '../reading/values.ts';
import type { CocoFile } from './layout.ts';
import { imageLocator } from './locate.ts';
import type { SubsetItems } from './subset-items.ts';

/** Ids compare as text, so that 7 finds "7". */
export const idKey = (id: Json | undefined): string | undefined =>
  textOf(id)
    ?.trim()
    .replace(/^(\d+)\.0+$/, '$1');

const statedName = (row: JsonObject): string =>
  textOf(row.file_name) ?? textOf(row.filename) ?? textOf(row.coco_url) ?? '';

/** Tools fill these with blanks, which say nothing. */
const FILLER = new Set(['license', 'flickr_url', 'coco_url', 'date_captured', 'url']);

function metadataOf(row: JsonObject): JsonObject | undefined {
  const { id, file_name, width, height, ...rest } = row;
  return unlessEmpty(Object.fromEntries(Object.entries(rest).filter(([k, v]) => v || !FILLER.has(k))));
}

function clash(context: ReadContext, json: JsonFile, list: string, index: number, cause: string): UserError {
  const { line } = json.placeOf(list, index);
  const place = describePlace({ file: context.files.absolute(json.file), line });
  return new UserError(
    `${place}: ${cause} Give each its own id, and correct the annotations that refer to it.`,
  );
}

function templateOf({ keypoints, skeleton }: JsonObject): SkeletonTemplate | undefined {
  const points = listOf(keypoints).map((name) => textOf(name) ?? '');
  return points.length > 0
    ? { points, joints: listOf(skeleton).map((joint) => toNumbers(joint) ?? []) }
    : undefined;
}

/** A label has no field for being a thing or stuff, so that stays with the file's header. */
function keepThings({ about }: ReadContext, rows: JsonObject[], classes: Map<string, string>): void {
  const stated = rows.flatMap(({ id, isthing }) => {
    const name = classes.get(idKey(id) ?? '');
    return name === undefined || isthing == null ? [] : [{ name, isthing: Number(isOn(isthing)) }];
  });
  const all = [...listOf(about.header?.categories).map(objectOf), ...stated];
  about.header = { ...about.header, categories: [...new Map(all.map((row) => [row.name, row])).values()] };
}

/** The label's name for each class id. */
export function readCategories(
  context: ReadContext,
  json: JsonFile,
  isPanoptic: boolean,
): Map<string, string> {
  const rows = Array.from(json.entries('categories'), objectOf);
  const labels = new Map<string, Label>();
  rows.forEach((row, index) => {
    const id = idKey(row.id);
    if (id === undefined) {
      return context.report.skip(
        'bad-row',
        json.placeOf('categories', index),
        'It has no "id". Give it one.',
      );
    }
    const name = textOf(row.name) || `class_${id}`;
    if (!textOf(row.name))
      context.report.warn(
        'unnamed-class',
        json.placeOf('categories', index),
        `It has no "name", so it is called ${name}.`,
      );
    const first = labels.get(id)?.name;
    if (first !== undefined && first !== name) {
      throw clash(
        context,
        json,
        'categories',
        index,
        `The classes "${first}" and "${name}" share the id ${id}.`,
      );
    }
    labels.set(id, {
      name,
      parent: textOf(row.supercategory) || undefined,
      sourceId: sourceIdOf(row.id),
      skeleton: templateOf(row),
      ...(isPanoptic && { color: rgbToColor(listOf(row.color)) }),
    });
  });
  // Roboflow lists a parent class first, sometimes under its only child's name. The child is the real one.
  const ownParents = new Set(
    [...labels.values()].filter(({ name, parent }) => name === parent).map(({ name }) => name),
  );
  for (const label of labels.values()) {
    if (ownParents.has(label.name) && label.parent !== label.name) label.name = `${label.name} (parent)`;
  }
  const names = context.labels.declare([...labels.values()], { file: json.file });
  const classes = new Map([...labels.keys()].map((id, index) => [id, names[index] ?? '']));
  if (isPanoptic) keepThings(context, rows, classes);
  return classes;
}

/** Gives the file's image ids and, in their order, the number of each one's item. */
export function readImages(
  context: ReadContext,
  json: JsonFile,
  file: CocoFile,
  all: CocoFile[],
  items: SubsetItems,
): { ids: TextTable; numbers: number[] } {
  const locate = imageLocator(context, file, all, () =>
    Array.from(json.entries('images'), (row) => statedName(objectOf(row))),
  );
  const [ids, names] = [new TextTable(), new TextTable()];
  const [numbers, nameOfId]: [number[], number[]] = [[], []];
  let index = -1;
  for (const entry of json.entries('images')) {
    index++;
    const row = objectOf(entry);
    const id = idKey(row.id);
    if (id === undefined) {
      context.report.skip('bad-row', json.placeOf('images', index), 'It has no "id". Give it one.');
      continue;
    }
    const [stated, namesBefore] = [statedName(row) || id, names.size];
    const [own, name] = [ids.add(id), names.add(stated)];
    const rival = (nameOfId[own] ??= name);
    if (rival !== name) {
      const cause = `The images "${names.at(rival)}" and "${stated}" share the id ${id}, so their objects cannot be told apart.`;
      throw clash(context, json, 'images', index, cause);
    }
    if (name < namesBefore) {
      const message = `"${stated}" is listed twice; it became one image with the annotations of both.`;
      context.report.warn('listed-twice', json.placeOf('images', index), message);
    }
    const located = locate(stated);
    numbers[own] = items.numberFor(located.path ?? stated, () => ({
      ...located,
      subset: file.subset,
      labelFile: file.path,
      statedSize: sizeOf(row.width, row.height),
      sourceId: sourceIdOf(row.id),
      metadata: metadataOf(row),
      annotations: [],
    }));
  }
  return { ids, numbers };
}
