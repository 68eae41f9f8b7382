// What changed between two versions of an item.
import type { Annotation, Item } from '../model/dataset.ts';
import { similarity } from './similarity.ts';

export const CHANGE_TYPES = ['added', 'removed', 'moved', 'relabelled', 'changed'] as const;
/** `changed` is anything else about it, such as an attribute. */
export type ChangeType = (typeof CHANGE_TYPES)[number];

export interface AnnotationChange {
  /** One that was both moved and relabelled has both. None means that it is the same. */
  types: ChangeType[];
  before?: Annotation;
  after?: Annotation;
}

/** Formats round differently, so less than this is no move. */
const TOLERANCE = 0.011;

export function isAlike(a: unknown, b: unknown, tolerance = 0): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= tolerance;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const [one, other] = [a, b] as Record<string, unknown>[];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].every((key) =>
    isAlike(one?.[key], other?.[key], tolerance),
  );
}

/** A flag that is off says what no flag says. */
const saying = (values: Annotation['attributes'] = {}): object =>
  Object.fromEntries(
    Object.entries(values).filter(
      ([, value]) => value !== false && value !== null && value !== 'Unspecified',
    ),
  );

function typesOf(a: Annotation, b: Annotation): ChangeType[] {
  const hasScores = a.score !== undefined && b.score !== undefined;
  const rest = ({ text, score, attributes }: Annotation): object => [
    text,
    hasScores ? score : null,
    saying(attributes),
  ];
  return [
    ...(isAlike([a.shape, a.span, a.frame, a.lastFrame], [b.shape, b.span, b.frame, b.lastFrame], TOLERANCE)
      ? []
      : (['moved'] as const)),
    ...(a.label === b.label ? [] : (['relabelled'] as const)),
    ...(isAlike(rest(a), rest(b), 1e-6) ? [] : (['changed'] as const)),
  ];
}

/** How surely the two are one annotation. 0 if they are not. */
function affinity(a: Annotation, b: Annotation, iou: number): number {
  if (a.recordId !== undefined && a.recordId === b.recordId) return 9;
  if (
    a.frame !== b.frame ||
    !a.shape !== !b.shape ||
    !a.span !== !b.span ||
    (!a.shape && (a.text === undefined) !== (b.text === undefined))
  )
    return 0;
  const overlap = a.shape && b.shape ? similarity(a.shape, b.shape) : Number(isAlike(a.span, b.span));
  return overlap < iou || overlap <= 0 ? 0 : overlap + Number(a.label === b.label && a.text === b.text) / 2;
}

export function annotationChanges(
  before: readonly Annotation[],
  after: readonly Annotation[],
  iou = 0.5,
): AnnotationChange[] {
  const [left, right] = [new Set(before.keys()), new Set(after.keys())];
  const changes: AnnotationChange[] = [];
  const pair = (i: number, k: number): void => {
    if (!left.has(i) || !right.has(k)) return;
    left.delete(i);
    right.delete(k);
    changes.push({
      types: typesOf(before[i] as Annotation, after[k] as Annotation),
      before: before[i],
      after: after[k],
    });
  };
  // Most are the same and in the same place, and need no geometry.
  before.forEach(
    (each, i) =>
      after[i] && each.frame === after[i].frame && typesOf(each, after[i]).length === 0 && pair(i, i),
  );
  const ranked = [...left].flatMap((i) =>
    [...right].map((k) => ({ i, k, value: affinity(before[i] as Annotation, after[k] as Annotation, iou) })),
  );
  for (const { i, k } of ranked.filter(({ value }) => value > 0).sort((a, b) => b.value - a.value))
    pair(i, k);
  return [
    ...changes,
    ...[...left].map((i): AnnotationChange => ({ types: ['removed'], before: before[i] })),
    ...[...right].map((k): AnnotationChange => ({ types: ['added'], after: after[k] })),
  ];
}

/** In words, such as `subset train → val`. */
export const factChanges = (a: Item, b: Item): string[] => [
  ...(['subset', 'name'] as const).flatMap((fact) =>
    a[fact] === b[fact] ? [] : `${fact} ${a[fact]} → ${b[fact]}`,
  ),
  ...(isAlike(saying(a.metadata), saying(b.metadata)) ? [] : ['metadata']),
];
