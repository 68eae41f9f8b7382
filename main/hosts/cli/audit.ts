import { SEVERITIES } from '../../../shared/model/audit.ts';
import type { Severity } from '../../../shared/model/audit.ts';
import { counted, formatCount, listSome } from '../../../shared/text.ts';
import type { Task } from '../../jobs/task.ts';
import { auditDataset, checkReportPath, writeReport } from '../../operations/audit-dataset.ts';
import type { AuditReport } from '../../operations/audit-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions, OpenInput } from '../../operations/open-input.ts';
import { EXIT, printJson, remark, remarkOn, say, terminalTask } from './terminal.ts';

export interface AuditFlags extends InputOptions {
  predictions?: string;
  failOn?: Severity;
  html?: string;
  overwrite?: boolean;
  all?: boolean;
  json?: boolean;
}

const PRINTED_OF_EACH = 10;

const dismissedIn = (checks: AuditReport['checks']): number =>
  checks.reduce((sum, check) => sum + check.dismissed, 0);

function printFindings({ findings, checks }: AuditReport, all = false): void {
  const byCheck = Map.groupBy(findings, ({ check }) => check);
  for (const { id, severity, count, why } of SEVERITIES.flatMap((each) =>
    checks.filter((check) => check.severity === each),
  )) {
    const printed = (byCheck.get(id) ?? []).slice(0, all ? undefined : PRINTED_OF_EACH);
    const lines = printed.map(
      ({ items, message }) => `  ${items.length > 0 ? `${listSome(items)}: ` : ''}${message}`,
    );
    const rest =
      count > printed.length
        ? [`  And ${formatCount(count - printed.length)} more, which --all prints.`]
        : [];
    say([`${severity}: ${id} (${formatCount(count)}). ${why}`, ...lines, ...rest, ''].join('\n'));
  }
  const tally = (severity: Severity, noun: string = severity): string =>
    counted(findings.filter((finding) => finding.severity === severity).length, noun);
  const dismissed = dismissedIn(checks);
  const totals =
    findings.length > 0
      ? `${tally('error')}, ${tally('warning')}, ${tally('info', 'note')}`
      : `No findings in ${checks.length} checks`;
  say(`${totals}${dismissed > 0 ? `, and ${formatCount(dismissed)} dismissed` : ''}.`);
}

/** Without `given`, against the project's newest run. */
export async function auditAgainst(
  truth: OpenInput,
  given: string | undefined,
  task: Task,
): Promise<AuditReport> {
  const { withPairing } = await import('../../evaluation/pairing.ts');
  return withPairing(truth, given, undefined, task, (run) => {
    remarkOn({ listed: run.notices });
    return auditDataset(truth, task, run);
  });
}

export function audit(input: string, flags: AuditFlags): Promise<void> {
  const { html, failOn, overwrite = false } = flags;
  if (html !== undefined) checkReportPath(html, overwrite);
  const task = terminalTask();
  return openInput(input, { ...flags, followsDisk: true }, task, async (opened) => {
    remarkOn(opened.notices);
    const report =
      flags.predictions === undefined
        ? await auditDataset(opened, task)
        : await auditAgainst(opened, flags.predictions, task);
    if (html !== undefined) {
      await writeReport(html, opened, report, task);
      remark(`Wrote ${html}.`);
    }
    if (
      failOn &&
      report.findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn))
    )
      process.exitCode = EXIT.gateFailed;
    if (!flags.json) return printFindings(report, flags.all);
    printJson({
      findings: report.findings.map(({ exhibits, fixes, ...finding }) => ({
        ...finding,
        fixes: [...new Set(fixes.map(({ type }) => type))],
      })),
      dismissed: dismissedIn(report.checks),
      notices: opened.notices.listed,
    });
  });
}
