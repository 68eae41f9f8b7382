import { UserError } from '../../shared/errors.ts';
import { metricFrom } from '../../shared/metrics/catalogue.ts';
import type { ScenarioTest } from '../../shared/model/evaluation.ts';
import { change } from './history.ts';
import type { Project } from './project.ts';

export const listScenarios = (project: Project): ScenarioTest[] =>
  project
    .all<{ name: string; body: string }>("SELECT name, body FROM documents WHERE kind = 'test' ORDER BY id")
    .map(({ name, body }) => ({ ...(JSON.parse(body) as ScenarioTest), name }));

const idOf = (project: Project, name: string): number | undefined =>
  project.column("SELECT id FROM documents WHERE kind = 'test' AND name = ?", name)[0];

/** With `replaces`, it takes the place of the test of that name. */
export function saveScenario(project: Project, { name, ...body }: ScenarioTest, replaces?: string): void {
  for (const spec of body.metrics) {
    metricFrom(spec);
    if (spec.threshold === undefined && body.baselineId === undefined)
      throw new UserError(
        `${spec.metric} has neither a threshold nor a baseline run, so it could not fail. Give it one.`,
      );
  }
  change(project, { title: `Save the test "${name}"` }, () => {
    if (name !== replaces && idOf(project, name) !== undefined)
      throw new UserError(`There is already a test named "${name}". Choose another name.`);
    const [id, row] = [
      replaces === undefined ? undefined : idOf(project, replaces),
      { kind: 'test', name, body: JSON.stringify(body) },
    ];
    if (id === undefined) project.insert('documents', row);
    else project.update('documents', id, row);
  });
}

export function deleteScenario(project: Project, name: string): void {
  const id = idOf(project, name);
  if (id === undefined) throw new UserError(`There is no test "${name}".`, 'not-found');
  change(project, { title: `Delete the test "${name}"` }, () =>
    project.run('DELETE FROM documents WHERE id = ?', id),
  );
}
