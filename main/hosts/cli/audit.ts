import { UserError } from '../../../shared/errors.ts';
import { isDoubt, SEVERITIES } from '../../../shared/model/audit.ts';
import type { FixType, Severity } from '../../../shared/model/audit.ts';
import { closest, counted, formatCount, listSome } from '../../../shared/text.ts';
import { CHECKS } from '../../audit/checks/index.ts';
import type { Task } from '../../jobs/task.ts';
import { auditDataset, checkReportPath, writeReport } from '../../operations/audit-dataset.ts';
import type { AuditReport } from '../../operations/audit-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions, OpenInput } from '../../operations/open-input.ts';
import { setDismissed } from '../../project/dismissals.ts';
import type { ProjectFlags } from './in-project.ts';
import { EXIT, printJson, remark, remarkOn, say, terminalTask } from './terminal.ts';

export interface AuditFlags extends InputOptions {
  predictions?: string;
  failOn?: Severity;
  html?: string;
  overwrite?: boolean;
  all?: boolean;
  json?: boolean;
}

export interface FixFlags extends ProjectFlags {
  predictions?: string;
  with?: FixType;
  id?: string[];
  media?: string;
  dismiss?: boolean;
}

const PRINTED_OF_EACH = 10;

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
  const dismissed = checks.reduce((sum, check) => sum + check.dismissed, 0);
  const totals =
    findings.length > 0
      ? `${tally('error')}, ${tally('warning')}, ${tally('info', 'note')}`
      : `No findings in ${checks.length} checks`;
  say(`${totals}${dismissed > 0 ? `, and ${formatCount(dismissed)} dismissed` : ''}.`);
}

/** Without `given`, against the project's newest run. */
async function auditAgainst(truth: OpenInput, given: string | undefined, task: Task): Promise<AuditReport> {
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
    if (html !== undefined) await writeReport(html, opened, report, task);
    if (html !== undefined) remark(`Wrote ${html}.`);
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
      dismissed: report.checks.reduce((sum, check) => sum + check.dismissed, 0),
      notices: opened.notices.listed,
    });
  });
}

export async function fix(root: string, check: string, flags: FixFlags): Promise<void> {
  const ids = CHECKS.map(({ id }) => id);
  if (!ids.includes(check)) {
    const guess = closest(check, ids);
    throw new UserError(
      `There is no check "${check}". ${guess ? `Did you mean ${guess}?` : `Use one of: ${ids.join(', ')}.`}`,
    );
  }
  const [{ inProject, printChange }, { fixFindings }] = await Promise.all([
    import('./in-project.ts'),
    import('../../operations/fix-findings.ts'),
  ]);
  const result = await inProject(
    root,
    { ...flags, isStrict: true },
    async ({ project, layerId, filter, task }) => {
      const stored = {
        project,
        layerId,
        filter: filter.query === undefined ? undefined : filter,
        isCopy: false,
      };
      const { findings } = isDoubt(check)
        ? await openInput(root, flags, task, (truth) => auditAgainst(truth, flags.predictions, task))
        : await auditDataset({ stored, folders: [project.root] }, task);
      const chosen = findings.filter(
        (finding) => finding.check === check && (flags.id?.includes(finding.id) ?? true),
      );
      const unknown = flags.id?.find((id) => !chosen.some((finding) => finding.id === id));
      if (unknown)
        throw new UserError(
          `There is no open finding "${unknown}" of ${check}. "plumbline audit --json" lists the ids.`,
        );
      if (!flags.dismiss)
        return fixFindings(
          project,
          chosen,
          {
            type: flags.with ?? (flags.media ? 'relink' : undefined),
            path: flags.media,
            isChosen: flags.id !== undefined,
            layerId,
          },
          task,
        );
      setDismissed(
        project,
        chosen.map(({ id }) => id),
        true,
      );
      return { title: `Dismiss ${counted(chosen.length, 'finding')}`, changed: chosen.length, left: [] };
    },
  );
  printChange(result, flags.json);
}
