// Arguments and options that several commands share.
import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';

export const INPUT = 'a project, a dataset folder, an annotation file or a zip';
export const PROJECT = 'the folder that holds .plumbline/';

export const printsJson = (command: Command): Command => command.option('--json', 'print one JSON document');

export const readsInput = (command: Command): Command =>
  printsJson(command.option('--from <format>', 'the format of the input, instead of detecting it'));

export const narrows = (command: Command, layer = "a project's layer other than the truth"): Command =>
  command
    .option('--layer <name>', layer)
    .option('--where <query>', 'only the items that pass a query, such as "label = cat and subset = val"')
    .option('--slice <name>', "only the items in one of a project's slices");

export const readsItems = (command: Command): Command =>
  narrows(readsInput(command)).argument('<input>', INPUT);

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use a whole number.');
}
