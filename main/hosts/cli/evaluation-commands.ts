import { Option } from 'commander';
import type { Command } from 'commander';
import type { EvalFlags } from './eval.ts';
import type { ProjectFlags } from './in-project.ts';
import { INPUT, narrows, ofProject, readsInput, share } from './options.ts';
import type { ScenarioFlags } from './scenario.ts';

const RUN = 'a model run; by default the newest';

function addScenarioCommands(scenario: Command): void {
  ofProject(scenario.command('add'), 'save a test')
    .argument('<name>')
    .option('--metric <name>', 'such as CocoAP or PolygonRecall')
    .addOption(
      new Option('--metrics <file>', 'several metrics with their arguments, as for eval').conflicts('metric'),
    )
    .option('--truth-where <query>', 'only these true objects')
    .option('--predictions-where <query>', 'only these predictions')
    .option('--slice <name>', 'only the images in a slice')
    .option('--at-least <value>', 'the threshold that each metric must reach', share)
    .option('--baseline <run>', 'a run that each metric must match or beat')
    .option('--overwrite', 'replace a test of that name')
    .action(async (root: string, name: string, flags: ScenarioFlags) =>
      (await import('./scenario.ts')).add(root, name, flags),
    );
  ofProject(scenario.command('list'), 'list the tests').action(async (root: string, flags: ProjectFlags) =>
    (await import('./scenario.ts')).list(root, flags),
  );
  ofProject(scenario.command('remove'), 'delete a test')
    .argument('<name>')
    .action(async (root: string, name: string, flags: ProjectFlags) =>
      (await import('./scenario.ts')).remove(root, name, flags),
    );
}

function addMetricCommands(metrics: Command): void {
  ofProject(metrics.command('import'), "add scalar and confusion metrics, in Labelbox's NDJSON, to a run")
    .argument('<file>')
    .option('--layer <name>', RUN)
    .action(async (root: string, file: string, flags: ProjectFlags) =>
      (await import('./metrics.ts')).upload(root, file, flags),
    );
  narrows(ofProject(metrics.command('show'), "roll a run's uploaded metrics up"), RUN).action(
    async (root: string, flags: ProjectFlags) => (await import('./metrics.ts')).show(root, flags),
  );
}

export function addEvaluationCommands(program: Command): void {
  narrows(readsInput(program.command('eval')), 'the model run, where PREDICTIONS is a project or is left out')
    .description("score a model's predictions")
    .argument('<truth>', INPUT)
    .argument(
      '[predictions]',
      "files in any format with scores, or the name of a project's run; by default its newest",
    )
    .addOption(
      new Option(
        '--iou-type <type>',
        'what is compared; by default boxes, or tags if the truth has only those',
      ).choices(['bbox', 'segm', 'keypoints', 'tags']),
    )
    .addOption(
      new Option('--protocol <name>', "COCO's AP and AR, or Pascal VOC's all-point or 11-point AP")
        .choices(['coco', 'voc', 'voc07'])
        .default('coco'),
    )
    .addOption(
      new Option('--metrics <file>', 'a JSON list of metrics, or a module with your own').conflicts([
        'iouType',
        'protocol',
      ]),
    )
    .option('--truth-layer <name>', "a project's layer to take as the truth")
    .action(async (truth: string, predictions: string | undefined, flags: EvalFlags) =>
      (await import('./eval.ts')).evaluate(truth, predictions, flags),
    );

  ofProject(program.command('test'), 'run the saved scenario tests, and exit 1 if one fails')
    .option('--layer <name>', RUN)
    .action(async (root: string, flags: ProjectFlags) =>
      (await import('./scenario.ts')).runTests(root, flags),
    );

  addScenarioCommands(program.command('scenario').description('add, list and remove scenario tests'));
  addMetricCommands(
    program.command('metrics').description('import and show metrics that were computed elsewhere'),
  );
}
