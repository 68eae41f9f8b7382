// What the project's labels and questions mean for the annotations being made.
import type { AnnotationKind } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import { allows, keepsPointNames } from '../../shared/model/ontology.ts';
import { objectQuestions, withDefaults } from '../../shared/model/questions.ts';
import type { AnnotationRecord, LabelRecord } from '../../shared/model/records.ts';
import { app } from '../state/app.svelte.ts';

/** Whether a tool that makes this kind has all that it needs from the label. */
export const suits = (label: LabelRecord, kind: AnnotationKind): boolean =>
  allows(label, kind) && (kind !== 'skeleton' || Boolean(label.skeleton));

export const keepsPoints = (record: AnnotationRecord, label: LabelRecord): boolean =>
  keepsPointNames(record, app.label(record.labelId), label);

export const isTagOnly = ({ allowedKinds }: LabelRecord): boolean => allowedKinds?.join() === 'tag';

/** An object's attributes with the default answers for its label filled in. */
export const withDefaultAnswers = (labelId: number | null, attributes?: JsonObject): JsonObject | undefined =>
  unlessEmpty(withDefaults(objectQuestions(app.questions, labelId), attributes));
