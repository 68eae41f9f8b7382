import { counted, formatCount } from '../../../shared/text.ts';
import { diffDatasets, summaryOf } from '../../operations/diff.ts';
import type { Diff } from '../../operations/diff.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { splitSnapshot } from '../../operations/snapshot-path.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface DiffFlags extends InputOptions {
  layerA?: string;
  layerB?: string;
  iou?: number;
  all?: boolean;
  json?: boolean;
}

const PRINTED = 20;

export function printDiff(
  { differences, ...summary }: Diff,
  { json, all }: Pick<DiffFlags, 'json' | 'all'>,
): void {
  const entries = differences.map((each) => ({
    ...each,
    key: (each.after ?? each.before)?.key ?? '',
    summary: summaryOf(each),
  }));
  if (json)
    return printJson({
      ...summary,
      differences: entries.map(({ key, summary: words, changes }) => ({
        key,
        summary: words,
        changes: changes.filter(({ types }) => types.length > 0),
      })),
    });
  const { items, annotations, confusion, labels, subsets } = summary;
  const counts = (values: Record<string, number>): string =>
    Object.entries(values)
      .flatMap(([what, count]) => (count > 0 ? `${formatCount(count)} ${what}` : []))
      .join(', ') || 'none';
  say(`Items: ${counts(items)}.\nAnnotations: ${counts(annotations)}.`);
  for (const [what, names] of Object.entries(labels))
    if (names.length > 0) say(`Labels ${what}: ${names.join(', ')}.`);
  if (subsets.some(({ before, after }) => before !== after))
    say(
      `\n${table(
        ['Subset', 'Before', 'After'],
        subsets.map(({ name, before, after }) => [name, before, after]),
      )}`,
    );
  const moves = confusion.filter(({ before, after }) => before !== after).sort((a, b) => b.count - a.count);
  if (moves.length > 0)
    say(
      `\n${table(
        ['Label before', 'After', 'Annotations'],
        moves.map(({ before, after, count }) => [before ?? '(none)', after ?? '(none)', count]),
      )}`,
    );
  if (entries.length > 0)
    say(
      `\n${entries
        .slice(0, all ? undefined : PRINTED)
        .map(({ key, summary: words }) => `${key}: ${words}`)
        .join('\n')}`,
    );
  if (!all && entries.length > PRINTED) say(`And ${counted(entries.length - PRINTED, 'more item')}.`);
}

export function diff(
  a: string,
  b = splitSnapshot(a).path,
  { layerA, layerB, iou, ...flags }: DiffFlags,
): Promise<void> {
  const task = terminalTask();
  return openInput(a, { ...flags, layer: layerA, labelsOnly: true }, task, (before) =>
    openInput(b, { ...flags, layer: layerB, labelsOnly: true }, task, async (after) => {
      for (const { notices } of [before, after]) remarkOn(notices);
      printDiff(diffDatasets(before.dataset, after.dataset, task, iou), flags);
    }),
  );
}
