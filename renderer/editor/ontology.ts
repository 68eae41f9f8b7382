// What the project's labels and questions mean for the annotations being made.
import type { AnnotationKind } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import { objectQuestions, withDefaults } from '../../shared/model/questions.ts';
import type { AnnotationRecord, LabelRecord } from '../../shared/model/records.ts';
import { app } from '../state/app.svelte.ts';

export const allows = ({ allowedKinds }: LabelRecord, kind: AnnotationKind): boolean =>
  allowedKinds?.includes(kind) ?? true;

/** Whether a tool that makes this kind has all that it needs from the label. */
export const suits = (label: LabelRecord, kind: AnnotationKind): boolean =>
  allows(label, kind) && (kind !== 'skeleton' || Boolean(label.skeleton));

/** A skeleton's points would take other names under a label with another template. */
export function keepsPoints({ shape, labelId }: AnnotationRecord, { skeleton }: LabelRecord): boolean {
  const own = app.label(labelId).skeleton;
  return shape?.kind !== 'skeleton' || !own || own.points.join() === skeleton?.points.join();
}

export const isTagOnly = ({ allowedKinds }: LabelRecord): boolean => allowedKinds?.join() === 'tag';

/** An object's attributes with the default answers for its label filled in. */
export const withDefaultAnswers = (labelId: number | null, attributes?: JsonObject): JsonObject | undefined =>
  unlessEmpty(withDefaults(objectQuestions(app.questions, labelId), attributes));
