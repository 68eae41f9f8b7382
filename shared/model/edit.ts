import type { Point } from '../geometry/point.ts';
import type { JsonObject } from './json.ts';
import { firstUnanswered, itemQuestions, objectQuestions } from './questions.ts';
import type { QuestionRecord } from './questions.ts';
import type { AnnotationRecord, ItemDetail, PrelabelReview } from './records.ts';
import { isFinished } from './workflow.ts';
import type { Status, Work } from './workflow.ts';

/** Its id is negative and made up by the window. Other parts of the same edit may refer to it. */
export type NewAnnotation = Omit<AnnotationRecord, 'sourceId' | 'stated' | 'isPrelabel'>;

export type AnnotationPatch = Pick<AnnotationRecord, 'id'> &
  Partial<
    Pick<
      AnnotationRecord,
      | 'shape'
      | 'span'
      | 'frame'
      | 'lastFrame'
      | 'track'
      | 'labelId'
      | 'text'
      | 'attributes'
      | 'z'
      | 'locked'
      | 'relations'
    >
  > & {
    /** Null takes it out of its group, or away from its parent. */
    group?: number | null;
    parentId?: number | null;
  };

export interface Changes {
  add?: NewAnnotation[];
  update?: AnnotationPatch[];
  remove?: number[];
  answers?: JsonObject;
  /** Null forgets all that was done to the item's pre-labels. */
  review?: PrelabelReview | null;
  status?: Status;
  comment?: Point & { text: string };
  isBenchmark?: boolean;
}

/** What one gesture does to one item in one layer. It is saved, and undone, as a whole. */
export interface Edit extends Changes {
  /** Unique to this edit, so that sending it again is harmless. */
  token: string;
  title: string;
  itemId: number;
  layerId: number;
  author?: string;
  /** Time spent since the edit before. */
  seconds?: number;
}

/** The same annotation or patch with every id in it translated. */
export function withIds<T extends AnnotationPatch>(each: T, translate: (id: number) => number): T {
  return {
    ...each,
    id: translate(each.id),
    ...(each.parentId != null && { parentId: translate(each.parentId) }),
    ...(each.relations && {
      relations: each.relations.map((relation) => ({ ...relation, to: translate(relation.to) })),
    }),
  };
}

export const editWithIds = (edit: Edit, translate: (id: number) => number): Edit => ({
  ...edit,
  add: edit.add?.map((each) => withIds(each, translate)),
  update: edit.update?.map((each) => withIds(each, translate)),
  remove: edit.remove?.map(translate),
});

export function patched(
  record: AnnotationRecord,
  { group, parentId, ...rest }: Omit<AnnotationPatch, 'id'>,
): AnnotationRecord {
  const orKept = (given: number | null | undefined, kept: number | undefined): number | undefined =>
    given === undefined ? kept : (given ?? undefined);
  return {
    ...record,
    ...rest,
    group: orKept(group, record.group),
    parentId: orKept(parentId, record.parentId),
  };
}

function annotationsAfter(
  annotations: AnnotationRecord[],
  { add = [], update = [], remove = [] }: Changes,
): AnnotationRecord[] {
  if (add.length + update.length + remove.length === 0) return annotations;
  const patches = new Map(update.map((patch) => [patch.id, patch]));
  const [removed, added] = [new Set(remove), new Set(add.map(({ id }) => id))];
  const next = [...annotations.filter(({ id }) => !removed.has(id) && !added.has(id)), ...add].map(
    (record) => {
      const patch = patches.get(record.id);
      let result = patch ? patched(record, patch) : record;
      if (removed.has(result.parentId ?? 0)) result = { ...result, parentId: undefined };
      if (result.relations?.some(({ to }) => removed.has(to))) {
        result = { ...result, relations: result.relations.filter(({ to }) => !removed.has(to)) };
      }
      return result;
    },
  );
  return next.sort((a, b) => (a.z ?? 0) - (b.z ?? 0));
}

/** The core stores what this gives, and the window shows it meanwhile, so the two agree. */
export function workAfter(
  work: Work,
  { status, answers, comment, author = '', seconds = 0 }: Partial<Edit>,
  now: number,
): Work {
  const signature = { by: author, at: now };
  const isReview = status === 'approved' || status === 'rejected';
  const settled = endsReview({ status });
  return {
    status: status ?? work.status,
    labelled: status === 'done' || status === 'skipped' ? signature : work.labelled,
    reviewed: isReview ? signature : status ? undefined : work.reviewed,
    seconds: work.seconds + seconds,
    answers: answers ?? work.answers,
    comments: [
      ...work.comments.map((each) => (settled ? { ...each, resolved: true } : each)),
      ...(comment ? [{ ...comment, ...signature, resolved: false }] : []),
    ],
  };
}

/** Submitting ends the work on pre-labels, so that no later skip takes the labels for unsubmitted edits. */
export const endsReview = ({ status }: Changes): boolean => status !== undefined && isFinished(status);

export function withEdit(item: ItemDetail, edit: Edit): ItemDetail {
  const work = workAfter(item.work, edit, Date.now());
  return {
    ...item,
    annotations: annotationsAfter(item.annotations, edit),
    review: edit.review === undefined ? item.review : (edit.review ?? undefined),
    ...(endsReview(edit) && { review: undefined, prelabels: [] }),
    isBenchmark: edit.isBenchmark ?? item.isBenchmark,
    status: work.status,
    work,
  };
}

/** The first required answer that is missing, and the object that lacks it unless that is the item. */
export function missingAnswer(
  { annotations, work }: Pick<ItemDetail, 'annotations' | 'work'>,
  questions: readonly QuestionRecord[],
): { name: string; annotationId?: number } | undefined {
  for (const { id, labelId, shape, span, attributes } of questions.length > 0 ? annotations : []) {
    const lacking = (shape ?? span) && firstUnanswered(objectQuestions(questions, labelId), attributes);
    if (lacking) return { name: lacking.question.name, annotationId: id };
  }
  const lacking = firstUnanswered(itemQuestions(questions), work.answers);
  return lacking && { name: lacking.question.name };
}
