import { Option } from 'commander';
import type { Command } from 'commander';
import type { ExplainFlags } from './explain.ts';
import type { ModelFlags } from './models.ts';
import { collected, narrows, ofProject, wholeNumber } from './options.ts';
import type { SimilarFlags } from './similar.ts';

export function addModelCommands(program: Command): void {
  const model = program.command('model').description('add, list, remove and run models');
  ofProject(model.command('add'), 'add a model file')
    .argument('<file>')
    .requiredOption('--name <name>')
    .option('--launcher <id>', 'what runs it; by default the one that takes such files')
    .option('--option <name=value>', "one of the launcher's options", collected)
    .action(async (root: string, file: string, flags: ModelFlags) =>
      (await import('./models.ts')).add(root, file, flags),
    );
  ofProject(model.command('list'), 'list the models, and the launchers with their options').action(
    async (root: string, flags: ModelFlags) => (await import('./models.ts')).list(root, flags),
  );
  ofProject(model.command('remove'), 'forget a model; its file and its runs stay')
    .argument('<name>')
    .action(async (root: string, name: string, flags: ModelFlags) =>
      (await import('./models.ts')).remove(root, name, flags),
    );
  narrows(
    ofProject(model.command('run'), 'run a model; running it again resumes'),
    "the layer to fill; by default the model's name",
  )
    .requiredOption('--model <name>')
    .option('--tile <pixels>', 'also run larger images in squares of this side', wholeNumber)
    .addOption(new Option('--as <kind>').choices(['predictions', 'prelabels']).default('predictions'))
    .action(async (root: string, flags: ModelFlags) => (await import('./models.ts')).run(root, flags));
  ofProject(program.command('explain'), "draw a heat map of what a model's prediction rests on")
    .argument('<key>', 'the image')
    .requiredOption('--model <name>')
    .requiredOption('-o, --out <file>', 'a PNG')
    .option('--label <name>', 'a class, wherever it is found; by default the surest prediction')
    .addOption(
      new Option('--detection <rank>', 'the prediction at this rank, from 1')
        .argParser(wholeNumber)
        .conflicts('label'),
    )
    .option('--samples <count>', 'random masks; more give a cleaner map', wholeNumber, 1000)
    .option('--seed <number>', 'another number gives other masks', wholeNumber, 0)
    .option('--overwrite', 'replace the file if it is there')
    .action(async (root: string, key: string, flags: ExplainFlags) =>
      (await import('./explain.ts')).drawExplanation(root, key, flags),
    );
  ofProject(program.command('similar'), 'list the images, or objects, that look most like one')
    .argument('<key>', 'the image')
    .option('--object <number>', 'one of its objects instead, from 1', wholeNumber)
    .option('--model <name>', "an embedding model, instead of the audit's descriptors")
    .option('--layer <name>', "a project's layer other than the truth")
    .option('--limit <count>', 'how many', wholeNumber, 20)
    .action(async (root: string, key: string, flags: SimilarFlags) =>
      (await import('./similar.ts')).listSimilar(root, key, flags),
    );
}
