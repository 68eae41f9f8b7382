import { UserError } from '../../../shared/errors.ts';
import { isJsonObject, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { JsonFile } from '../files/json.ts';
import { extensionOf, stepsOf, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';
import { quoted, sourceIdOf } from '../reading/values.ts';
import { cocoFiles, segmentFolders } from './layout.ts';
import type { CocoFile } from './layout.ts';
import { addRow } from './read-annotation.ts';
import { idKey, readCategories, readImages } from './read-lists.ts';
import { segmentsOf } from './read-panoptic.ts';
import { SubsetItems } from './subset-items.ts';
import type { RowReader } from './subset-items.ts';
import { VARIANT_TASKS } from './tasks.ts';

function readFile(context: ReadContext, file: CocoFile, all: CocoFile[], items: SubsetItems): void {
  const { report, labels, about } = context;
  const json = new JsonFile(context.files, file.path);
  const lists = ['images', 'annotations'].filter((name) => json.hasList(name));
  const { annotations, categories, ...header } = json.without(...lists);
  const isResults = json.hasList('');
  if (!isResults && !lists.includes('images')) {
    const remedy = 'COCO needs the lists "images", "annotations" and "categories".';
    throw new UserError(`${context.files.absolute(file.path)}: There is no "images" list. ${remedy}`);
  }
  if (annotations != null) {
    report.skip(
      'bad-row',
      { file: file.path },
      '"annotations" is not a list, so none were read. Make it one.',
    );
  }
  about.header ??= unlessEmpty(header);
  const classes = readCategories(context, json, file.task === 'panoptic');
  const { ids, numbers } = readImages(context, json, file, all, items);
  const list = isResults ? '' : 'annotations';
  let index = 0;
  const place = (): Place => json.placeOf(list, index);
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

  function numberOf({ image_id, file_name }: JsonObject): number {
    const id = idKey(image_id);
    const known = numbers[ids.placeOf(id ?? '') ?? -1];
    if (known !== undefined) return known;
    if (!isResults || id === undefined) {
      throw new BadRow(`Its "image_id" is ${quoted(image_id)}, which is not in "images". Add that image.`);
    }
    // Ultralytics names the file, and makes up the id.
    const named = stepsOf(textOf(file_name) ?? '').join('/');
    return (numbers[ids.add(id)] = items.numberFor(`\0${file.path} ${id}`, () => ({
      name: withoutExtension(named),
      extension: extensionOf(named),
      expectedPath: named || `image ${id}`,
      subset: file.subset,
      labelFile: file.path,
      sourceId: sourceIdOf(image_id),
      annotations: [],
    })));
  }

  const readRow: RowReader = (item, row, at) => {
    index = at;
    return report.attempt(place, () =>
      'segments_info' in row
        ? segmentsOf(context, file, item, row, labelOf, () => json.placeOf(list, at))
        : void addRow(item.annotations, row, { task: file.task, labelOf, doubt }),
    );
  };

  const take = items.rowTaker(readRow, context.files.sizeOf(file.path) / (16 * context.files.batchBytes));
  for (const row of json.entries(list)) {
    report.attempt(place, () => {
      if (!isJsonObject(row)) throw new BadRow(`${quoted(row)} is not an annotation. Remove it.`);
      const number = numberOf(row);
      // Undeclared classes keep the order of the file, even if its rows are read in another.
      if (row.caption === undefined) labelOf(row);
      take(number, row, index);
    });
    index++;
  }
}

/** Panoptic segments are the instances and the stuff over again, so reading them all would double every object. */
function withoutRepeats({ files, report }: ReadContext, own: CocoFile[]): CocoFile[] {
  const first = (task: string): CocoFile | undefined => own.find((file) => file.task === task);
  const kept = first('instances') ?? first('panoptic');
  const repeated = kept && (kept.task === 'instances' ? 'panoptic' : 'stuff');
  for (const file of own.filter(({ task }) => task === repeated)) {
    const folders = segmentFolders(file);
    const pictures = files.images.filter((image) => folders.some((folder) => under(folder, image)));
    for (const path of [file.path, ...pictures]) files.used.add(path);
    const message = `It was not read, as it would repeat objects of ${kept?.path}. To have it instead, open this file alone.`;
    report.skip('repeated-objects', { file: file.path }, message);
  }
  return own.filter(({ task }) => task !== repeated);
}

function variantOf(tasks: ReadonlySet<string>): string {
  const [task = 'image_info', other] = [...tasks].filter((each) => each !== 'image_info');
  if (task === 'results') return task;
  return (!other && Object.entries(VARIANT_TASKS).find(([, own]) => own === task)?.[0]) || 'instances';
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const all = cocoFiles(context.files);
  const chosen = [...Map.groupBy(all, (file) => file.subset)].map(
    ([subset, files]) => [subset, withoutRepeats(context, files)] as const,
  );
  context.about.variant = variantOf(new Set(chosen.flatMap(([, files]) => files.map(({ task }) => task))));
  for (const [subset, files] of chosen) {
    context.about.subsets.push(subset);
    const items = new SubsetItems(files.some(({ path }) => context.files.isLarge(path)));
    try {
      for (const file of files) readFile(context, file, all, items);
      yield* items.finished();
    } finally {
      items.dispose();
    }
  }
}
