import { UserError } from '../../../shared/errors.ts';
import type { FoundItem, KeyReport } from '../../../shared/model/explore.ts';
import { textOf } from '../../../shared/model/json.ts';
import { describePlace } from '../../../shared/model/reports.ts';
import { listSome } from '../../../shared/text.ts';
import { Reporter } from '../../formats/reading/reporter.ts';
import { plainName, readTable } from '../../operations/read-table.ts';
import { assignKeys, keyStatus, lookUpKeys } from '../../project/records/keys.ts';
import { reading } from '../../project/project.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { EXIT, printJson, remark, say, table } from './terminal.ts';

type Report = KeyReport<FoundItem, { item?: string; globalKey?: string; externalId?: string }>;

function print(report: Report, json = false): void {
  if (report.status === 'FAILURE') process.exitCode = EXIT.unusable;
  for (const { item, globalKey, externalId, error } of report.errors)
    remark(`refused: ${item ?? globalKey ?? externalId}: ${error}`);
  if (json) return printJson(report);
  const rows = report.results.map(({ id, globalKey, externalId }) => [id, globalKey, externalId ?? '']);
  say(`${rows.length > 0 ? `${table(['Id', 'Global key', 'External id'], rows)}\n\n` : ''}${report.status}`);
}

export async function assign(root: string, file: string, flags: ProjectFlags): Promise<void> {
  const reporter = new Reporter();
  const { columns, rows, delimiter } = readTable(file, reporter);
  const [item, globalKey, externalId] = [['key', 'item'], ['globalkey'], ['externalid']].map((names) =>
    columns.find((column) => names.includes(plainName(column))),
  );
  if (!item || !(globalKey ?? externalId))
    throw new UserError(
      `${file}: It needs the columns key, and global_key or external_id. It has ${listSome(columns, 8)}.`,
    );
  const assignments = rows.map(({ values }) => {
    // An empty cell says nothing, unless it is all that the row has to say.
    const cell = (column: string | undefined): string | undefined =>
      column === undefined || (delimiter && values[column] === '' && globalKey && externalId)
        ? undefined
        : textOf(values[column]);
    return { item: textOf(values[item]) ?? '', globalKey: cell(globalKey), externalId: cell(externalId) };
  });
  const { results, errors } = await inProject(root, flags, ({ project }) => assignKeys(project, assignments));
  errors.push(
    ...reporter.notices.listed.flatMap((notice) =>
      notice.level === 'skipped' ? { item: describePlace(notice), error: notice.message } : [],
    ),
  );
  print({ status: keyStatus(results.length, errors.length), results, errors }, flags.json);
}

export async function lookUp(
  root: string,
  values: string[],
  flags: ProjectFlags & { externalId?: boolean },
): Promise<void> {
  const by = flags.externalId ? 'externalId' : 'globalKey';
  print(await reading(requireProject(root), (project) => lookUpKeys(project, values, by)), flags.json);
}
