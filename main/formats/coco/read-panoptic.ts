import type { Annotation } from '../../../shared/model/dataset.ts';
import { isJsonObject, textOf } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { counted, listSome } from '../../../shared/text.ts';
import { toNumber } from '../files/decode-text.ts';
import { colorIn, emptyMask, masksByValue, readLabelPicture } from '../common/masks/label-picture.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { baseName, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findUnder } from '../reading/find-images.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { segmentFolders } from './layout.ts';
import type { CocoFile } from './layout.ts';
import { commonOf, statedBox } from './read-annotation.ts';
import { swapRedAndBlue } from './tasks.ts';

function openPicture({ files }: ReadContext, file: CocoFile, item: ReadItem, stated: string): LabelPicture {
  // COCO's own tools put .png in place of any extension.
  const name = `${withoutExtension(stated)}.png`;
  const folders = segmentFolders({ ...file, task: 'panoptic' });
  const elsewhere = (): string | undefined => {
    const alike = files.named(stepsOf(name).at(-1) ?? '');
    const [only, other] = alike.filter((path) => path !== item.path && /panoptic|mask|segm/i.test(path));
    return other === undefined ? only : undefined;
  };
  const path = findUnder(files, folders, name) ?? elsewhere();
  if (path === undefined || path === item.path)
    throw new BadRow(`${baseName(name)} was not found. Unpack the masks into ${folders[0]}.`);
  return readLabelPicture(files.bytes(path), path);
}

/** A grey picture holds either the ids themselves, or colours that happened to be grey. */
function masksById(picture: LabelPicture, ids: ReadonlySet<unknown>): Map<number, Mask> {
  const { isColour, palette } = picture;
  const idOf = (value: number): number => {
    const id = swapRedAndBlue(colorIn(picture, value));
    return isColour || ids.has(id) || (palette && !ids.has(value)) ? id : value;
  };
  return new Map([...masksByValue(picture)].map(([value, mask]) => [idOf(value), mask]));
}

/** Reads one image's row now, and gives the function that reads its picture. */
export function segmentsOf(
  context: ReadContext,
  file: CocoFile,
  item: ReadItem,
  { segments_info, file_name }: JsonObject,
  labelOf: (row: JsonObject) => string | undefined,
  place: () => Place,
): () => Annotation[] {
  const { report } = context;
  if (!Array.isArray(segments_info))
    throw new BadRow(`"segments_info" is ${quoted(segments_info)}. It must be a list.`);
  const segments = segments_info.flatMap(
    (row) =>
      report.attempt(place, () => {
        const id = isJsonObject(row) ? toNumber(row.id) : undefined;
        if (!isJsonObject(row) || id === undefined)
          throw new BadRow(
            `The segment ${quoted(row)} has no number as its "id". Give it that of its colour.`,
          );
        return { id, box: statedBox(row.bbox), annotation: { label: labelOf(row), ...commonOf(row) } };
      }) ?? [],
  );

  return () => {
    let picture: LabelPicture;
    try {
      picture = openPicture(context, file, item, textOf(file_name) ?? item.name + item.extension);
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      report.skip('no-segments', place(), `${error.message} Only the boxes of its segments were read.`);
      return segments.flatMap(({ box, annotation }) =>
        box ? [{ ...annotation, shape: { kind: 'box', ...box } }] : [],
      );
    }
    const { width, height } = picture;
    const { statedSize = picture } = item;
    if (statedSize.width !== width || statedSize.height !== height)
      report.warn(
        'mask-size',
        place(),
        `Its picture is ${width} x ${height}, unlike its image, and was not scaled.`,
      );
    const ids = new Set(segments.map(({ id }) => id));
    const masks = masksById(picture, ids);
    const unlisted = [...masks.keys()].filter((id) => id !== 0 && !ids.has(id)).map(String);
    if (unlisted.length > 0) {
      const message = `"segments_info" lacks ${counted(unlisted.length, 'id')} of its picture (${listSome(unlisted)}). Add them.`;
      report.skip('unlisted-segments', place(), message);
    }
    return segments.map(({ id, annotation }) => {
      if (!masks.has(id)) report.warn('empty-segment', place(), `No pixel has the segment id ${id}.`);
      return { ...annotation, shape: masks.get(id) ?? emptyMask(picture) };
    });
  };
}
