// Which annotations of several sources are of the same thing.
import { kindOf } from '../model/dataset.ts';
import type { Annotation } from '../model/dataset.ts';
import { boundsOf, hasArea } from '../shapes/index.ts';
import { similarity } from './similarity.ts';

export interface Member<T = Annotation> {
  source: number;
  /** Its place in that source's item. */
  index: number;
  annotation: T;
  /** For points: the area of the object that they are grouped with. */
  area?: number;
}

export interface Matching {
  iou: number;
  sigmas?: readonly number[];
  anyLabel?: boolean;
}

export function likeness(
  { annotation: a, area }: Member,
  { annotation: b, area: other }: Member,
  sigmas?: readonly number[],
): number {
  if (a.frame !== b.frame || kindOf(a) !== kindOf(b)) return 0;
  if (a.shape && b.shape) return similarity(a.shape, b.shape, sigmas, area && other && (area + other) / 2);
  return Number(
    JSON.stringify([a.label, a.text, a.span, a.lastFrame]) ===
      JSON.stringify([b.label, b.text, b.span, b.lastFrame]),
  );
}

function membersOf<T extends Annotation>(annotations: readonly T[], source: number): Member<T>[] {
  return annotations.map((annotation, index) => {
    const { group, shape } = annotation;
    const outline =
      group && shape && !hasArea(shape)
        ? annotations.find((other) => other.group === group && other.shape && hasArea(other.shape))?.shape
        : undefined;
    return { source, index, annotation, area: outline && boundsOf(outline).w * boundsOf(outline).h };
  });
}

/**
 * The closest pairs join first, so the order of the sources does not matter. A cluster has at most one
 * annotation of each source, and all of its members are alike enough.
 */
export function clustersOf<T extends Annotation>(
  sources: readonly (readonly T[] | undefined)[],
  { iou, sigmas, anyLabel }: Matching,
): Member<T>[][] {
  const members = sources.flatMap((annotations = [], source) => membersOf(annotations, source));
  const close = new Map(members.map((member) => [member, new Set<Member<T>>()]));
  const pairs = members.flatMap((a, i) =>
    members.slice(i + 1).flatMap((b) => {
      const isAlike = a.annotation.label === b.annotation.label;
      const value = a.source !== b.source && (isAlike || anyLabel) ? likeness(a, b, sigmas) : 0;
      if (value < iou || value <= 0) return [];
      close.get(a)?.add(b);
      close.get(b)?.add(a);
      return { a, b, rank: value + Number(isAlike) / 10 };
    }),
  );
  const homes = new Map(members.map((member) => [member, [member]]));
  for (const { a, b } of pairs.sort((one, other) => other.rank - one.rank)) {
    const [one = [], other = []] = [homes.get(a), homes.get(b)];
    if (!one.every((member) => other.every((each) => close.get(member)?.has(each)))) continue;
    const joined = [...one, ...other].sort((first, second) => first.source - second.source);
    for (const member of joined) homes.set(member, joined);
  }
  return [...new Set(homes.values())];
}
