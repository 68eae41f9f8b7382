import type { MediaDecoder } from './index.ts';

export const decoder: MediaDecoder = {
  measure: () => Promise.resolve({}),
  thumbnail: () => Promise.reject(new Error('it has no thumbnail')),
};
