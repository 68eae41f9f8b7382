import { DEFAULT_SUBSET, SOURCE_URL } from '../../../shared/model/dataset.ts';
import { isJsonObject, listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { isImageName } from '../../media/encoding.ts';
import { toNumbers } from '../files/decode-text.ts';
import { JsonFile, jsonLines } from '../files/json.ts';
import { numbersOf, readLabelPicture } from '../common/masks/label-picture.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { baseName, extensionOf, folderOf, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findByEnding, findUnder } from '../reading/find-images.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { locateMedia } from '../reading/locate-media.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';
import { quoted, sizeOf } from '../reading/values.ts';
import { nucleusFiles } from './index.ts';
import { annotationsOf } from './read-payload.ts';

/** The client's exports keep a list for each type. */
const TYPES = ['box', 'line', 'polygon', 'keypoints', 'cuboid', 'category', 'multicategory', 'segmentation'];
const LISTS = ['items', 'annotations', 'predictions', 'segmentations', ...TYPES];

/** Payloads have no subsets. Where we wrote the items, their paths do. */
const ITEMS_FILE = 'items.json';
const OWN_PATH = /^(?:images|point_clouds)\/([^/]+)\/(.+)$/;

function* entriesOf({ files }: ReadContext, file: string): Generator<{ place(): Place; value?: Json }> {
  if (/\.(ndjson|jsonl)$/i.test(file)) return yield* jsonLines(files.text(file), file);
  const json = new JsonFile(files, file);
  const lists = ['', ...LISTS].filter((name) => json.hasList(name));
  const rest = json.without(...LISTS);
  if (lists.length === 0 || 'reference_id' in rest || 'item' in rest)
    return yield { place: () => ({ file }), value: json.without() };
  for (const name of lists) yield* json.placed(name);
}

/** A row of an export is an item with its annotations. */
function payloadsIn(value: Json | undefined): (Json | undefined)[] {
  const { item, annotations, predictions } = objectOf(value);
  if (!isJsonObject(item)) return [value];
  const holder = annotations ?? predictions ?? value;
  const listed = Array.isArray(holder) ? holder : TYPES.flatMap((type) => objectOf(holder)[type] ?? []);
  return [item, ...listed.map((each) => ({ reference_id: item.reference_id ?? null, ...objectOf(each) }))];
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, labels, about } = context;
  const items = new Map<string, ReadItem>();

  /** A URL is never fetched. It is matched to a file here by how its path ends. */
  function locate(url: string, labelFile: string): string | undefined {
    const path = url.replace(/^(\w+:\/\/[^?#]*).*$/, '$1');
    const [only, another] = findByEnding(files, path).images;
    const found = findUnder(files, [folderOf(labelFile), ''], path);
    return found !== undefined && isImageName(found) ? found : another ? undefined : only;
  }

  const isCloudJson = (file: string): boolean =>
    /\.json$/i.test(file) && /"(points|device_position)"\s*:/.test(files.glimpse(file));

  /** The one file whose path ends as the URL's does, in as few steps as tell it from its namesakes. */
  function locateCloudJson(url: string): string | undefined {
    const steps = stepsOf(url.replace(/[?#].*/s, ''));
    let found = files.named(steps.at(-1) ?? '');
    for (let length = 2; found.length > 1 && length <= steps.length; length++)
      found = found.filter((file) => `/${file}`.endsWith(`/${steps.slice(-length).join('/')}`));
    return found.length === 1 ? found.find(isCloudJson) : undefined;
  }

  function itemOf({ reference_id }: JsonObject, labelFile: string): ReadItem {
    const id = textOf(reference_id);
    if (!id) throw new BadRow('It has no "reference_id", which says which item it is on. Give it one.');
    const known = items.get(id);
    if (known) return known;
    const name =
      stepsOf(isImageName(id) || mediaKindOf(id) === 'point-cloud' ? withoutExtension(id) : id).join('/') ||
      'item';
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

  function describe(item: ReadItem, payload: JsonObject, url: string, labelFile: string): void {
    const isCloud = url === payload.pointcloud_url;
    const [, subset, own] = (baseName(labelFile).toLowerCase() === ITEMS_FILE && OWN_PATH.exec(url)) || [];
    if (subset && own) {
      const found = findUnder(files, [folderOf(labelFile)], url);
      item.path =
        found !== undefined && (mediaKindOf(found) || (isCloud && isCloudJson(found))) ? found : undefined;
      Object.assign(item, { subset, name: withoutExtension(stepsOf(own).join('/')) || item.name });
    } else
      item.path = isCloud
        ? (locateMedia(context, url, [folderOf(labelFile)], labelFile).path ?? locateCloudJson(url))
        : (locate(url, labelFile) ?? item.path);
    item.kind = isCloud ? 'point-cloud' : 'image';
    item.extension = extensionOf(item.path ?? url.replace(/(?<=:\/\/.*)[?#].*/, '')) || item.extension;
    item.statedSize = sizeOf(payload.width, payload.height) ?? item.statedSize;
    item.metadata = unlessEmpty({
      ...(url.includes('://') && { [SOURCE_URL]: url }),
      ...objectOf(payload.metadata),
    });
  }

  function add(payload: Json | undefined, labelFile: string): void {
    if (!isJsonObject(payload)) throw new BadRow('This is not a JSON object. Correct or remove it.');
    const item = itemOf(payload, labelFile);
    const url = textOf(payload.image_url ?? payload.original_image_url ?? payload.pointcloud_url);
    if (url !== undefined && payload.geometry === undefined && payload.label === undefined)
      return describe(item, payload, url, labelFile);
    const annotations = annotationsOf(payload, (mask) => pictureAt(mask, labelFile));
    if (payload.confidence != null) about.variant = 'predictions';
    const [{ shape, label } = {}] = annotations;
    if (shape?.kind === 'mask') item.statedSize = { width: shape.width, height: shape.height };
    if (shape?.kind === 'cuboid-3d' && item.path === undefined) item.kind ??= 'point-cloud';
    const { names, skeleton } = objectOf(payload.geometry);
    // Its joints count from 0, and ours from 1 as COCO's do.
    const joints = listOf(skeleton).map((joint) => toNumbers(joint)?.map((point) => point + 1) ?? []);
    if (label && listOf(names).length > 0) labels.meet(label, { points: listOf(names).map(String), joints });
    item.annotations.push(...annotations);
  }

  for (const { path, role } of nucleusFiles(files)) {
    if (role === 'run') about.variant = 'predictions';
    for (const { place, value } of entriesOf(context, path))
      for (const payload of payloadsIn(value)) report.attempt(place, () => add(payload, path));
  }
  yield* items.values();
}
