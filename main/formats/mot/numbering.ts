// MOT knows an image only by its sequence and its number, so every image is given those.
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { compareNatural, fold } from '../../../shared/text.ts';
import { needsPictureOrLabels } from '../common/limits.ts';
import { folderOf, joinPath } from '../files/paths.ts';
import { frameStem } from '../common/sequences/files.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { safeStep } from '../writing/names.ts';

const LAST_FRAME = 999_999;

/** What seqinfo.ini states once for all frames. Empty if the size is unknown. */
export const lookOf = ({ size, extension }: Item): string =>
  size ? `${size.width} ${size.height} ${extension}` : '';

interface Placing {
  name: string;
  frame: number;
  sequence: { freeTrack: number; isDescribed: boolean; hasFiles: boolean };
}

const placingsOf = remembered((dataset: Dataset): Map<string, Placing> => {
  const all = [];
  for (const item of dataset.items()) {
    if (item.kind !== 'image') continue;
    const { key, name, subset, frame = -1, file, annotations } = item;
    const tracks = annotations
      .map(({ attributes }) => Number(attributes?.track_id))
      .filter(Number.isSafeInteger);
    const lastTrack = tracks.reduce((a, b) => Math.max(a, b), 0);
    const folder = safeStep(
      folderOf(name)
        .replace(/(^|\/)img1$/, '')
        .replaceAll('/', '_') || 'sequence',
    );
    all.push({
      key,
      name,
      subset,
      frame,
      folder,
      lastTrack,
      look: lookOf(item),
      hasFile: file !== undefined,
    });
  }
  // One sequence lies at the top, as in CVAT's own archives.
  const isSingle = all.every(({ name, subset }) => subset === DEFAULT_SUBSET && !name.includes('/'));
  const placings = new Map<string, Placing>();
  for (const items of Map.groupBy(all, ({ subset, folder }) => `${subset}/${fold(folder)}`).values()) {
    const { folder = '', look = '' } = items[0] ?? {};
    const frames = new Set(
      items.map(({ frame }) => frame).filter((frame) => frame >= 0 && frame < LAST_FRAME),
    );
    const sequence = {
      freeTrack: 1 + items.reduce((last, { lastTrack }) => Math.max(last, lastTrack), 0),
      isDescribed: look !== '' && items.every((each) => each.look === look),
      hasFiles: items.some(({ hasFile }) => hasFile),
    };
    for (const [index, item] of items.sort((a, b) => compareNatural(a.name, b.name)).entries()) {
      const frame = frames.size === items.length ? item.frame : index;
      placings.set(item.key, {
        name: joinPath(isSingle ? '' : folder, frameStem(frame + 1)),
        frame,
        sequence,
      });
    }
  }
  return placings;
});

const numberedFrames: Limit = {
  code: 'numbered-frames',
  wording: [
    'image',
    'images',
    'is renamed to its frame number (%)',
    'are renamed to their frame numbers (%)',
  ],
  isNote: true,
  apply(item, { dataset }) {
    const { name = item.name, frame } = placingsOf(dataset).get(item.key) ?? {};
    const names = name === item.name ? [] : [name + item.extension];
    return { item: { ...item, name, frame }, count: names.length, names };
  },
};

const tracksFromOne = annotationLimit(
  'track-zero',
  [
    'box',
    'boxes',
    'of track 0 gets a free number, as MOT counts from 1',
    'of track 0 get a free number, as MOT counts from 1',
  ],
  (box, { key }, { dataset }) =>
    box.attributes?.track_id === 0
      ? {
          ...box,
          attributes: { ...box.attributes, track_id: placingsOf(dataset).get(key)?.sequence.freeTrack ?? 1 },
        }
      : box,
  true,
);

/** Where a sequence has no images at all, the length in its seqinfo.ini stands for them. */
const needsTrace: Limit = {
  ...needsPictureOrLabels,
  apply(item, context) {
    const { isDescribed, hasFiles } = placingsOf(context.dataset).get(item.key)?.sequence ?? {};
    return isDescribed && !(hasFiles && context.saveMedia)
      ? { item, count: 0 }
      : needsPictureOrLabels.apply(item, context);
  },
};

export const SEQUENCE_LIMITS = [needsTrace, numberedFrames, tracksFromOne];
