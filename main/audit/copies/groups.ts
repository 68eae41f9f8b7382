import type { Fix } from '../../../shared/model/audit.ts';
import { listSome } from '../../../shared/text.ts';
import type { Draft, Pictured } from '../check.ts';
import { isTraining } from '../drafts.ts';

/** Equal for items with equal pixels. */
export const pixelsOf = ({ look }: Pictured): string =>
  `${look.pixels} ${look.size.width} ${look.size.height}`;

export const withinSubsets = (groups: readonly Pictured[][]): Pictured[][] =>
  groups
    .flatMap((group) => [...Map.groupBy(group, ({ subset }) => subset).values()])
    .filter((group) => group.length > 1);

const pixelCount = ({ look: { size } }: Pictured): number => size.width * size.height;

/** Choosing which to keep is offered for this many. */
const MOST_CHOICES = 6;

/** The copy with the most annotations first, and among those the largest and then the clearest. */
function bestFirst(group: readonly Pictured[]): Pictured[] {
  const quality = ({ look }: Pictured): number => look.sharpness * look.deviation * (1 - look.burnt);
  return group.toSorted(
    (a, b) =>
      b.objects.length - a.objects.length ||
      pixelCount(b) - pixelCount(a) ||
      quality(b) - quality(a) ||
      Number(isTraining(b.subset)) - Number(isTraining(a.subset)),
  );
}

const labelsOf = ({ objects }: Pictured): string =>
  listSome([...new Set(objects.flatMap(({ label }) => label ?? []))].sort(), 100);

/** A finding about copies, whose fixes each keep one. */
export function aboutCopies(group: readonly Pictured[], message: string): Draft & { fixes: Fix[] } {
  const items = bestFirst(group);
  const versions = [...new Set(items.map(labelsOf))].filter(Boolean);
  const needsChoice = versions.length > 1 || undefined;
  const itemIds = group.map(({ id }) => id);
  return {
    items,
    message: needsChoice
      ? `${message} Their labels differ: ${versions.slice(0, 3).join(' against ')}.`
      : message,
    needsChoice,
    fixes: items.slice(0, MOST_CHOICES).map(({ id }) => ({ type: 'keep-one', keepId: id, itemIds })),
  };
}
