import type { Check } from '../check.ts';
import { aboutCopies, pixelsOf, withinSubsets } from '../copies/groups.ts';

export const duplicateImage: Check = {
  id: 'duplicate-image',
  group: 'Copies',
  title: 'Exact copies',
  severity: 'warning',
  why: 'Each copy counts again in training and in scores, and their labels may disagree.',
  inPictures: ({ copies }) =>
    withinSubsets(copies)
      .flatMap((group) => [...Map.groupBy(group, pixelsOf).values()])
      .filter((group) => group.length > 1)
      .map((group) =>
        aboutCopies(group, `These ${group.length} images in ${group[0]?.subset} have the same pixels.`),
      ),
};
