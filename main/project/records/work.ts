// A person's work on an item in a layer: its status, answers and comments, and what became of its pre-labels.
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { asked, itemQuestions } from '../../../shared/model/questions.ts';
import type { QuestionRecord } from '../../../shared/model/questions.ts';
import type { AnnotationRecord, PrelabelReview } from '../../../shared/model/records.ts';
import type { Signature, Status, Work } from '../../../shared/model/workflow.ts';
import { annotationsIn } from './annotations.ts';
import type { Slot } from './annotations.ts';
import type { ItemRow } from './items.ts';
import { fromJson, toJson } from '../project.ts';
import type { Project, SqlValue } from '../project.ts';
import { offersPrelabels } from '../query/flags.ts';

interface WorkRow {
  id: number;
  edited_at: number | null;
  status: Status;
  labelled_by: string | null;
  labelled_at: number | null;
  reviewed_by: string | null;
  reviewed_at: number | null;
  seconds: number;
  answers: string | null;
  comments: string | null;
  review: string | null;
}

const rowOf = (project: Project, { itemId, layerId }: Slot): WorkRow | undefined =>
  project.get('SELECT * FROM work WHERE item_id = ? AND layer_id = ?', itemId, layerId);

function write(project: Project, slot: Slot, columns: Record<string, SqlValue>): void {
  const row = rowOf(project, slot);
  if (row) project.update('work', row.id, columns);
  else project.insert('work', { item_id: slot.itemId, layer_id: slot.layerId, ...columns });
}

const signature = (by?: string | null, at?: number | null): Signature | undefined =>
  at ? { by: by ?? '', at } : undefined;

export function workOn(project: Project, slot: Slot): Work {
  const row = rowOf(project, slot);
  return {
    status: row?.status ?? 'todo',
    labelled: signature(row?.labelled_by, row?.labelled_at),
    reviewed: signature(row?.reviewed_by, row?.reviewed_at),
    seconds: row?.seconds ?? 0,
    answers: fromJson(row?.answers ?? null) ?? {},
    comments: fromJson(row?.comments ?? null) ?? [],
  };
}

/** An export writes an item's answers among its metadata, so that is where imported ones are. */
export function withImportedAnswers(
  work: Work,
  { metadata }: Pick<ItemRow, 'metadata'>,
  questions: readonly QuestionRecord[],
): Work {
  const keys = new Set([...asked(itemQuestions(questions))].map(({ key }) => key));
  const imported = keys.size > 0 ? Object.entries(fromJson<JsonObject>(metadata) ?? {}) : [];
  return {
    ...work,
    answers: { ...Object.fromEntries(imported.filter(([key]) => keys.has(key))), ...work.answers },
  };
}

export function saveWork(
  project: Project,
  slot: Slot,
  { status, labelled, reviewed, seconds, answers, comments }: Work,
): void {
  write(project, slot, {
    status,
    labelled_by: labelled?.by ?? null,
    labelled_at: labelled?.at ?? null,
    reviewed_by: reviewed?.by ?? null,
    reviewed_at: reviewed?.at ?? null,
    seconds,
    answers: toJson(unlessEmpty(answers)),
    comments: toJson(unlessEmpty(comments)),
  });
}

export const isEdited = (project: Project, slot: Slot): boolean => Boolean(rowOf(project, slot)?.edited_at);

export const setEdited = (project: Project, slot: Slot, time: number | null): void =>
  write(project, slot, { edited_at: time });

export const reviewOn = (project: Project, slot: Slot): PrelabelReview | undefined =>
  fromJson(rowOf(project, slot)?.review ?? null);

export const saveReview = (project: Project, slot: Slot, review: PrelabelReview | null): void =>
  write(project, slot, { review: toJson(review ?? undefined) });

/** Someone's verdicts and corrections refer to this layer's pre-labels on the item, so they must not be replaced. */
export function arePrelabelsInUse(project: Project, { itemId, layerId }: Slot): boolean {
  const sql = `SELECT 1 FROM work, json_each(review) AS verdict JOIN annotations ON annotations.id = CAST(verdict.key AS INTEGER)
    WHERE work.item_id = ? AND annotations.layer_id = ?`;
  return project.get(sql, itemId, layerId) !== undefined;
}

/** From one layer, or two runs of a model would label everything twice: the one in use, or else the newest. */
export function prelabelsFor(project: Project, { itemId, layerId }: Slot): AnnotationRecord[] {
  if (!project.get(`SELECT 1 FROM items WHERE id = ? AND ${offersPrelabels(layerId)}`, itemId)) return [];
  const review = reviewOn(project, { itemId, layerId }) ?? {};
  const runs = project
    .all<{ id: number }>("SELECT id FROM layers WHERE kind = 'prelabels' ORDER BY id DESC")
    .map(({ id }) => annotationsIn(project, { itemId, layerId: id }));
  const run =
    runs.find((each) => each.some(({ id }) => id in review)) ?? runs.find((each) => each.length > 0);
  return (run ?? []).map((record) => ({ ...record, isPrelabel: true }));
}
