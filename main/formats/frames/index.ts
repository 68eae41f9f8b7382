import type { Format } from '../format.ts';

export const frames: Format = {
  id: 'frames',
  title: 'Folders of frames, as videos',
  variants: [],
  labelFiles: /(?!)/,
  // Nothing tells a video's frames from any other images.
  detect: () => 0,
  load: () => import('./read.ts'),
};
