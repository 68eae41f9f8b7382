// What a platform's file holds besides one set of annotations: questions, other layers, metrics and statuses.
import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import { faultIn } from '../../../shared/model/questions.ts';
import { firstFree } from '../../../shared/text.ts';
import { clearSlot, insertLinked } from '../records/annotations.ts';
import type { Slot } from '../records/annotations.ts';
import { allLayers, ensureLayer } from '../records/layers.ts';
import type { Project } from '../project.ts';
import { insertQuestion, isAskedBy, listQuestions } from '../ontology/questions.ts';
import { saveUploadedMetric } from '../records/uploaded-metrics.ts';
import { isEdited, saveWork, workOn } from '../records/work.ts';

/** Those that the project does not ask yet. */
export function adoptQuestions(
  project: Project,
  { questions = [] }: Dataset,
  labelIds: Map<string, number>,
): void {
  const known = listQuestions(project);
  for (const { scope, label, definition } of questions) {
    const labelId = label === undefined ? null : labelIds.get(label);
    if (labelId === undefined || faultIn(definition)) continue;
    const question = { scope, labelId, definition };
    if (!known.some((other) => isAskedBy(other, question)))
      known.push({ id: insertQuestion(project, question), ...question });
  }
}

/** Gives why a metric was refused, for each that was. */
export function saveExtras(
  project: Project,
  slot: Slot,
  { layers = [], metrics = [], status }: Item,
  sourceId: number,
  labelIds: Map<string, number>,
): string[] {
  if (status && !isEdited(project, slot)) saveWork(project, slot, { ...workOn(project, slot), status });
  for (const { name, kind, annotations, answers } of layers) {
    const isTaken = (each: string): boolean =>
      allLayers(project).some((layer) => layer.name === each && layer.kind !== kind);
    const own = {
      itemId: slot.itemId,
      layerId: ensureLayer(project, firstFree(name, isTaken, ' '), kind).id,
    };
    if (own.layerId === slot.layerId || isEdited(project, own)) continue;
    clearSlot(project, own);
    insertLinked(project, own, annotations, labelIds, sourceId);
    if (answers || kind === 'annotator')
      saveWork(project, own, {
        ...workOn(project, own),
        answers: answers ?? {},
        status: kind === 'annotator' ? 'done' : 'todo',
      });
  }
  return metrics.flatMap((metric) => saveUploadedMetric(project, slot, metric) ?? []);
}
