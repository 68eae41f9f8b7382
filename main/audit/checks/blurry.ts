import { percent } from '../../../shared/text.ts';
import type { Check } from '../check.ts';
import { isBlank, unusual } from '../quality.ts';

/** Above the first no image is blurry, whatever its dataset. Below the second it is, if there is no dataset. */
const [SHARP, SMEARED] = [0.35, 0.08];
/** In a darker or duller image, rounding hides the edges. */
const LEAST_DEVIATION = 5;

export const blurry: Check = {
  id: 'blurry',
  group: 'Media',
  title: 'Blurry',
  severity: 'warning',
  why: 'Its outlines are guesses, and it is unlike what the model learns from the other images.',
  inPictures: ({ readable }) =>
    unusual(
      readable.filter(({ look }) => !isBlank(look) && look.deviation >= LEAST_DEVIATION),
      ({ sharpness }) => sharpness,
      // The spread is that of the sharper half, which holds however many of the others are blurred.
      ({ sharpness }, usual) =>
        usual
          ? sharpness < Math.min(SHARP, 0.55 * usual.median, 3 * usual.median - 2 * usual.high) &&
            `Its edges are ${percent(sharpness / usual.median)} as sharp as is usual here.`
          : sharpness < SMEARED && 'It has no sharp edge.',
    ),
};
