import type { JobName } from '../../jobs/protocol.ts';
import { annotationsIn } from '../../project/records/annotations.ts';
import { deleteScenario } from '../../project/documents/scenario-tests.ts';
import { typedPath } from '../user-paths.ts';
import { asJob } from './context.ts';
import type { HandlersOf } from './context.ts';

const MOST_PREDICTIONS_DRAWN = 1000;

const scoring = <N extends JobName>(name: N, title = 'Scoring'): ReturnType<typeof asJob<N>> =>
  asJob(name, { kind: 'evaluation', title, isQuiet: true });

export const evaluationHandlers: HandlersOf<'evaluation' | 'scenarios' | 'runs'> = {
  'evaluation.scores': scoring('scores'),
  'evaluation.analysis': scoring('analysis'),
  'evaluation.cases': scoring('cases'),
  'evaluation.breakdown': scoring('breakdown'),
  'evaluation.compare': scoring('comparison'),
  'evaluation.interval': scoring('interval', 'Resampling'),
  'evaluation.metrics': scoring('metrics'),
  'evaluation.uploaded': scoring('uploaded'),

  'scenarios.run': scoring('scenarios', 'Running the tests'),
  'scenarios.save': asJob('saveScenario'),
  'scenarios.delete': ({ name }, { project }) => deleteScenario(project, name),

  'runs.importMetrics': (input, { workspace, project }) =>
    workspace.jobs.run(
      'upload',
      { root: project.root, ...input, path: typedPath(input.path) },
      { kind: 'import', title: 'Importing metrics' },
    ),
  'runs.predictions': ({ runId, itemId, confidence }, { project }) =>
    annotationsIn(project, { itemId, layerId: runId }, MOST_PREDICTIONS_DRAWN, confidence),
  'runs.delete': asJob('deleteRun', { kind: 'change', title: 'Deleting the run' }),
};
