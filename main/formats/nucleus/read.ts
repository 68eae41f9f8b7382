import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { isJsonObject, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { isImageName } from '../../media/encoding.ts';
import { toNumbers } from '../files/decode-text.ts';
import { JsonFile, jsonLines, listOf, objectOf, textOf } from '../files/json.ts';
import { numbersOf, readLabelPicture } from '../files/label-picture.ts';
import type { LabelPicture } from '../files/label-picture.ts';
import { extensionOf, folderOf, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findByEnding, findUnder } from '../reading/find-images.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { nucleusFiles } from './index.ts';
import { annotationsOf } from './read-payload.ts';

const LISTS = ['items', 'annotations', 'predictions', 'segmentations'];

function entriesOf({ files }: ReadContext, file: string): { place(): Place; value?: Json }[] {
  if (/\.(ndjson|jsonl)$/i.test(file)) return jsonLines(files.text(file), file);
  const json = new JsonFile(files, file);
  const lists = Array.isArray(json.value)
    ? [['', json.value] as const]
    : LISTS.map((name) => [name, listOf(objectOf(json.value)[name])] as const);
  return lists.flatMap(([name, list]) =>
    list.map((value, index) => ({ place: () => json.placeOf(name, index), value })),
  );
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, labels } = context;
  const items = new Map<string, ReadItem>();

  /** A URL is never fetched. It is matched to a file here by how its path ends. */
  function locate(url: string, labelFile: string): string | undefined {
    const path = url.replace(/^(\w+:\/\/[^?#]*).*$/, '$1');
    const [only, another] = findByEnding(files, path).images;
    return findUnder(files, [folderOf(labelFile), ''], path) ?? (another ? undefined : only);
  }

  function itemOf({ reference_id }: JsonObject, labelFile: string): ReadItem {
    const id = textOf(reference_id);
    if (!id) throw new BadRow('It has no "reference_id", which says which item it is on. Give it one.');
    const known = items.get(id);
    if (known) return known;
    const name = stepsOf(isImageName(id) ? withoutExtension(id) : id).join('/') || 'item';
    const [named, another] = files.imagesNamed(name);
    const path = isImageName(id) ? locate(id, labelFile) : another ? undefined : named;
    const extension = extensionOf(path ?? (isImageName(id) ? id : ''));
    const item = {
      name,
      extension,
      subset: DEFAULT_SUBSET,
      path,
      expectedPath: id,
      externalId: id,
      labelFile,
      annotations: [],
    };
    items.set(id, item);
    return item;
  }

  function pictureAt(url: string, labelFile: string): LabelPicture {
    const file = locate(url, labelFile);
    if (file === undefined)
      throw new BadRow(`The mask ${quoted(url)} is not here. Put it beside the payloads.`);
    const picture = numbersOf(readLabelPicture(files.bytes(file), file));
    if (!picture)
      throw new BadRow(`${file} is in colour. Save it in grey, with each segment's index as its level.`);
    return picture;
  }

  function add(payload: Json | undefined, labelFile: string): void {
    if (!isJsonObject(payload)) throw new BadRow('This is not a JSON object. Correct or remove it.');
    const item = itemOf(payload, labelFile);
    const url = textOf(payload.image_url ?? payload.original_image_url);
    if (url !== undefined && payload.geometry === undefined && payload.label === undefined) {
      item.path = locate(url, labelFile) ?? item.path;
      item.extension = extensionOf(item.path ?? url) || item.extension;
      item.metadata = unlessEmpty(objectOf(payload.metadata));
      return;
    }
    const annotations = annotationsOf(payload, (mask) => pictureAt(mask, labelFile));
    const [{ shape, label } = {}] = annotations;
    if (shape?.kind === 'mask') item.statedSize = { width: shape.width, height: shape.height };
    if (shape?.kind === 'cuboid-3d' && item.path === undefined) item.kind = 'point-cloud';
    const { names, skeleton } = objectOf(payload.geometry);
    // Its joints count from 0, and ours from 1 as COCO's do.
    const joints = listOf(skeleton).map((joint) => toNumbers(joint)?.map((point) => point + 1) ?? []);
    if (label && listOf(names).length > 0) labels.meet(label, { points: listOf(names).map(String), joints });
    item.annotations.push(...annotations);
  }

  for (const file of nucleusFiles(files))
    for (const { place, value } of entriesOf(context, file)) report.attempt(place, () => add(value, file));
  yield* items.values();
}
