import path from 'node:path';
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { isImageName, sniffEncoding } from '../../media/encoding.ts';
import { toNumber } from '../files/decode-text.ts';
import { JsonFile } from '../files/json.ts';
import { baseName, extensionOf, folderOf, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { locateMedia } from '../reading/locate-media.ts';
import { fromBase64, isOn, sizeOf } from '../reading/values.ts';
import { NO_CLASSES, readLists, unlabelledItems } from './folders.ts';
import type { Placer } from './folders.ts';
import { FILE_KEYS, isLabelmeFile } from './index.ts';
import { shapeOf } from './read-shape.ts';

/** Those with a place of their own, those that follow from the points, and how old versions coloured a shape. */
const SHAPE_KEYS =
  'label points shape_type mask flags attributes direction cuboid3d line_color fill_color'.split(' ');

const isBlank = (value: Json): boolean =>
  value === null || value === '' || (Array.isArray(value) && value.length === 0);

const otherEntries = (object: JsonObject, known: readonly string[]): [string, Json][] =>
  Object.entries(object).filter(([key, value]) => !known.includes(key) && !isBlank(value));

function annotationOf(row: JsonObject, size: Size | undefined): Annotation {
  const [score, id] = [toNumber(row.score), toNumber(row.group_id)];
  // Our groups count from 1.
  const group = id !== undefined && Number.isSafeInteger(id) && id >= 0 ? id + 1 : undefined;
  const held = [
    ...SHAPE_KEYS,
    group ? 'group_id' : '',
    score === undefined ? '' : 'score',
    row.difficult ? '' : 'difficult',
  ];
  return {
    label: textOf(row.label) || undefined,
    shape: shapeOf(row, size),
    attributes: unlessEmpty({
      ...Object.fromEntries(otherEntries(row, held)),
      ...objectOf(row.flags),
      ...objectOf(row.attributes),
    }),
    score,
    group,
  };
}

/** As labelme does, by `imagePath`. That is often stale, so then by the label file's name, and then by `imageData`. */
function mediaOf(
  context: ReadContext,
  file: string,
  top: JsonObject,
): Pick<ReadItem, 'path' | 'bytes' | 'extension' | 'expectedPath'> {
  const { files, report } = context;
  const stated = (textOf(top.imagePath) ?? '').replaceAll('\\', '/');
  const named = isImageName(stated) ? files.find(path.posix.join(folderOf(file), stated)) : undefined;
  const beside = files.imagesAt(withoutExtension(file));
  if (named !== undefined && beside.length > 0 && !beside.includes(named))
    report.warn(
      'labelme-other-image',
      { file },
      `"imagePath" names ${named}, which got the shapes, and not ${beside[0]}. Correct it if that is wrong.`,
    );
  let found = named ?? beside[0];
  if (found === undefined && typeof top.imageData === 'string' && top.imageData !== '') {
    const bytes = fromBase64(top.imageData);
    const encoding = sniffEncoding(bytes) ?? 'jpeg';
    return { bytes, extension: encoding === 'jpeg' ? '.jpg' : `.${encoding}` };
  }
  if (isImageName(stated)) found ??= locateMedia(context, stated, [], file).path;
  if (found !== undefined) return { path: found, extension: extensionOf(found) };
  const name = isImageName(stated)
    ? (stepsOf(stated).at(-1) ?? '')
    : `${withoutExtension(baseName(file))}.jpg`;
  return { extension: extensionOf(name), expectedPath: joinPath(folderOf(file), name) };
}

function itemOf(context: ReadContext, json: JsonFile, place: Placer): ReadItem {
  const { file } = json;
  const { report, labels, about } = context;
  const top = json.without('shapes');
  const statedSize = sizeOf(top.imageWidth, top.imageHeight);
  if (!json.hasList('shapes'))
    report.skip('bad-row', { file }, '"shapes" must be a list. Save the file again in labelme.');
  const annotations = [...json.placed('shapes')].flatMap(({ value, place: where }) => {
    const row = objectOf(value);
    if ('kie_linking' in row || 'difficult' in row || row.shape_type === 'rotation')
      about.variant = 'x-anylabeling';
    const annotation = report.attempt(where, () => annotationOf(row, statedSize));
    if (annotation && annotation.label === undefined)
      report.warn('no-name', where(), 'This shape has no "label".');
    return annotation ?? [];
  });
  for (const [label, value] of Object.entries(objectOf(top.flags))) {
    if (isOn(value)) annotations.push({ label });
    else if (!NO_CLASSES.includes(label)) labels.meet(label);
  }
  const media = mediaOf(context, file, top);
  const image = media.path ?? media.expectedPath ?? withoutExtension(file) + media.extension;
  return {
    ...media,
    ...place(joinPath(folderOf(file), baseName(image))),
    key: image,
    labelFile: file,
    statedSize,
    metadata: unlessEmpty(Object.fromEntries(otherEntries(top, FILE_KEYS))),
    annotations,
  };
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, about } = context;
  // One that is cut short has lost its signature, but still lies beside its image.
  const isBeside = (file: string): boolean =>
    files.imagesAt(withoutExtension(file)).length > 0 && files.glimpse(file).includes('"shapes"');
  const labelFiles = files
    .candidates(/\.json$/i)
    .filter((file) => isLabelmeFile(files, file) || isBeside(file));
  if (labelFiles.length === 0) return;
  const place = readLists(context, labelFiles);
  const claimed = new Set<string | undefined>();
  about.variant = 'labelme';
  for (const file of labelFiles) {
    const open = (): JsonFile => new JsonFile(files, file);
    const json = labelFiles.length === 1 ? open() : files.openedOrSkip(file, open);
    if (!json) continue;
    const item = itemOf(context, json, place);
    claimed.add(item.path);
    yield item;
  }
  yield* unlabelledItems(context, place, claimed);
}
