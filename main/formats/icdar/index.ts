import { flatMasks } from '../common/masks/limits.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { sampleOf } from '../files/sample.ts';
import type { Format } from '../format.ts';
import { firstRow, LABEL_FILE, pictureOf, WORD_ROW } from './layout.ts';
import { blanksAreIgnored, fixedLabel, fourCorners, plainCaptions, usableMarks } from './limits.ts';

function scoreOf(files: DatasetFiles, file: string): number {
  const row = firstRow(files, file);
  if (/^#?([\d.-]+[,;\s]+){9}"/.test(row)) return 0.9;
  const words = WORD_ROW.exec(row);
  if (words) return words[2]?.startsWith('"') ? 0.8 : words[2] === undefined ? 0 : 0.3;
  if (row === '' && pictureOf(files, file) !== undefined) return 0.7;
  if (row === '') return /(^|\/)gt_[^/]+$/i.test(file) || file.endsWith('_GT.txt') ? 0.3 : 0;
  // A YOLO row, for an image that is itself called gt_something, has a class and then shares.
  const isRegion = /^(-?[\d.]+[,;\s]+){3}-?\d/.test(row) && !/^\d+(\s+[01](\.\d+)?){4,}$/.test(row);
  return isRegion && /(^|\/)gt_[^/]+$/i.test(file) ? 0.7 : 0;
}

export const icdar: Format = {
  id: 'icdar',
  title: 'ICDAR',
  variants: [
    {
      id: 'localization',
      title: 'Text localisation',
      layout: '`SUBSET/gt_NAME.txt`, `SUBSET/images/`',
      kinds: ['box', 'polygon'],
      features: ['unlabelled'],
      attributes: { text: 'text' },
      limits: [fixedLabel, fourCorners],
      lacksClassList: true,
      uniqueNames: 'subset',
    },
    {
      id: 'recognition',
      title: 'Word recognition',
      layout: '`SUBSET/gt.txt`, `SUBSET/images/`',
      kinds: ['caption'],
      features: [],
      details: { emptySubset: true },
      limits: [plainCaptions],
      lacksClassList: true,
      uniqueNames: 'subset',
    },
    {
      id: 'segmentation',
      title: 'Text segmentation',
      layout: '`SUBSET/NAME_GT.txt`, `SUBSET/NAME_GT.bmp`, `SUBSET/images/`',
      kinds: ['mask'],
      features: ['unlabelled', 'groups'],
      attributes: { text: 'text', color: 'text', center: 'text', dont_care: 'flag' },
      limits: [flatMasks, fixedLabel, usableMarks, blanksAreIgnored],
      lacksClassList: true,
      uniqueNames: 'subset',
    },
  ],
  labelFiles: LABEL_FILE,
  detect: (files) =>
    Math.max(0, ...sampleOf(files.candidates(LABEL_FILE)).map((file) => scoreOf(files, file))),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
