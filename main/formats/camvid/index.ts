import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName } from '../files/paths.ts';
import type { Format } from '../format.ts';
import { backgroundMasks, flatMasks, oneMaskPerClass } from '../common/masks/limits.ts';
import { firstLines, sampleOf } from '../files/sample.ts';
import { backgroundOf } from './classes.ts';
import { IN_MASK_FOLDER, MARKED_MASK, masksListedIn, pathsIn } from './layout.ts';

const DRIVES = /^(0001TP|0006R0|0016E5|Seq05VD)_/;

function detect(files: DatasetFiles): number {
  const texts = sampleOf(files.candidates(/\.txt$/i));
  const listed = texts.flatMap((file) => masksListedIn(files, file));
  if (listed.some((mask) => /annot[\\/]/i.test(mask))) return 0.9;
  const hasClasses = files.candidates(/(^|\/)(label_colors\.txt|class_dict\.csv|codes\.txt)$/i).length > 0;
  const marked = files.candidates(MARKED_MASK);
  if (marked.some((file) => hasClasses || DRIVES.test(baseName(file)))) return 0.7;
  const inFolders = files
    .candidates(/(annot|_labels)\/.*\.png$/i)
    .filter((file) => IN_MASK_FOLDER.test(file));
  if (inFolders.some((file) => hasClasses || /(^|\/)(train|val|test)annot\//i.test(file))) return 0.7;
  const namesImages = (file: string): boolean => pathsIn(firstLines(files, file)[0] ?? '') !== undefined;
  if (hasClasses && texts.some(namesImages)) return 0.5;
  return listed.length > 0 ? 0.3 : 0;
}

export const camvid: Format = {
  id: 'camvid',
  title: 'CamVid',
  variants: [
    {
      id: 'segmentation',
      title: 'Segmentation',
      layout: '`SUBSET.txt`, `SUBSET/`, `SUBSETannot/`, `label_colors.txt`',
      kinds: ['mask'],
      features: [],
      details: { color: true, emptySubset: true },
      limits: [flatMasks, backgroundMasks(backgroundOf), oneMaskPerClass()],
      uniqueNames: 'subset',
      reservedSubsets: ['label_colors', 'codes'],
      plainLabels: true,
    },
  ],
  labelFiles: /\.txt$|((annot|_labels)\/.*|_[LP])\.png$|(^|\/)(class_dict\.csv|dataset_meta\.json)$/i,
  detect,
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
