import { UserError } from '../../../shared/errors.ts';
import { isDoubt } from '../../../shared/model/audit.ts';
import type { FixType } from '../../../shared/model/audit.ts';
import { closest, counted } from '../../../shared/text.ts';
import { CHECKS } from '../../audit/checks/index.ts';
import { auditDataset } from '../../operations/audit-dataset.ts';
import { fixFindings } from '../../operations/fix-findings.ts';
import { openInput } from '../../operations/open-input.ts';
import { setDismissed } from '../../project/documents/dismissals.ts';
import { auditAgainst } from './audit.ts';
import { inProject, printChange } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';

export interface FixFlags extends ProjectFlags {
  predictions?: string;
  with?: FixType;
  id?: string[];
  media?: string;
  dismiss?: boolean;
}

export async function fix(root: string, check: string, flags: FixFlags): Promise<void> {
  const ids = CHECKS.map(({ id }) => id);
  if (!ids.includes(check)) {
    const guess = closest(check, ids);
    throw new UserError(
      `There is no check "${check}". ${guess ? `Did you mean ${guess}?` : `Use one of: ${ids.join(', ')}.`}`,
    );
  }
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
