import { onePointEach, plainPoints } from '../common/limits.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format, Variant } from '../format.ts';
import { ellipsesFrom, tagsAsFlags } from './limits.ts';

const GLIMPSED = 20;

export const FILE_KEYS =
  'version flags shapes imagePath imageData imageHeight imageWidth lineColor fillColor'.split(' ');

export function isLabelmeFile(files: DatasetFiles, path: string): boolean {
  const text = files.glimpse(path);
  return /"shapes"\s*:\s*\[/.test(text) && /"(shape_type|image(Path|Data|Height))"\s*:/.test(text);
}

const common = {
  layout: '`<subset>/` with a JSON file beside each image, `labels.txt`, `subsets.txt`',
  features: ['attributes', 'nested-attributes', 'crowds', 'scores', 'groups', 'free-tags', 'metadata'],
  details: { emptySubset: true },
  uniqueNames: 'subset',
  reservedSubsets: ['labels.txt', 'subsets.txt'],
  reservedMetadata: FILE_KEYS,
  plainLabels: true,
} satisfies Partial<Variant>;

export const labelme: Format = {
  id: 'labelme',
  title: 'labelme JSON',
  variants: [
    {
      ...common,
      id: 'labelme',
      title: 'labelme',
      kinds: ['box', 'rotated-box', 'polygon', 'polyline', 'points', 'ellipse', 'mask', 'tag'],
      limits: [ellipsesFrom(Infinity), plainPoints, tagsAsFlags],
    },
    {
      ...common,
      id: 'x-anylabeling',
      title: 'X-AnyLabeling',
      kinds: ['box', 'rotated-box', 'polygon', 'polyline', 'points', 'ellipse', 'cuboid', 'tag'],
      limits: [ellipsesFrom(1), plainPoints, onePointEach, tagsAsFlags],
      isSpecial: true,
    },
  ],
  labelFiles: /\.json$|(^|\/)(labels|classes|flags|subsets)\.txt$/i,
  detect: (files) =>
    files
      .candidates(/\.json$/i)
      .slice(0, GLIMPSED)
      .some((path) => isLabelmeFile(files, path))
      ? 0.9
      : 0,
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
