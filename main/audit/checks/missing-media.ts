import type { Check } from '../check.ts';
import { removal } from '../drafts.ts';

export const missingMedia: Check = {
  id: 'missing-media',
  group: 'Media',
  title: 'Missing file',
  severity: 'error',
  why: 'Training stops at a file that is not there, or skips its labels without a word.',
  inDataset: ({ items }) =>
    items
      .filter(({ file, isInline }) => file === undefined && !isInline)
      .map((item) => ({
        items: [item],
        message: 'The labels name a file that is not there.',
        fixes: [{ type: 'relink', itemId: item.id }, removal(item)],
      })),
};
