import { counted } from '../../../shared/text.ts';
import { describeDataset } from '../../operations/describe-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface InfoFlags extends InputOptions {
  json?: boolean;
}

export function info(input: string, flags: InfoFlags): Promise<void> {
  return openInput(input, flags, terminalTask(), async ({ dataset, format, notices }) => {
    remarkOn(notices);
    const { items, annotations, labels, subsets } = describeDataset(dataset);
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
