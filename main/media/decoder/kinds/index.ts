// Media other than images. Each kind is loaded when a file of it is first met.
import type { Sharp } from 'sharp';
import type { MediaKind, Size } from '../../../../shared/model/dataset.ts';
import type { Json } from '../../../../shared/model/json.ts';

export type OtherKind = Exclude<MediaKind, 'image'>;

/** An error's message completes "This file cannot be read: ". */
export interface MediaDecoder {
  /** Checks the file, quickly. The size is that of a video's upright frames or of a PDF's first page. */
  measure(file: string): Promise<{ size?: Size }>;
  /** At most this long on either side. It covers the same area as `size`, where there is one. */
  thumbnail(file: string, longestSide: number): Promise<Sharp>;
  /** What its editor and its exports need to know beyond the file's bytes. */
  details?(file: string): Promise<Json>;
  /** One upright frame or page, from 0. `size` is a wish, which a drawn page meets. */
  frame?(file: string, frame: number, size?: Size): Promise<Sharp>;
}

const MODULES: Record<OtherKind, () => Promise<{ decoder: MediaDecoder }>> = {
  video: () => import('./video.ts'),
  pdf: () => import('./pdf.ts'),
  text: () => import('./text.ts'),
  audio: () => import('./audio.ts'),
  'point-cloud': () => import('./point-cloud.ts'),
};

export const decoderOf = async (kind: OtherKind): Promise<MediaDecoder> => (await MODULES[kind]()).decoder;
