// What the checks of image quality share. Each judges an image against the rest of its dataset, so that a
// set from a microscope is not all blurry, and one shot at night is not all dark.
import { quartilesOf } from '../../shared/stats/quantiles.ts';
import type { Quartiles } from '../../shared/stats/quantiles.ts';
import type { ImageLook } from '../media/looks/inspect-files.ts';
import type { Draft, Pictured } from './check.ts';
import { removal } from './drafts.ts';

/** With fewer images than this nothing is usual, and only the grossest faults are reported. */
const FEWEST_TO_COMPARE = 5;

/** Whether it is one tone all over, or as good as. It then has no edges to judge or to match. */
export const isBlank = ({ deviation, flat }: ImageLook): boolean => deviation < 2.5 || flat > 0.995;

export function unusual(
  items: readonly Pictured[],
  measure: (look: ImageLook) => number,
  judge: (look: ImageLook, usual: Quartiles | undefined) => string | false,
): Draft[] {
  const usual =
    items.length < FEWEST_TO_COMPARE ? undefined : quartilesOf(items.map(({ look }) => measure(look)));
  const oddity = ({ look }: Pictured): number => Math.abs(measure(look) - (usual?.median ?? 0));
  return items
    .flatMap((item) => {
      const message = judge(item.look, usual);
      return message ? { item, message } : [];
    })
    .sort((a, b) => oddity(b.item) - oddity(a.item))
    .map(({ item, message }) => ({ items: [item], message, fixes: [removal(item)] }));
}
