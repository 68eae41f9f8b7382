import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format } from '../format.ts';
import { DETAILS } from './details.ts';
import { holdsRecords, LABEL_FILES } from './layout.ts';
import { limits } from './limits.ts';

/** Of each extension. A folder of another format may have a JSON file for every image. */
const FILES_LOOKED_AT = 20;

function detect(files: DatasetFiles): number {
  const some = [/\.(ndjson|jsonl)$/i, /\.json$/i].flatMap((each) =>
    files.candidates(each).slice(0, FILES_LOOKED_AT),
  );
  return some.some((file) => holdsRecords(files, file)) ? 0.92 : 0;
}

export const labelbox: Format = {
  id: 'labelbox',
  title: 'Labelbox',
  variants: [
    {
      id: 'ndjson',
      title: 'NDJSON',
      layout: 'annotations/SUBSET.ndjson, data_rows/SUBSET.json, ontology.json, data/SUBSET/',
      media: ['image', 'video', 'pdf', 'text', 'audio'],
      kinds: ['box', 'polygon', 'polyline', 'points', 'mask', 'tag', 'span'],
      // prettier-ignore
      features: [
        'attributes', 'nested-attributes', 'scores', 'relations', 'free-tags', 'metadata', 'item-answers', 'frames',
        'metrics',
      ],
      details: DETAILS,
      limits,
      uniqueNames: 'file',
    },
  ],
  options: [
    {
      name: 'pdfUnit',
      title: 'Unit of boxes on PDFs',
      type: 'choice',
      choices: ['points', 'inches', 'pixels', 'percent'],
      default: 'points',
      help: 'the unit of boxes on PDFs',
    },
  ],
  labelFiles: LABEL_FILES,
  detect,
  load: async () => ({ ...(await import('./read.ts')), ...(await import('./write.ts')) }),
};
