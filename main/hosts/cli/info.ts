import { counted } from '../../../shared/text.ts';
import { describeDataset } from '../../operations/describe-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface InfoFlags extends InputOptions {
  json?: boolean;
}

export function info(input: string, flags: InfoFlags): Promise<void> {
  return openInput(input, { ...flags, isGlance: true }, terminalTask(), async (opened) => {
    const { format, notices, stored } = opened;
    remarkOn(notices);
    const tallied =
      stored && !stored.isCopy && (await import('../../project/tallies/info.ts')).infoOf(stored);
    const { items, annotations, labels, subsets } = tallied || describeDataset(opened.dataset);
    if (flags.json) {
      return printJson({
        format,
        items,
        annotations,
        labels: Object.fromEntries(labels),
        subsets: Object.fromEntries(subsets),
      });
    }
    say(`${input} (${format}): ${counted(items, 'item')}, ${counted(annotations, 'annotation')}`);
    if (subsets.size > 0) say(`\n${table(['Subset', 'Items'], subsets)}`);
    if (labels.size > 0) say(`\n${table(['Label', 'Annotations'], labels)}`);
  });
}
