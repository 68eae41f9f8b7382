// One action on many items or objects, as one step of undo.
import { UserError } from '../../../shared/errors.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import { endsReview, missingAnswer, workAfter } from '../../../shared/model/edit.ts';
import type { BulkAction, BulkResult } from '../../../shared/model/explore.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import { allows, keepsPointNames } from '../../../shared/model/ontology.ts';
import { objectQuestions, withDefaults } from '../../../shared/model/questions.ts';
import type { LabelRecord } from '../../../shared/model/records.ts';
import { STATUS_TITLES } from '../../../shared/model/workflow.ts';
import { raise } from '../../../shared/numbers.ts';
import { counted } from '../../../shared/text.ts';
import type { Task } from '../../jobs/task.ts';
import {
  annotationsIn,
  annotationsWithIds,
  deleteAnnotation,
  insertAnnotation,
} from '../records/annotations.ts';
import type { PlacedAnnotation } from '../records/annotations.ts';
import { objectIds } from '../browsing/crops.ts';
import { itemIds } from '../query/filters.ts';
import { change } from '../history/history.ts';
import { itemById, moveToSubset } from '../records/items.ts';
import { labelRow, listLabels, resolveLabelId } from '../ontology/labels.ts';
import { editableLayerIds, requireEditable } from '../records/layers.ts';
import { toJson } from '../project.ts';
import type { Project } from '../project.ts';
import { listQuestions } from '../ontology/questions.ts';
import { removeItem } from '../records/removals.ts';
import { itemNoun } from '../tallies/kinds.ts';
import { saveReview, saveWork, setEdited, withImportedAnswers, workOn } from '../records/work.ts';

export interface BulkRequest {
  filter: ItemFilter;
  layerId: number;
  action: BulkAction;
  author?: string;
}

/** True if it changed, false if there was nothing to do, and else why it was left. */
type Outcome = boolean | string;

interface Plan {
  ids: number[];
  act(id: number): Outcome;
  /** `noun` is what an item is called. */
  title(count: number, noun: string): string;
}

function labelOf(project: Project, id: number): LabelRecord {
  const own = labelRow(project, resolveLabelId(project, id) ?? id).id;
  return listLabels(project).find((label) => label.id === own) as LabelRecord;
}

function onObjects(
  project: Project,
  { filter, layerId }: BulkRequest,
  concerns: (record: PlacedAnnotation) => boolean,
  act: (record: PlacedAnnotation) => true | string,
): Omit<Plan, 'title'> {
  const editable = editableLayerIds(project);
  return {
    ids: objectIds(project, { ...filter, sort: undefined }, layerId),
    act(id) {
      const [record] = annotationsWithIds(project, [id]);
      if (!record || !concerns(record)) return false;
      if (!editable.has(record.layerId)) return 'in a model’s layer';
      const outcome = record.locked ? 'locked' : act(record);
      if (outcome === true) setEdited(project, record, Date.now());
      return outcome;
    },
  };
}

function relabel(project: Project, request: BulkRequest, labelId: number, fromLabelId?: number): Plan {
  const label = labelOf(project, labelId);
  const labels = new Map(listLabels(project).map((each) => [each.id, each]));
  const questions = objectQuestions(listQuestions(project), label.id);
  const concerns = (record: PlacedAnnotation): boolean =>
    record.labelId !== label.id &&
    kindOf(record) !== 'caption' &&
    (fromLabelId === undefined || record.labelId === fromLabelId);
  const plan = onObjects(project, request, concerns, (record) => {
    if (!allows(label, kindOf(record)) || !keepsPointNames(record, labels.get(record.labelId ?? 0), label))
      return `of a kind that "${label.name}" does not allow`;
    const attributes = record.shape
      ? unlessEmpty(withDefaults(questions, record.attributes))
      : record.attributes;
    project.update('annotations', record.id, { label_id: label.id, attributes: toJson(attributes) });
    return true;
  });
  return { ...plan, title: (count) => `Relabel ${counted(count, 'object')} as "${label.name}"` };
}

function tag(project: Project, { layerId }: BulkRequest, labelId: number, isOn: boolean): Omit<Plan, 'ids'> {
  const label = labelOf(project, labelId);
  if (isOn && !allows(label, 'tag'))
    throw new UserError(
      `"${label.name}" is not allowed as a tag. Allow that in its settings, or choose another.`,
    );
  const query =
    "SELECT id FROM annotations WHERE item_id = ? AND layer_id = ? AND label_id = ? AND kind = 'tag'";
  return {
    title: (count, noun) => `${isOn ? 'Tag' : 'Untag'} ${counted(count, noun)} as "${label.name}"`,
    act(itemId) {
      const slot = { itemId, layerId };
      const present = project.column(query, itemId, layerId, label.id);
      if (isOn === present.length > 0) return false;
      if (isOn) insertAnnotation(project, slot, {}, label.id);
      for (const id of present) deleteAnnotation(project, slot, id);
      setEdited(project, slot, Date.now());
      return true;
    },
  };
}

function setStatus(
  project: Project,
  { layerId, author }: BulkRequest,
  action: BulkAction & { type: 'status' },
): Omit<Plan, 'ids'> {
  const [questions, { status }] = [listQuestions(project), action];
  return {
    title: (count, noun) => `Mark ${counted(count, noun)} as ${STATUS_TITLES[status].toLowerCase()}`,
    act(itemId) {
      const slot = { itemId, layerId };
      const work = workOn(project, slot);
      if (work.status === status) return false;
      const isEnd = endsReview(action);
      const missing =
        isEnd &&
        questions.length > 0 &&
        missingAnswer(
          {
            annotations: annotationsIn(project, slot),
            work: withImportedAnswers(work, itemById(project, itemId), questions),
          },
          questions,
        );
      if (missing) return `with no answer to "${missing.name}"`;
      saveWork(project, slot, workAfter(work, { status, author }, Date.now()));
      if (isEnd) saveReview(project, slot, null);
      if (isEnd) setEdited(project, slot, Date.now());
      return true;
    },
  };
}

function planOf(project: Project, request: BulkRequest): Plan {
  const { action, filter, layerId } = request;
  const onItems = (plan: Omit<Plan, 'ids'>): Plan => ({
    ids: itemIds(project, { ...filter, sort: undefined }, layerId),
    ...plan,
  });
  switch (action.type) {
    case 'relabel':
      return relabel(project, request, action.labelId, action.fromLabelId);
    case 'delete-objects':
      return {
        ...onObjects(
          project,
          request,
          () => true,
          (record) => (deleteAnnotation(project, record, record.id), true),
        ),
        title: (count) => `Delete ${counted(count, 'object')}`,
      };
    case 'tag':
    case 'untag':
      return onItems(tag(project, request, action.labelId, action.type === 'tag'));
    case 'status':
      return onItems(setStatus(project, request, action));
    case 'subset':
      return onItems({
        act: (id) => moveToSubset(project, id, action.subset),
        title: (count, noun) => `Move ${counted(count, noun)} to "${action.subset}"`,
      });
    case 'remove':
      return onItems({
        act: (id) => (removeItem(project, id), true),
        title: (count, noun) => `Remove ${counted(count, noun)} from the project`,
      });
  }
}

export function countOutcomes<T>(
  entries: readonly T[],
  task: Task,
  act: (entry: T) => Outcome,
): Omit<BulkResult, 'title'> {
  const counts = new Map<Outcome, number>();
  for (const entry of entries) {
    const outcome = act(entry);
    raise(counts, outcome);
    task.advance();
  }
  const left = [...counts].flatMap(([reason, count]) =>
    typeof reason === 'string' ? { reason, count } : [],
  );
  return { changed: counts.get(true) ?? 0, left };
}

function applyBulk(project: Project, request: BulkRequest, task: Task): BulkResult {
  if (!['subset', 'remove'].includes(request.action.type)) requireEditable(project, request.layerId);
  const { ids, act, title } = planOf(project, request);
  const noun = itemNoun(project);
  task.begin('Changing', ids.length);
  const result = countOutcomes(ids, task, act);
  return { ...result, title: title(result.changed, noun) };
}

export const runBulk = (project: Project, request: BulkRequest, task: Task): BulkResult =>
  change(project, { title: (result) => result.title, author: request.author }, () =>
    applyBulk(project, request, task),
  );
