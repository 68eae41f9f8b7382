import type { Check } from '../check.ts';
import { aboutCopies, pixelsOf, withinSubsets } from '../copies/groups.ts';

export const nearDuplicateImage: Check = {
  id: 'near-duplicate-image',
  group: 'Copies',
  title: 'Near copies',
  severity: 'warning',
  why: 'They add weight and no information, and would leak if the dataset were split anew.',
  inPictures: ({ copies }) =>
    withinSubsets(copies)
      .filter((group) => new Set(group.map(pixelsOf)).size > 1)
      .map((group) =>
        aboutCopies(
          group,
          `These ${group.length} images in ${group[0]?.subset} show the same picture, with small changes.`,
        ),
      ),
};
