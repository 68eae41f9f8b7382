import { percent } from '../../../shared/text.ts';
import type { Check } from '../check.ts';
import { unusual } from '../quality.ts';

/** Of the pixels: how many more than usual must be white, and how many if nothing is usual. */
const [EXCESS, NEARLY_ALL] = [0.4, 0.9];
/** An image this pale is washed out even where nothing is quite white. */
const PALE = 225;

export const overexposed: Check = {
  id: 'overexposed',
  group: 'Media',
  title: 'Overexposed',
  severity: 'warning',
  why: 'What was in its white parts is lost, labelled objects included.',
  inPictures: ({ readable }) => {
    const shallow = readable.filter(({ look }) => !look.deep);
    const burntOut = unusual(
      shallow,
      ({ burnt }) => burnt,
      ({ burnt, mean }, usual) =>
        mean > 180 &&
        burnt > (usual ? usual.median + EXCESS : NEARLY_ALL) &&
        `${percent(burnt)} of it is pure white${usual ? `, where ${percent(usual.median)} is usual here` : ''}.`,
    );
    const washedOut = unusual(
      shallow,
      ({ mean }) => mean,
      ({ mean }, usual) =>
        usual !== undefined &&
        mean > Math.max(PALE, (usual.median + 2 * 255) / 3) &&
        usual.median < PALE &&
        `Its mean brightness is ${Math.round(mean)} of 255, where ${Math.round(usual.median)} is usual here.`,
    );
    const reported = new Set(burntOut.map(({ items }) => items[0]));
    return [...burntOut, ...washedOut.filter(({ items }) => !reported.has(items[0]))];
  },
};
