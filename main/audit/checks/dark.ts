import type { Check } from '../check.ts';
import { unusual } from '../quality.ts';

/** An image is not dark if its mean, or its brightest parts, are above these. */
const [LIT, HIGHLIGHTS] = [50, 160];
const BLACK = 20;

export const dark: Check = {
  id: 'dark',
  group: 'Media',
  title: 'Dark',
  severity: 'warning',
  why: 'Objects are hard to see in it, so its labels are more often wrong or missing.',
  inPictures: ({ readable }) =>
    unusual(
      // A deep image is shown over the range that it uses, so it has no brightness of its own.
      readable.filter(({ look }) => !look.deep),
      ({ mean }) => mean,
      ({ mean, highlights }, usual) =>
        highlights < HIGHLIGHTS &&
        mean < (usual ? Math.min(LIT, 0.4 * usual.median) : BLACK) &&
        `Its mean brightness is ${Math.round(mean)} of 255${usual ? `, where ${Math.round(usual.median)} is usual here` : ''}.`,
    ),
};
