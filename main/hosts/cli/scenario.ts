import { UserError } from '../../../shared/errors.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import { counted, formatScore } from '../../../shared/text.ts';
import { readMetricSpecs } from '../../evaluation/metric-file.ts';
import { runScenario } from '../../evaluation/scenarios.ts';
import { layerById } from '../../project/records/layers.ts';
import { reading } from '../../project/project.ts';
import { runNamed } from '../../project/records/runs.ts';
import { deleteScenario, listScenarios, saveScenario } from '../../project/documents/scenario-tests.ts';
import { listSlices, sliceNamed } from '../../project/browsing/slices.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { EXIT, printJson, remark, say, table, terminalTask } from './terminal.ts';

export interface ScenarioFlags extends ProjectFlags {
  metric?: string;
  metrics?: string;
  truthWhere?: string;
  predictionsWhere?: string;
  atLeast?: number;
  baseline?: string;
  overwrite?: boolean;
}

export async function add(root: string, name: string, flags: ScenarioFlags): Promise<void> {
  const { metric, truthWhere, predictionsWhere, slice, baseline } = flags;
  const specs =
    flags.metrics === undefined ? (metric ? [{ metric, args: {} }] : []) : readMetricSpecs(flags.metrics);
  if (specs.length === 0 || name.trim() === '')
    throw new UserError('A test needs a name, and --metric NAME or --metrics FILE.');
  const filters: JsonObject = {
    ...(truthWhere && { annotation_filters: truthWhere }),
    ...(predictionsWhere && { prediction_filters: predictionsWhere }),
  };
  const metrics = specs.map((spec) => ({
    ...spec,
    args: { ...spec.args, ...filters },
    threshold: flags.atLeast,
  }));
  await inProject(root, {}, ({ project }) => {
    const sliceId = slice === undefined ? undefined : sliceNamed(project, slice).id;
    const baselineId = baseline === undefined ? undefined : runNamed(project, baseline).id;
    saveScenario(project, { name, sliceId, baselineId, metrics }, flags.overwrite ? name : undefined);
  });
  if (flags.json) printJson({ name });
  else say(`Saved the test "${name}". "plumbline test" runs it.`);
}

export async function list(root: string, flags: ProjectFlags): Promise<void> {
  const tests = await reading(requireProject(root), (project) =>
    listScenarios(project).map(({ sliceId, baselineId, ...test }) => ({
      ...test,
      slice: listSlices(project).find(({ id }) => id === sliceId)?.name,
      baseline: layerById(project, baselineId ?? -1)?.name,
    })),
  );
  if (flags.json) return printJson({ tests });
  const rows = tests.flatMap(({ name, slice = '', baseline = '', metrics }) =>
    metrics.map(({ metric, threshold }) => [name, slice, metric, String(threshold ?? ''), baseline]),
  );
  say(
    tests.length > 0
      ? table(['Test', 'Slice', 'Metric', 'At least', 'Baseline'], rows)
      : 'There are no tests.',
  );
}

export async function remove(root: string, name: string, flags: ProjectFlags): Promise<void> {
  await inProject(root, {}, ({ project }) => deleteScenario(project, name));
  if (flags.json) printJson({ name });
  else say(`Deleted the test "${name}".`);
}

export async function runTests(root: string, flags: ProjectFlags): Promise<void> {
  const task = terminalTask();
  const { run, tests } = await reading(requireProject(root), (project) => {
    const [scenarios, { id, name }] = [listScenarios(project), runNamed(project, flags.layer)];
    if (scenarios.length === 0)
      throw new UserError(
        `${root}: There are no scenario tests. Add one in Evaluate, or with "plumbline scenario add".`,
      );
    return {
      run: name,
      tests: scenarios.map((scenario) => runScenario(project, scenario, id, TRUTH_LAYER_ID, task)),
    };
  });
  const failed = tests.filter(({ passed }) => !passed).length;
  if (failed > 0) process.exitCode = EXIT.gateFailed;
  if (flags.json)
    return printJson({ run, passed: failed === 0, tests: tests.map(({ runId, ...test }) => test) });
  for (const { name, images, unscored } of tests.filter((each) => each.unscored > 0))
    remark(
      `warning: "${name}" was run on only ${images} of its ${counted(images + unscored, 'image')}. The rest are in subsets without predictions.`,
    );
  const rows = tests.flatMap(({ name, results, problem }) =>
    problem
      ? [['FAIL', name, '', '', '', problem]]
      : results.map(({ passed, metric, value, threshold, baseline, protocol }) => {
          const needs = [
            threshold,
            baseline === undefined ? undefined : `baseline ${formatScore(baseline)}`,
          ].filter((each) => each !== undefined);
          return [passed ? 'pass' : 'FAIL', name, metric, formatScore(value), needs.join(', '), protocol];
        }),
  );
  say(
    `${table(['', 'Test', 'Metric', 'Value', 'At least', 'Protocol'], rows)}\n\n"${run}" passes ${tests.length - failed} of ${counted(tests.length, 'test')}.`,
  );
}
