import fs from 'node:fs';
import { counted, formatCount } from '../../../shared/text.ts';
import { importInto } from '../../operations/import-into.ts';
import type { ImportRequest } from '../../operations/import-into.ts';
import { previewImport } from '../../operations/preview-import.ts';
import { existingProjectFolder, projectRoot } from '../../project/location.ts';
import { Project } from '../../project/project.ts';
import { printJson, remark, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface ImportFlags extends Pick<
  ImportRequest,
  'as' | 'layer' | 'from' | 'replaceEdits' | 'where' | 'slice' | 'mode' | 'match' | 'name'
> {
  label?: Record<string, string>;
  errors?: string;
  dryRun?: boolean;
  json?: boolean;
}

async function preview(given: string, input: string, flags: ImportFlags): Promise<void> {
  const root = projectRoot(given);
  const project = existingProjectFolder(root) ? Project.read(root) : Project.temporary(root);
  const found = await previewImport(project, { input, ...flags }, terminalTask()).finally(() =>
    project.close(),
  );
  remarkOn(found.notices);
  if (flags.json) return printJson({ ...found, notices: found.notices.listed });
  say(
    `${found.formatTitle}: ${counted(found.items, 'item')}, of which the project has ${formatCount(found.matched)}, and ${counted(found.annotations, 'annotation')}.\n`,
  );
  say(
    table(
      ['Label', 'Annotations', 'Like the project’s'],
      found.labels.map(({ name, count, into = '' }) => [name, formatCount(count), into]),
    ),
  );
}

export async function importCommand(
  root: string,
  input: string,
  { json, errors, dryRun, label: labelMap, ...flags }: ImportFlags,
): Promise<void> {
  if (dryRun) return preview(root, input, { ...flags, json });
  const report = await importInto({ root, input, ...flags, labelMap }, terminalTask());
  if (errors !== undefined)
    fs.writeFileSync(errors, (report.lineErrors ?? []).map((line) => `${JSON.stringify(line)}\n`).join(''));
  remarkOn(report.notices);
  if (report.keptEdits > 0 && flags.as !== 'prelabels')
    remark("note: To take the files' version of those too, add --replace-edits.");
  if (json) return printJson({ ...report, notices: report.notices.listed });
  const what = `${counted(report.items, 'item')} and ${counted(report.annotations, 'annotation')}`;
  const changes = `${formatCount(report.addedItems)} new, ${formatCount(report.updatedItems)} updated`;
  say(`Read ${what} (${report.formatTitle}) into the layer "${report.layer}" of ${root}: ${changes}.`);
}
