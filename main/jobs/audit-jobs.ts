// These share one thread, which keeps the audit between them.
import type { CheckedInput, Output } from '../../shared/api.ts';
import type { AuditSummary } from '../../shared/model/audit.ts';
import type { BulkResult } from '../../shared/model/explore.ts';
import { LiveAudit, shown, witnessIn } from '../audit/live-audit.ts';
import { auditDataset, checkReportPath, writeReport } from '../operations/audit-dataset.ts';
import { fixFindings } from '../operations/fix-findings.ts';
import { withProject } from '../operations/with-project.ts';
import { openInput } from '../operations/open-input.ts';
import { setDismissed } from '../project/dismissals.ts';
import { reading } from '../project/project.ts';
import type { At } from './explore-jobs.ts';
import type { Task } from './task.ts';

const live = new LiveAudit();

export const auditJobs = {
  audit: ({ root, looks, ...layers }: At<CheckedInput<'audit.run'>>, task: Task): Promise<AuditSummary> =>
    reading(root, (project) => live.summary(project, layers, looks, task)),

  findings: (input: At<CheckedInput<'audit.findings'>>, task: Task): Promise<Output<'audit.findings'>> =>
    reading(input.root, async (project) => {
      const { layerId, check, dismissed, offset, limit } = input;
      const all = await live.chosen(project, input, { check }, task, dismissed);
      return {
        total: all.length,
        findings: all.slice(offset, offset + limit).map((each) => shown(project, layerId, each)),
      };
    }),

  fix: (
    { root, runId, check, ids, ...choice }: At<CheckedInput<'audit.fix'>>,
    task: Task,
  ): Promise<BulkResult> =>
    withProject(root, async (project) => {
      const findings = await live.chosen(project, { layerId: choice.layerId, runId }, { check, ids }, task);
      const offered = findings.filter(({ fixes }) =>
        fixes.some(({ type }) => type === (choice.type ?? type)),
      );
      return fixFindings(project, offered, { ...choice, isChosen: ids !== undefined }, task);
    }),

  dismiss: ({ root, dismissed, ...choice }: At<CheckedInput<'audit.dismiss'>>, task: Task): Promise<number> =>
    withProject(root, async (project) => {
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
