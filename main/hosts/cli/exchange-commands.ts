import { Option } from 'commander';
import type { Command } from 'commander';
import { MATCHES } from '../../../shared/model/reports.ts';
import type { ConvertFlags } from './convert.ts';
import type { ImportFlags } from './import.ts';
import {
  INPUT,
  labelPairs,
  ofProject,
  printsJson,
  readsInput,
  readsItems,
  sharePairs,
  wholeNumber,
  writesDataset,
} from './options.ts';

export function addExchangeCommands(program: Command): void {
  readsInput(program.command('import'))
    .description('add a dataset to a project, creating the project if needed')
    .argument('<project>', 'the folder that holds .plumbline/; it may be the input itself')
    .argument('<input>', INPUT)
    .addOption(
      new Option('--as <kind>', 'what the annotations are')
        .choices(['truth', 'prelabels', 'predictions'])
        .default('truth'),
    )
    .option('--layer <name>', 'the layer to put them in')
    .option('--name <name>', 'what to call this source')
    .addOption(
      new Option('--mode <mode>', 'add to the annotations of each image, or replace them').choices([
        'append',
        'replace',
      ]),
    )
    .addOption(new Option('--match <clue>', 'match items by this alone').choices(MATCHES))
    .option(
      '-l, --label <from:to>',
      "the project's label for an incoming one; FROM: leaves it out",
      labelPairs,
    )
    .option('--where <query>', 'only the items of the input that pass a query')
    .option('--slice <name>', 'only the items in a slice of the input, if that is a project')
    .option('--replace-edits', "take a changed label file's version even on images edited in Plumbline")
    .option('--errors <file>', "write Labelbox's report of the lines that were refused")
    .option('--dry-run', 'only say what it holds, and how its items and labels would match')
    .action(async (project: string, input: string, flags: ImportFlags) =>
      (await import('./import.ts')).importCommand(project, input, flags),
    );

  writesDataset(readsItems(program.command('convert')), true)
    .alias('export')
    .description('write a dataset in another format, and say what that cannot hold')
    .option('-l, --label <from:to>', 'write a label under another name; FROM: leaves it out', labelPairs)
    .option('--split <name:share>', 'deal the items into new subsets, as train:0.8,val:0.2', sharePairs)
    .option('--seed <number>', 'for --split', wholeNumber)
    .option('--update', 'bring an OUT that was written this way up to date, rewriting only what changed')
    .option('--save <name>', 'keep these settings in the project, for "reexport"')
    .action(async (input: string, flags: ConvertFlags) =>
      (await import('./convert.ts')).convert(input, flags),
    );

  ofProject(program.command('reexport'), 'run a saved export again, rewriting only what changed')
    .argument('[name]', 'by default the newest')
    .action(async (root: string, name: string | undefined, flags: { json?: boolean }) =>
      (await import('./convert.ts')).reexport(root, name, flags),
    );

  printsJson(program.command('formats'))
    .description('list the formats and what each holds')
    .argument('[project]', 'to see those of its plugins too')
    .action(async (_: unknown, flags: { json?: boolean }) =>
      (await import('./formats.ts')).listFormats(flags),
    );
}
