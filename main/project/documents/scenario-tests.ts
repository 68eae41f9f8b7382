import { UserError } from '../../../shared/errors.ts';
import { metricFrom } from '../../../shared/metrics/catalogue.ts';
import type { ScenarioTest } from '../../../shared/model/evaluation.ts';
import { deleteDocument, documentId, listDocuments, saveDocument } from './documents.ts';
import { change } from '../history/history.ts';
import type { Project } from '../project.ts';

export const listScenarios = (project: Project): ScenarioTest[] =>
  listDocuments<ScenarioTest>(project, 'test');

/** With `replaces`, it takes the place of the test of that name. */
export function saveScenario(project: Project, test: ScenarioTest, replaces?: string): void {
  const { name, metrics, baselineId } = test;
  for (const spec of metrics) {
    metricFrom(spec);
    if (spec.threshold === undefined && baselineId === undefined)
      throw new UserError(
        `${spec.metric} has neither a threshold nor a baseline run, so it could not fail. Give it one.`,
      );
  }
  change(project, { title: `Save the test "${name}"` }, () => {
    if (name !== replaces && documentId(project, 'test', name) !== undefined)
      throw new UserError(`There is already a test named "${name}". Choose another name.`);
    saveDocument(project, 'test', test, replaces);
  });
}

export function deleteScenario(project: Project, name: string): void {
  if (!change(project, { title: `Delete the test "${name}"` }, () => deleteDocument(project, 'test', name)))
    throw new UserError(`There is no test "${name}".`, 'not-found');
}
