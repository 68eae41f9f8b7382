import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format } from '../format.ts';

/** CVAT's root element is `annotations`; LabelMe's is the same as ours, but its objects have no box. */
export function isVocFile(files: DatasetFiles, path: string): boolean {
  const text = files.glimpse(path);
  return /<(\w+:)?annotation[\s>/]/.test(text) && !/<imagesize>|<annotations[\s>]/.test(text);
}

export const voc: Format = {
  id: 'voc',
  title: 'Pascal VOC',
  variants: [
    {
      id: 'detection',
      title: 'Detection',
      layout: '`Annotations/`, `JPEGImages/`, `ImageSets/Main/`, `labelmap.txt`',
      kinds: ['box'],
      features: ['attributes', 'crowds', 'parents'],
      uniqueNames: 'dataset',
      plainLabels: true,
    },
  ],
  labelFiles: /\.xml$|(^|\/)(imagesets\/.*|labelmap)\.txt$/i,
  detect(files) {
    if (files.candidates(/\.xml$/i).some((path) => isVocFile(files, path))) return 0.6;
    return files.candidates(/(^|\/)ImageSets\/Main\/[^/]+\.txt$/i).length > 0 ? 0.5 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
