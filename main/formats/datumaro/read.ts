import { UserError } from '../../../shared/errors.ts';
import { MEDIA_KINDS } from '../../../shared/model/dataset.ts';
import type { Label } from '../../../shared/model/dataset.ts';
import { listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { rgbToColor } from '../../../shared/model/palette.ts';
import { toNumbers } from '../files/decode-text.ts';
import { JsonFile } from '../files/json.ts';
import { baseName, baseOf, extensionOf, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findUnder } from '../reading/find-images.ts';
import { sizeOf, sourceIdOf } from '../reading/values.ts';
import { datumaroFiles } from './index.ts';
import { readAnnotations } from './read-annotations.ts';

const textsOf = (value: Json | undefined): string[] => listOf(value).map((each) => textOf(each) ?? '');

function labelsIn(categories: JsonObject): Label[] {
  const byLabel = (rows: Json | undefined): Map<unknown, JsonObject> =>
    new Map(listOf(rows).map((row) => [Number(objectOf(row).label_id), objectOf(row)]));
  const colors = byLabel(objectOf(categories.mask).colormap);
  const skeletons = byLabel(objectOf(categories.points).items);
  return listOf(objectOf(categories.label).labels).map((value, index) => {
    const row = objectOf(value);
    const [color, skeleton] = [colors.get(index), skeletons.get(index)];
    const attributeNames = textsOf(row.attributes);
    return {
      name: textOf(row.name) || `class_${index}`,
      parent: textOf(row.parent) || undefined,
      color: color && rgbToColor([color.r, color.g, color.b]),
      sourceId: sourceIdOf(objectOf(row.plumbline).id),
      attributeNames: attributeNames.length > 0 ? attributeNames : undefined,
      skeleton: skeleton && {
        points: textsOf(skeleton.labels),
        joints: listOf(skeleton.joints).map((joint) => toNumbers(joint) ?? []),
      },
    };
  });
}

function locateMedia(
  { files }: ReadContext,
  base: string,
  subset: string,
  id: string,
  row: JsonObject,
): Pick<ReadItem, 'kind' | 'path' | 'expectedPath' | 'extension'> {
  const kind = row.point_cloud
    ? 'point-cloud'
    : (MEDIA_KINDS.find((each) => each === objectOf(row.media).kind) ?? 'image');
  const folder = joinPath(base, row.point_cloud ? 'point_clouds' : 'images');
  const stated = textOf(objectOf(row.point_cloud ?? row.image ?? row.media).path) ?? '';
  const extension = extensionOf(stated.replaceAll('\\', '/'));
  const expected = joinPath(folder, subset, ...stepsOf(id));
  const path =
    (stated === '' ? undefined : findUnder(files, [joinPath(folder, subset), folder, base], stated)) ??
    files.find(expected + extension) ??
    files.imagesAt(expected)[0];
  if (path !== undefined) return { kind, path, extension: extensionOf(path) };
  return { kind, extension, expectedPath: expected + extension };
}

function* readFile(context: ReadContext, file: string): Generator<ReadItem> {
  const { files, report, about } = context;
  const json = new JsonFile(files, file);
  const { categories, info, infos } = json.without('items');
  if (!json.hasList('items')) {
    throw new UserError(
      `${files.absolute(file)}: There is no "items" list. Datumaro needs "categories" and "items".`,
    );
  }
  const subset = withoutExtension(baseName(file));
  const base = baseOf(file);
  const names = context.labels.declare(labelsIn(objectOf(categories)), { file });
  const { labels, ...aboutLabels } = objectOf(objectOf(categories).label);
  about.subsets.push(subset);
  about.header ??= { info: infos ?? info ?? {}, label: aboutLabels };

  for (const { value, place } of json.placed('items')) {
    const row = objectOf(value);

    const id = textOf(row.id);
    if (id === undefined) {
      report.skip('bad-row', place(), 'It has no "id". Give it one.');
      continue;
    }
    if (listOf(row.related_images).length > 0)
      report.skip('related', place(), 'Related images are not read.');
    const { id: attributeId, ...others } = objectOf(row.attr);
    const ours = objectOf(row.plumbline);
    const ownId = sourceIdOf(ours.id);
    const liftedId = ownId === undefined ? sourceIdOf(attributeId) : undefined;
    const [height, width] = listOf(objectOf(row.image ?? row.media).size);
    yield {
      ...locateMedia(context, base, subset, id, row),
      name: id,
      subset,
      labelFile: file,
      statedSize: sizeOf(width, height),
      sourceId: ownId ?? liftedId,
      externalId: textOf(ours.external_id),
      frame: Number.isSafeInteger(ours.frame) && Number(ours.frame) >= 0 ? Number(ours.frame) : undefined,
      metadata: unlessEmpty(liftedId === undefined ? objectOf(row.attr) : others),
      annotations: readAnnotations(listOf(row.annotations), names, report, place),
    };
  }
}

export function* read(context: ReadContext): Generator<ReadItem> {
  context.about.variant = 'json';
  for (const file of datumaroFiles(context.files)) yield* readFile(context, file);
}
