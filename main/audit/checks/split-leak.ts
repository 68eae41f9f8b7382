import type { Fix } from '../../../shared/model/audit.ts';
import type { Check } from '../check.ts';
import { aboutCopies, pixelsOf } from '../copies/groups.ts';
import { isTraining } from '../drafts.ts';

const inWords = new Intl.ListFormat('en-GB');

export const splitLeak: Check = {
  id: 'split-leak',
  group: 'Copies',
  title: 'Leak between subsets',
  severity: 'error',
  why: 'A model that is tested on a picture it was trained on scores better than it is.',
  inPictures({ copies, readable }) {
    const sizes = Map.groupBy(readable, ({ subset }) => subset);
    // Moving copies into the training set, which is the largest if none is named so, keeps the others clean.
    const weight = (subset: string): number =>
      (isTraining(subset) ? readable.length : 0) + (sizes.get(subset)?.length ?? 0);
    return copies.flatMap((group) => {
      const subsets = [...new Set(group.map(({ subset }) => subset))].sort((a, b) => weight(b) - weight(a));
      if (subsets.length < 2) return [];
      const areSame = new Set(group.map(pixelsOf)).size === 1;
      const draft = aboutCopies(
        group,
        `The same ${areSame ? 'image' : 'picture, with small changes,'} is in ${inWords.format(subsets)}.`,
      );
      const moves = subsets.map((subset): Fix => ({
        type: 'move',
        itemIds: group.map(({ id }) => id),
        subset,
      }));
      // Moving equal images together would only make them duplicates.
      return {
        ...draft,
        fixes: areSame && !draft.needsChoice ? [...draft.fixes, ...moves] : [...moves, ...draft.fixes],
      };
    });
  },
};
