import type { MediaKind } from '../../shared/model/dataset.ts';

const NOUNS: Record<MediaKind, string> = {
  image: 'image',
  video: 'video',
  pdf: 'PDF',
  text: 'text',
  audio: 'recording',
  'point-cloud': 'point cloud',
};

/** What to call an item in a sentence. An s makes it plural. */
export const itemNoun = (item: { kind: MediaKind } | undefined): string => NOUNS[item?.kind ?? 'image'];

/** A key without its folders. */
export const shortName = (key: string): string => key.slice(key.lastIndexOf('/') + 1) || key;
