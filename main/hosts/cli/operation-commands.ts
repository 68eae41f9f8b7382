import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import type { DiffFlags } from './diff.ts';
import type { MergeFlags } from './merge.ts';
import { collected, INPUT, readsInput, readsItems, share, wholeNumber, writesDataset } from './options.ts';
import type { FilterFlags, TransformFlags } from './transform.ts';

const IN_PLACE = 'change the project itself, as one step of undo, instead of writing OUT';
const names = (text: string): string[] => text.split(',').map((name) => name.trim());

function sigmas(text: string): number[] {
  const values = text.split(',').map(Number);
  if (values.every((value) => value > 0)) return values;
  throw new InvalidArgumentError('Use numbers above 0: one for all points, or one for each.');
}

export function addOperationCommands(program: Command): void {
  writesDataset(readsItems(program.command('filter')))
    .description("keep what an XPath finds in Datumaro's view of each item; --dry-run prints that XML")
    .option('-e, --expression <xpath>', 'such as /item/annotation[label="cat" and area > 99]')
    .addOption(new Option('--filter <xpath>').hideHelp())
    .option('-m, --mode <mode>', 'i keeps items, a keeps annotations, i+a also drops emptied items', 'i')
    .option('--in-place', IN_PLACE)
    .action(async (input: string, flags: FilterFlags) =>
      (await import('./transform.ts')).filter(input, flags),
    );

  writesDataset(readsItems(program.command('transform')))
    .description('split, remap, rename, reshape, resize or tile; "plumbline transforms" lists their options')
    .requiredOption('-t, --transform <name>')
    .option('--in-place', IN_PLACE)
    .argument('[options...]', "the transform's own")
    .allowUnknownOption()
    .action(async (input: string, rest: string[], flags: TransformFlags) =>
      (await import('./transform.ts')).transform(input, rest, flags),
    );

  program
    .command('transforms')
    .description('list the transforms with their options')
    .argument('[project]', 'to see those of its plugins too')
    .action(async () => (await import('./transform.ts')).listTransforms());

  writesDataset(readsInput(program.command('merge')))
    .description("vote several people's annotations into one set")
    .argument('<inputs...>', `each ${INPUT}`)
    .option('--layers <names>', 'merge these layers of one project, separated by commas', names)
    .option(
      '--into <layer>',
      "with --layers: put the result in this layer, and the conflicts in the window's queue",
    )
    .addOption(
      new Option('--strategy <name>', 'update: of an item that several have, take the last').choices([
        'consensus',
        'update',
      ]),
    )
    .option('--iou <share>', 'how alike two shapes have to be to match (default: 0.25)', share)
    .option('--sigma <numbers>', "the tolerance of points' OKS (default: 0.1)", sigmas)
    .option('--any-label', 'match shapes across labels, and vote on the label')
    .option('--quorum <votes>', 'the votes that a label or an attribute needs', wholeNumber)
    .option('--min-score <share>', 'leave out what scores less', share)
    .option(
      '--close-distance <share>',
      'report merged shapes that are more alike than this (default: 0.75)',
      share,
    )
    .option('--groups <labels>', 'labels that only occur together, as person,head,hand?', collected)
    .option('--ignore-attributes <names>', 'leave these out of the vote and the result', names)
    .option('--report <file>', 'write the conflicts and the agreement as JSON')
    .action(async (inputs: string[], flags: MergeFlags) => (await import('./merge.ts')).merge(inputs, flags));

  readsInput(program.command('diff'))
    .description('what was added, removed, moved and relabelled from A to B')
    .argument('<a>', `${INPUT}; PROJECT@NAME is a snapshot`)
    .argument('[b]', 'by default the project of A as it is now')
    .option('--layer-a <name>')
    .option('--layer-b <name>')
    .option('--where <query>', 'only the items that pass a query, on each side')
    .option('--iou <share>', 'how much a moved shape still overlaps itself (default: 0.5)', share)
    .option('--all', 'print every item that differs')
    .action(async (a: string, b: string | undefined, flags: DiffFlags) =>
      (await import('./diff.ts')).diff(a, b, flags),
    );
}
