import { percent } from '../../../shared/text.ts';
import type { Check } from '../check.ts';
import { isBlank, unusual } from '../quality.ts';

/** Below this brightness a lack of contrast is darkness, which has its own check. */
const DIM = 50;

export const lowInformation: Check = {
  id: 'low-information',
  group: 'Media',
  title: 'Nearly blank',
  severity: 'warning',
  why: 'It is most likely a failed capture or a placeholder, and teaches nothing.',
  inPictures: ({ readable }) =>
    unusual(
      readable,
      ({ deviation }) => deviation,
      (look, usual) => {
        if (look.deviation < 0.5) return 'It is one colour all over.';
        if (!usual) return isBlank(look) && 'It is almost one colour all over.';
        const isFaint =
          (isBlank(look) && look.deviation < 0.4 * usual.median) ||
          (look.mean > DIM && look.deviation < Math.min(6, 0.2 * usual.median));
        return (
          isFaint && `It has ${percent(look.deviation / usual.median)} of the contrast that is usual here.`
        );
      },
    ),
};
