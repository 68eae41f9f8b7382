import { SEVERITIES } from '../../shared/model/audit.ts';
import type { CheckResult, Finding } from '../../shared/model/audit.ts';
import { CHECKS } from './checks/index.ts';

export function summariseChecks(
  findings: readonly Finding[],
  dismissed: ReadonlySet<string>,
  hasRun: boolean,
  hasPictures = true,
): CheckResult[] {
  const byCheck = Map.groupBy(findings, ({ check }) => check);
  return CHECKS.filter(({ inDoubts }) => hasRun || !inDoubts).map(({ id, group, title, why, inPictures }) => {
    const all = byCheck.get(id) ?? [];
    const open = all.filter((finding) => !dismissed.has(finding.id));
    const types = open.flatMap(({ fixes }) => [...new Set(fixes.map(({ type }) => type))]);
    return {
      ...{ id, group, title, why },
      count: open.length,
      dismissed: all.length - open.length,
      severity: SEVERITIES.find((severity) => open.some((finding) => finding.severity === severity)),
      fixes: [...Map.groupBy(types, (type) => type)].map(([type, each]) => ({ type, count: each.length })),
      isPending: inPictures !== undefined && !hasPictures,
    };
  });
}
