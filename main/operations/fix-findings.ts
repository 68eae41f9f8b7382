import { UserError } from '../../shared/errors.ts';
import { FIX_TITLES } from '../../shared/model/audit.ts';
import type { Finding, FixType } from '../../shared/model/audit.ts';
import type { BulkResult } from '../../shared/model/explore.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { counted } from '../../shared/text.ts';
import { CHECKS } from '../audit/checks/index.ts';
import type { Task } from '../jobs/task.ts';
import { countOutcomes } from '../project/editing/bulk.ts';
import { setDismissed } from '../project/documents/dismissals.ts';
import { applyFix } from '../project/editing/fixes.ts';
import { change } from '../project/history/history.ts';
import type { Project } from '../project/project.ts';
import { findReplacements, relink } from './relink.ts';

export interface FixChoice {
  /** By default each finding's first. */
  type?: FixType;
  /** Which of a finding's fixes of that type, such as the copy to keep. */
  option?: number;
  /** Where to look, for `relink`. */
  path?: string;
  /** The findings were picked one by one, and are not simply all of a check. */
  isChosen?: boolean;
  /** The one that was audited. */
  layerId?: number;
}

/** Applies a fix to each finding that has it, as one step of undo. */
export async function fixFindings(
  project: Project,
  findings: Finding[],
  { type, option = 0, path, isChosen, layerId = TRUTH_LAYER_ID }: FixChoice,
  task: Task,
): Promise<BulkResult> {
  const chosen = findings.map((finding) => ({
    finding,
    fix: finding.fixes.filter((fix) => fix.type === (type ?? fix.type))[option],
  }));
  const itemIds = chosen.flatMap(({ fix }) => (fix?.type === 'relink' ? fix.itemId : []));
  if (itemIds.length > 0 && path === undefined)
    throw new UserError('Say where the images are now, with --media FOLDER.');
  const replacements = itemIds.length > 0 ? await findReplacements(project, itemIds, path ?? '', task) : [];
  const types = new Set(chosen.flatMap(({ fix }) => fix?.type ?? []));
  const what = [...types].map((each) => FIX_TITLES[each]).join(', ') || 'Fix';
  const check = CHECKS.find(({ id }) => id === findings[0]?.check)?.title.toLowerCase();

  return change(project, { title: (result) => result.title }, () => {
    const next = replacements.values();
    task.begin('Fixing', chosen.length);
    const result = countOutcomes(chosen, task, ({ finding, fix }) => {
      const offered = [...new Set(finding.fixes.map((each) => each.type))].join(' or ');
      if (!fix) return offered ? `fixed only by ${offered}` : 'to be corrected by hand';
      if (finding.needsChoice && fix.type !== 'move' && !isChosen)
        return 'copies whose labels differ, for you to choose between';
      // The file keeps its EXIF tag, so the finding would come back.
      if (finding.check === 'exif-rotation') setDismissed(project, [finding.id], true);
      if (fix.type !== 'relink') return applyFix(project, fix, layerId);
      const replacement = next.next().value ?? '';
      return typeof replacement === 'string' ? replacement : (relink(project, fix.itemId, replacement), true);
    });
    return {
      ...result,
      title: `${what}: ${counted(result.changed, 'finding')}${check ? ` (${check})` : ''}`,
    };
  });
}
