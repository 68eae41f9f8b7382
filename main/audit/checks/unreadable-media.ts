import type { Check } from '../check.ts';
import { removal } from '../drafts.ts';

export const unreadableMedia: Check = {
  id: 'unreadable-media',
  group: 'Media',
  title: 'Unreadable file',
  severity: 'error',
  why: 'A data loader fails on it in the middle of a run, or trains on the grey that fills the gap.',
  inPictures: ({ unreadable }) =>
    unreadable.map(({ item, problem }) => ({
      items: [item],
      message: `The file cannot be decoded: ${problem.replace(/\.$/, '')}.`,
      fixes: [removal(item), { type: 'relink', itemId: item.id }],
    })),
};
