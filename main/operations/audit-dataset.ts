import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type { CheckResult, Finding } from '../../shared/model/audit.ts';
import { Audit } from '../audit/audit.ts';
import { subjectOf, withRun } from '../audit/subjects.ts';
import type { Audited } from '../audit/subjects.ts';
import { summariseChecks } from '../audit/summary.ts';
import type { Pairing } from '../evaluation/pairing.ts';
import type { Task } from '../jobs/task.ts';
import { dismissedFindings } from '../project/documents/dismissals.ts';
import { readHead, remove, statOf } from '../system/disk.ts';
import { partialIn } from '../system/leftovers.ts';
import type { OpenInput } from './open-input.ts';

export interface AuditReport {
  /** Without those that were dismissed. */
  findings: Finding[];
  checks: CheckResult[];
}

export async function auditDataset(input: Audited, task: Task, run?: Pairing): Promise<AuditReport> {
  const subject = withRun(subjectOf(input), run);
  const audit = new Audit(subject);
  task.begin('Checking annotations');
  for (const item of subject.items()) {
    audit.add(item);
    if (task.advance()) await task.breathe();
  }
  const { stored, folders } = input;
  const name = `${folders[0]}${stored?.filter ? JSON.stringify(stored.filter) : ''}`;
  const all = audit.findings(await audit.lookAtPictures(name, task));
  const dismissed = stored ? dismissedFindings(stored.project) : new Set<string>();
  return {
    findings: all.filter(({ id }) => !dismissed.has(id)),
    checks: summariseChecks(all, dismissed, run !== undefined),
  };
}

/** An earlier report is replaced. Any other file is not, since a slip of the keys could name a label file. */
export function checkReportPath(file: string, overwrite?: boolean): void {
  const stats = statOf(file);
  if (stats?.isDirectory())
    throw new UserError(`${file}: This is a folder. Name a file, such as audit.html.`);
  if (!stats || stats.size === 0 || overwrite || readHead(file, 400).includes('<title>Audit of ')) return;
  throw new UserError(
    `${file}: This is not an earlier report. Choose another name${overwrite === false ? ', or replace it with --overwrite' : ''}.`,
  );
}

export async function writeReport(
  file: string,
  input: OpenInput,
  report: AuditReport,
  task: Task,
): Promise<void> {
  const { htmlReport } = await import('../audit/html-report.ts');
  const name = path.basename(input.stored?.project.root ?? path.resolve(input.files[0] ?? ''));
  const html = await htmlReport({ name, ...report, items: subjectOf(input).items() }, task);
  const partial = partialIn(path.dirname(file));
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(partial, html);
    fs.renameSync(partial, file);
  } catch (error) {
    remove(partial);
    throw Object.assign(error as Error, { path: file });
  }
}
