import { transform } from './transform.ts';

export const videoToFrames = transform({
  id: 'video_to_frames',
  title: '',
  help: '',
  options: [],
  isForExport: true,
  apply: (dataset) => dataset,
});
