// Arguments and options that several commands share.
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { MEDIA_MODES } from '../../../shared/model/reports.ts';

export const INPUT = 'a project, a dataset folder, an annotation file or a zip';
export const PROJECT = 'the folder that holds .plumbline/';

export const printsJson = (command: Command): Command => command.option('--json', 'print one JSON document');

export const ofProject = (command: Command, description: string): Command =>
  printsJson(command).description(description).argument('<project>', PROJECT);

export const readsInput = (command: Command): Command =>
  printsJson(command.option('--from <format>', 'the format of the input, instead of detecting it'));

export const narrows = (command: Command, layer = "a project's layer other than the truth"): Command =>
  command
    .option('--layer <name>', layer)
    .option('--where <query>', 'only the items that pass a query, such as "label = cat and subset = val"')
    .option('--slice <name>', "only the items in one of a project's slices");

export const readsItems = (command: Command): Command =>
  narrows(readsInput(command))
    .option('--snapshot <name>', 'a project as it was then')
    .argument('<input>', INPUT);

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use a whole number.');
}

export function share(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Use a number from 0 to 1.');
}

export const collected = (text: string, before: string[] = []): string[] => [...before, text];

/** Split at the last colon, so that a name may hold one. Each use adds to those before. */
export function labelPairs(text: string, before: Record<string, string> = {}): Record<string, string> {
  const at = text.lastIndexOf(':');
  if (at < 1) throw new InvalidArgumentError('Use FROM:TO.');
  return { ...before, [text.slice(0, at)]: text.slice(at + 1) };
}

export function sharePairs(text: string, before: Record<string, number> = {}): Record<string, number> {
  const pairs = text.split(',').map((pair) => /^(.+)[:=](\d*\.?\d+)$/.exec(pair.trim()));
  if (pairs.includes(null)) throw new InvalidArgumentError('Use NAME:SHARE, such as train:0.8.');
  return { ...before, ...Object.fromEntries(pairs.map((pair) => [pair?.[1], Number(pair?.[2])])) };
}

export const writesDataset = (command: Command, needsFormat = false): Command =>
  command
    .addOption(
      new Option(
        '-f, --format <format>',
        'such as coco, yolo or cvat; "plumbline formats" lists them',
      ).makeOptionMandatory(needsFormat),
    )
    .option('-o, --out <path>', 'a new or empty folder, or a .zip')
    .option('--variant <name>', "one of the format's layouts, which the command formats lists")
    .option('--save-media', 'with the images (the default)', true)
    .option('--no-save-media', 'write the labels only')
    .addOption(
      new Option('--media <how>', 'copy the images, link to them, or write them anew').choices(MEDIA_MODES),
    )
    .option('--option <name=value>', "one of the format's own options", collected)
    .option('--dry-run', 'only say what would be lost')
    .option('--strict', 'write nothing and exit 1 if anything would be lost')
    .option('--overwrite', 'replace an output that is not empty');
