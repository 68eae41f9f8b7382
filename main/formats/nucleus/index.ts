import type { Label } from '../../../shared/model/dataset.ts';
import { isMask, maskScores } from '../common/masks/limits.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format, Variant } from '../format.ts';
import { firstWithId } from '../writing/details.ts';
import type { Details, Survey } from '../writing/details.ts';
import { LIMITS } from './limits.ts';

interface PayloadFile {
  path: string;
  role: 'items' | 'truth' | 'run';
}

/** Where a folder holds both, its predictions are not part of its truth. */
export function nucleusFiles(files: DatasetFiles): PayloadFile[] {
  const found = files.candidates(/\.(json|ndjson|jsonl)$/i).flatMap((path): PayloadFile[] => {
    const text = files.glimpse(path);
    const holdsPayloads =
      /"reference_id"\s*:/.test(text) &&
      /"(geometry|mask_url|labels?|(original_)?image_url|pointcloud_url)"\s*:/.test(text);
    if (!holdsPayloads && !/^\s*\{\s*"(annotations|predictions)"\s*:\s*\[\s*\]\s*\}\s*$/.test(text))
      return [];
    const isItems = /^\s*\{\s*"items"/.test(text) && !/"(annotations|segmentations)"\s*:\s*\[/.test(text);
    return [{ path, role: /^\s*\{\s*"predictions"/.test(text) ? 'run' : isItems ? 'items' : 'truth' }];
  });
  return found.some(({ role }) => role === 'truth') ? found.filter(({ role }) => role !== 'run') : found;
}

const isOutlined = (label: Label, survey: Survey): boolean => survey.kindsOf(label).includes('skeleton');

const firstShape = firstWithId((each) => each.shape !== undefined && !isMask(each));

/** An item's masks are one payload, with the first one's id, and its tags have none. */
const DETAILS: Details = {
  externalId: ({ externalId }, survey) => survey.isFirst('items', externalId),
  annotationId: (annotation, item) =>
    isMask(annotation)
      ? item.annotations.find(isMask)?.sourceId === annotation.sourceId
      : firstShape(annotation.sourceId, item) === annotation,
  keypointNames: isOutlined,
  joints: isOutlined,
};

const annotations: Variant = {
  id: 'annotations',
  title: 'Annotations',
  layout: '`items.json`, `annotations.json`, `images/SUBSET/`, `point_clouds/SUBSET/`, `masks/`',
  media: ['image', 'point-cloud'],
  kinds: ['box', 'polygon', 'polyline', 'skeleton', 'mask', 'cuboid-3d', 'tag'],
  features: ['attributes', 'nested-attributes', 'crowds', 'free-tags', 'metadata'],
  details: DETAILS,
  limits: LIMITS,
  lacksClassList: true,
  uniqueNames: 'dataset',
};

export const nucleus: Format = {
  id: 'nucleus',
  title: 'Nucleus',
  variants: [
    annotations,
    {
      ...annotations,
      id: 'predictions',
      title: 'Predictions',
      layout: annotations.layout.replace('annotations', 'predictions'),
      features: [...annotations.features, 'scores'],
      limits: [...LIMITS, maskScores],
    },
  ],
  labelFiles: /\.(json|ndjson|jsonl)$/i,
  detect: (files) => (nucleusFiles(files).length > 0 ? 0.75 : 0),
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
