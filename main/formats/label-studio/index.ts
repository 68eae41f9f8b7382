import type { Format, Variant } from '../format.ts';
import { limitsOf } from './limits.ts';
import { detect } from './signatures.ts';
import { videoLimits } from './video-limits.ts';

const json: Variant = {
  id: 'json',
  title: 'JSON tasks',
  layout: '`config.xml`, `tasks.json` or `SUBSET.tasks.json`, `media/SUBSET/`',
  media: ['image', 'video', 'audio', 'text', 'pdf'],
  kinds: ['box', 'rotated-box', 'ellipse', 'polygon', 'mask', 'points', 'tag', 'caption', 'span'],
  // prettier-ignore
  features: [
    'unlabelled', 'attributes', 'nested-attributes', 'crowds', 'scores', 'relations', 'free-tags', 'parents',
    'metadata', 'item-answers', 'frames', 'layers', 'source-ids',
  ],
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
