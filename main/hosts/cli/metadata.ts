import { counted, formatCount, listSome } from '../../../shared/text.ts';
import { importMetadata } from '../../operations/import-metadata.ts';
import { inProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { EXIT, printJson, remarkOn, say } from './terminal.ts';

export async function metadata(
  root: string,
  file: string,
  flags: ProjectFlags & { keyColumn?: string },
): Promise<void> {
  const report = await inProject(root, flags, ({ project, task }) =>
    importMetadata(project, file, flags.keyColumn, task),
  );
  remarkOn(report.notices);
  if (report.status === 'FAILURE') process.exitCode = EXIT.unusable;
  if (flags.json) return printJson({ ...report, notices: report.notices.listed });
  const matched = `${formatCount(report.matched)} of ${counted(report.rows, 'row')}`;
  say(
    `Matched ${matched} by the column "${report.keyColumn}"${report.matched > 0 ? `, and read ${listSome(report.columns, 8) || 'no other column'}` : ''}.`,
  );
}
