import type { Fix } from '../../../shared/model/audit.ts';
import type { Pictured } from '../check.ts';

/** Equal for items with equal pixels. */
export const pixelsOf = ({ look }: Pictured): string =>
  `${look.pixels} ${look.size.width} ${look.size.height}`;

/** Gathers the entries that links tie together, directly or not. Those that stand alone are left out. */
export function connected<T>(
  entries: readonly T[],
  nameOf: (entry: T) => string,
  links: Iterable<readonly [string, string]>,
): T[][] {
  const parents = new Map<string, string>();
  const rootOf = (name: string): string => {
    let root = name;
    for (let parent; (parent = parents.get(root)) !== undefined;) root = parent;
    if (root !== name) parents.set(name, root);
    return root;
  };
  for (const [a, b] of links) if (rootOf(a) !== rootOf(b)) parents.set(rootOf(a), rootOf(b));
  return [...Map.groupBy(entries, (entry) => rootOf(nameOf(entry))).values()].filter(
    (group) => group.length > 1,
  );
}

export const withinSubsets = (groups: readonly Pictured[][]): Pictured[][] =>
  groups
    .flatMap((group) => [...Map.groupBy(group, ({ subset }) => subset).values()])
    .filter((group) => group.length > 1);

const pixelCount = ({ look: { size } }: Pictured): number => size.width * size.height;

/** Choosing which to keep is offered for this many. */
const MOST_CHOICES = 6;

/** The copy with the most annotations first, and among those the largest. */
export const bestFirst = (group: readonly Pictured[]): Pictured[] =>
  group.toSorted((a, b) => b.objects.length - a.objects.length || pixelCount(b) - pixelCount(a));

export const keepingOne = (group: readonly Pictured[]): Fix[] =>
  bestFirst(group)
    .slice(0, MOST_CHOICES)
    .map((kept) => ({ type: 'keep-one', keepId: kept.id, itemIds: group.map(({ id }) => id) }));
