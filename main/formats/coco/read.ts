import { UserError } from '../../../shared/errors.ts';
import { isJsonObject, unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { JsonFile, listOf, objectOf, textOf } from '../files/json.ts';
import { extensionOf, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted, sourceIdOf } from '../reading/values.ts';
import { cocoFiles } from './layout.ts';
import type { CocoFile } from './layout.ts';
import { addRow } from './read-annotation.ts';
import { idKey, readCategories, readImages } from './read-lists.ts';

function readFile(
  context: ReadContext,
  file: CocoFile,
  all: CocoFile[],
  subsetItems: Map<string, ReadItem>,
): void {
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
  const items = readImages(context, json, file, all, subsetItems);
  const list = isResults ? '' : 'annotations';
  let index = 0;
  const place = (): ReturnType<JsonFile['placeOf']> => json.placeOf(list, index);
  const doubt = (kind: string, message: string): void => report.warn(kind, place(), message);

  function labelOf({ category_id, category_name }: JsonObject): string | undefined {
    const id = idKey(category_id);
    if (id === undefined || classes.has(id)) return classes.get(id ?? '');
    const given = isResults ? textOf(category_name) : undefined;
    const name = given || `class_${id}`;
    if (!isResults) doubt('unnamed-class', `"categories" has no id ${id}, so that class is named ${name}.`);
    labels.declare([{ name, sourceId: sourceIdOf(category_id), unnamed: !given }], {});
    classes.set(id, name);
    return name;
  }

  function itemOf({ image_id, file_name }: JsonObject): ReadItem {
    const id = idKey(image_id);
    const known = items.get(id ?? '');
    if (known) return known;
    if (!isResults || id === undefined) {
      throw new BadRow(`Its "image_id" is ${quoted(image_id)}, which is not in "images". Add that image.`);
    }
    const { subset, path: labelFile } = file;
    // Ultralytics names the file, and makes up the id.
    const named = stepsOf(textOf(file_name) ?? '').join('/');
    const item = {
      name: withoutExtension(named),
      extension: extensionOf(named),
      expectedPath: named || `image ${id}`,
      subset,
      labelFile,
      sourceId: sourceIdOf(image_id),
      annotations: [],
    };
    items.set(id, item);
    subsetItems.set(id, item);
    return item;
  }

  for (const row of listOf(isResults ? json.value : annotations)) {
    report.attempt(place, () => {
      if (!isJsonObject(row)) throw new BadRow(`${quoted(row)} is not an annotation. Remove it.`);
      if ('segments_info' in row) throw new BadRow('Panoptic segments are not read.');
      addRow(itemOf(row).annotations, row, { task: file.task, labelOf, doubt });
    });
    index++;
  }
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const all = cocoFiles(context.files);
  context.about.variant = all[0]?.task === 'results' ? 'results' : 'instances';
  for (const [subset, files] of Map.groupBy(all, (file) => file.subset)) {
    context.about.subsets.push(subset);
    const items = new Map<string, ReadItem>();
    for (const file of files) readFile(context, file, all, items);
    yield* items.values();
  }
}
