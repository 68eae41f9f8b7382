import { UserError } from '../../../shared/errors.ts';
import type { Label } from '../../../shared/model/dataset.ts';
import { isJsonObject, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { describePlace } from '../../../shared/model/reports.ts';
import { JsonFile, listOf, objectOf, textOf } from '../files/json.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted, sizeOf, sourceIdOf } from '../reading/values.ts';
import { cocoFiles } from './layout.ts';
import type { CocoFile } from './layout.ts';
import { imageLocator } from './locate.ts';
import { readAnnotation } from './read-annotation.ts';

/** Ids compare as text, so that 7 finds "7". */
const idKey = (id: Json | undefined): string | undefined =>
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

function readCategories(context: ReadContext, json: JsonFile): Map<string, string> {
  const labels = new Map<string, Label>();
  listOf(objectOf(json.value).categories).forEach((value, index) => {
    const row = objectOf(value);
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
    labels.set(id, { name, parent: textOf(row.supercategory) || undefined, sourceId: sourceIdOf(row.id) });
  });
  const names = context.labels.declare([...labels.values()], { file: json.file });
  return new Map([...labels.keys()].map((id, index) => [id, names[index] ?? '']));
}

function readImages(
  context: ReadContext,
  json: JsonFile,
  file: CocoFile,
  all: CocoFile[],
): Map<string, ReadItem> {
  const rows = listOf(objectOf(json.value).images).map(objectOf);
  const locate = imageLocator(context, file, all, rows.map(statedName));
  const items = new Map<string, ReadItem>();
  const namesById = new Map<string, string>();
  const itemsByName = new Map<string, ReadItem>();
  rows.forEach((row, index) => {
    const id = idKey(row.id);
    if (id === undefined) {
      return context.report.skip('bad-row', json.placeOf('images', index), 'It has no "id". Give it one.');
    }
    const stated = statedName(row) || id;
    const rival = namesById.get(id) ?? stated;
    if (rival !== stated) {
      const cause = `The images "${rival}" and "${stated}" share the id ${id}, so their objects cannot be told apart.`;
      throw clash(context, json, 'images', index, cause);
    }
    namesById.set(id, stated);
    const listed = itemsByName.get(stated);
    if (listed) {
      const message = `"${stated}" is listed twice; it became one image with the annotations of both.`;
      context.report.warn('listed-twice', json.placeOf('images', index), message);
    }
    const item = listed ?? {
      ...locate(stated),
      subset: file.subset,
      labelFile: file.path,
      statedSize: sizeOf(row.width, row.height),
      sourceId: sourceIdOf(row.id),
      metadata: metadataOf(row),
      annotations: [],
    };
    items.set(id, item);
    itemsByName.set(stated, item);
  });
  return items;
}

function readFile(context: ReadContext, file: CocoFile, all: CocoFile[]): Set<ReadItem> {
  const { report, labels, about } = context;
  const json = new JsonFile(context.files, file.path);
  const { images, annotations, categories, ...header } = objectOf(json.value);
  const isResults = Array.isArray(json.value);
  if (!isResults && !Array.isArray(images)) {
    const remedy = 'COCO needs the lists "images", "annotations" and "categories".';
    throw new UserError(`${context.files.absolute(file.path)}: There is no "images" list. ${remedy}`);
  }
  if (annotations != null && !Array.isArray(annotations)) {
    report.skip(
      'bad-row',
      { file: file.path },
      '"annotations" is not a list, so none were read. Make it one.',
    );
  }
  about.header ??= unlessEmpty(header);
  const classes = readCategories(context, json);
  const items = readImages(context, json, file, all);
  const list = isResults ? '' : 'annotations';
  let index = 0;
  const place = (): ReturnType<JsonFile['placeOf']> => json.placeOf(list, index);
  const doubt = (kind: string, message: string): void => report.warn(kind, place(), message);

  function labelOf({ category_id }: JsonObject): string | undefined {
    const id = idKey(category_id);
    if (id === undefined || classes.has(id)) return classes.get(id ?? '');
    const name = `class_${id}`;
    if (!isResults) doubt('unnamed-class', `"categories" has no id ${id}, so that class is named ${name}.`);
    labels.declare([{ name, sourceId: sourceIdOf(category_id), unnamed: true }], {});
    classes.set(id, name);
    return name;
  }

  function itemOf({ image_id }: JsonObject): ReadItem {
    const id = idKey(image_id);
    const known = items.get(id ?? '');
    if (known) return known;
    if (!isResults || id === undefined) {
      throw new BadRow(`Its "image_id" is ${quoted(image_id)}, which is not in "images". Add that image.`);
    }
    const { subset, path: labelFile } = file;
    const item = {
      name: '',
      extension: '',
      expectedPath: `image ${id}`,
      subset,
      labelFile,
      sourceId: sourceIdOf(image_id),
      annotations: [],
    };
    items.set(id, item);
    return item;
  }

  for (const row of listOf(isResults ? json.value : annotations)) {
    report.attempt(place, () => {
      if (!isJsonObject(row)) throw new BadRow(`${quoted(row)} is not an annotation. Remove it.`);
      if ('caption' in row && !row.bbox) throw new BadRow('Captions are not read.');
      if ('segments_info' in row) throw new BadRow('Panoptic segments are not read.');
      itemOf(row).annotations.push(readAnnotation(row, labelOf(row), doubt));
    });
    index++;
  }
  return new Set(items.values());
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const all = cocoFiles(context.files);
  context.about.variant = all[0]?.task === 'results' ? 'results' : 'instances';
  for (const file of all) {
    context.about.subsets.push(file.subset);
    yield* readFile(context, file, all);
  }
}
