import { counted, formatCount } from '../../../shared/text.ts';
import { importInto } from '../../operations/import-into.ts';
import type { ImportRequest } from '../../operations/import-into.ts';
import { printJson, remark, remarkOn, say, terminalTask } from './terminal.ts';

export interface ImportFlags extends Pick<
  ImportRequest,
  'as' | 'layer' | 'from' | 'replaceEdits' | 'where' | 'slice'
> {
  json?: boolean;
}

export async function importCommand(
  root: string,
  input: string,
  { json, ...flags }: ImportFlags,
): Promise<void> {
  const report = await importInto({ root, input, ...flags }, terminalTask());
  remarkOn(report.notices);
  if (report.keptEdits > 0 && flags.as !== 'prelabels')
    remark("note: To take the files' version of those too, add --replace-edits.");
  if (json) return printJson({ ...report, notices: report.notices.listed });
  const what = `${counted(report.items, 'item')} and ${counted(report.annotations, 'annotation')}`;
  const changes = `${formatCount(report.addedItems)} new, ${formatCount(report.updatedItems)} updated`;
  say(`Read ${what} (${report.formatTitle}) into the layer "${report.layer}" of ${root}: ${changes}.`);
}
