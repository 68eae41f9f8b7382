import type { AnnotationKind } from '../../../shared/model/dataset.ts';
import type { Format, Variant } from '../format.ts';
import { firstWithId, isOneOf } from '../writing/details.ts';
import type { Details } from '../writing/details.ts';
import { limitsOf } from './limits.ts';
import { detect } from './signatures.ts';
import { videoLimits } from './video-limits.ts';
import { isRegion, isRegionId, toolFor } from './vocabulary.ts';

const firstRegion = firstWithId(isRegion);

const DETAILS: Details = {
  itemId: true,
  annotationId(annotation, item) {
    const { sourceId, track } = annotation;
    const first = firstRegion(sourceId, item);
    return (
      isRegionId(String(sourceId)) &&
      (first === annotation || (track !== undefined && first?.track === track))
    );
  },
  color: true,
  allowedKinds: (label, survey) => {
    const hasTool = (kind: AnnotationKind): boolean =>
      [...survey.media].some((medium) => medium !== 'point-cloud' && toolFor(kind, medium));
    return isOneOf([label.allowedKinds?.filter(hasTool) ?? []], label, survey);
  },
  question: true,
  emptySubset: true,
};

const json: Variant = {
  id: 'json',
  title: 'JSON tasks',
  layout: '`config.xml`, `tasks.json` or `SUBSET.tasks.json`, `media/SUBSET/`',
  media: ['image', 'video', 'audio', 'text', 'pdf'],
  kinds: ['box', 'rotated-box', 'ellipse', 'polygon', 'mask', 'points', 'tag', 'caption', 'span'],
  // prettier-ignore
  features: [
    'unlabelled', 'attributes', 'nested-attributes', 'crowds', 'scores', 'relations', 'free-tags', 'parents',
    'metadata', 'item-answers', 'frames', 'layers',
  ],
  details: DETAILS,
  normalized: true,
  uniqueNames: 'file',
};

export const labelStudio: Format = {
  id: 'label-studio',
  title: 'Label Studio',
  variants: [{ ...json, limits: [...limitsOf(json), ...videoLimits] }],
  labelFiles: /\.(json|jsonl|xml|csv|tsv|txt)$/i,
  detect,
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
