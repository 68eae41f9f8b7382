import type { Format } from '../format.ts';
import { groupsAsParts } from './parts.ts';

const GLIMPSED = 20;

/** The root is the same as VOC's, whose files have a <bndbox>. */
const isLabelMe = (text: string): boolean =>
  /<annotation[\s>]/.test(text) && /<(imagesize|sourceAnnotation|pt|segm)>/.test(text);

export const labelmeXml: Format = {
  id: 'labelme-xml',
  title: 'LabelMe XML',
  variants: [
    {
      id: 'objects',
      title: 'Objects',
      layout: '`<subset>/` with an XML file beside each image and `Masks/`, `labels.txt`, `subsets.txt`',
      kinds: ['box', 'polygon', 'mask'],
      features: ['attributes', 'crowds', 'groups', 'parents'],
      limits: [groupsAsParts],
      details: { emptySubset: true },
      uniqueNames: 'subset',
      reservedSubsets: ['labels.txt', 'subsets.txt'],
      plainLabels: true,
    },
  ],
  labelFiles: /\.xml$|(^|\/)(labels|classes|subsets)\.txt$/i,
  detect(files) {
    const texts = files
      .candidates(/\.xml$/i)
      .slice(0, GLIMPSED)
      .map((path) => files.glimpse(path));
    return texts.some(isLabelMe) && !texts.some((text) => text.includes('<bndbox>')) ? 0.9 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
