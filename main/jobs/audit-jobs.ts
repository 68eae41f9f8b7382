// These share one thread, which keeps the audit between them.
import { LiveAudit, shown, witnessIn } from '../audit/live-audit.ts';
import { auditDataset, checkReportPath, writeReport } from '../operations/audit-dataset.ts';
import { fixFindings } from '../operations/fix-findings.ts';
import { openInput } from '../operations/open-input.ts';
import { setDismissed } from '../project/documents/dismissals.ts';
import { reads, writes } from './project-job.ts';
import type { At } from './project-job.ts';
import type { Task } from './task.ts';

const live = new LiveAudit();

export const auditJobs = {
  audit: reads<'audit.run'>((project, { layerId, runId, looks }, task) =>
    live.summary(project, { layerId, runId }, looks, task),
  ),

  findings: reads<'audit.findings'>(async (project, input, task) => {
    const { layerId, check, dismissed, offset, limit } = input;
    const all = await live.chosen(project, input, { check }, task, dismissed);
    return {
      total: all.length,
      findings: all.slice(offset, offset + limit).map((each) => shown(project, layerId, each)),
    };
  }),

  fix: writes<'audit.fix'>(async (project, { runId, check, ids, ...choice }, task) => {
    const findings = await live.chosen(project, { layerId: choice.layerId, runId }, { check, ids }, task);
    const offered = findings.filter(({ fixes }) => fixes.some(({ type }) => type === (choice.type ?? type)));
    return fixFindings(project, offered, { ...choice, isChosen: ids !== undefined }, task);
  }),

  dismiss: writes<'audit.dismiss'>(async (project, { dismissed, ...choice }, task) => {
    const findings = await live.chosen(project, choice, choice, task, !dismissed);
    setDismissed(
      project,
      findings.map(({ id }) => id),
      dismissed,
    );
    return findings.length;
  }),

  report: (
    { root, layer, runId, out }: At<{ layer?: string; runId?: number; out: string }>,
    task: Task,
  ): Promise<void> => {
    checkReportPath(out);
    return openInput(root, { layer }, task, async (input) => {
      const run = input.stored && witnessIn(input.stored.project, { layerId: input.stored.layerId, runId });
      await writeReport(out, input, await auditDataset(input, task, run), task);
    });
  },
};
