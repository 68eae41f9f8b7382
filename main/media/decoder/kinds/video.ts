import { isImageName } from '../../encoding.ts';
import type { MediaDecoder } from './index.ts';

const sourceOf = (file: string): Promise<Required<MediaDecoder>> =>
  isImageName(file) ? import('./video/sequence.ts') : import('./video/clip.ts');

export const decoder: MediaDecoder = {
  measure: async (file) => (await sourceOf(file)).measure(file),
  thumbnail: async (file, longestSide) => (await sourceOf(file)).thumbnail(file, longestSide),
  details: async (file) => (await sourceOf(file)).details(file),
  frame: async (file, frame) => (await sourceOf(file)).frame(file, frame),
};
