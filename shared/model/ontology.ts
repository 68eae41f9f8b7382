// What a label lets an annotation be.
import type { AnnotationContent, AnnotationKind } from './dataset.ts';
import type { LabelRecord } from './records.ts';

export const allows = ({ allowedKinds }: Pick<LabelRecord, 'allowedKinds'>, kind: AnnotationKind): boolean =>
  allowedKinds?.includes(kind) ?? true;

/** A skeleton's points would take other names under a label with another template. */
export function keepsPointNames(
  { shape }: AnnotationContent,
  from: LabelRecord | undefined,
  to: LabelRecord,
): boolean {
  const own = from?.skeleton;
  return shape?.kind !== 'skeleton' || !own || own.points.join() === to.skeleton?.points.join();
}
