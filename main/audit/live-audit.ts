// The audit that the window shows. It follows the project's log, so that a fix costs only the items it touched.
import { UserError } from '../../shared/errors.ts';
import { boundsOfPaths, rectRing } from '../../shared/geometry/path.ts';
import type { AuditSummary, Finding, FindingChoice, ShownFinding } from '../../shared/model/audit.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import type { Task } from '../jobs/task.ts';
import { annotationsWithIds } from '../project/annotations.ts';
import { dismissedFindings } from '../project/dismissals.ts';
import { lastLoggedRow, touchedSince } from '../project/history.ts';
import { mediaStamp } from '../project/media.ts';
import type { Project } from '../project/project.ts';
import { tileOf } from '../project/tiles.ts';
import { Audit } from './audit.ts';
import type { Pictures } from './check.ts';
import { projectSubject } from './subjects.ts';
import { summariseChecks } from './summary.ts';

interface State {
  audit: Audit;
  layerId: number;
  loggedRow: number;
  media: string;
  pictures?: Pictures;
  findings?: Finding[];
}

export class LiveAudit {
  #state: State | undefined;
  /** Once they have been looked at, keeping up with the pictures is quick, and is always done. */
  #hasLooked = false;

  async summary(project: Project, layerId: number, looks: boolean, task: Task): Promise<AuditSummary> {
    const findings = await this.findings(project, layerId, task, looks);
    return { checks: summariseChecks(findings, dismissedFindings(project), this.#hasLooked) };
  }

  /** Dismissed ones too. */
  async findings(project: Project, layerId: number, task: Task, looks = false): Promise<Finding[]> {
    const state = this.#catchUp(project, layerId, task);
    if (!state.pictures && (looks || this.#hasLooked)) {
      const pictures = await state.audit.lookAtPictures(project.root, task);
      this.#hasLooked = true;
      // The project may have changed meanwhile, and another call have taken that in.
      if (this.#state !== state) return state.audit.findings(pictures);
      Object.assign(state, { pictures, findings: undefined });
    }
    return (state.findings ??= state.audit.findings(state.pictures));
  }

  async chosen(
    project: Project,
    layerId: number,
    { check, ids }: FindingChoice,
    task: Task,
    areDismissed = false,
  ): Promise<Finding[]> {
    const [dismissed, wanted] = [dismissedFindings(project), ids && new Set(ids)];
    const found = (await this.findings(project, layerId, task)).filter(
      (finding) =>
        finding.check === check &&
        (wanted ? wanted.has(finding.id) : dismissed.has(finding.id) === areDismissed),
    );
    if (found.length < (wanted?.size ?? 0))
      throw new UserError('That finding has changed since it was shown. Look at it again.', 'not-found');
    return found;
  }

  #catchUp(project: Project, layerId: number, task: Task): State {
    const [last, loggedRow, media] = [this.#state, lastLoggedRow(project), mediaStamp(project)];
    const { itemIds, tables } = last ? touchedSince(project, last.loggedRow) : { itemIds: [], tables: [] };
    const isKept =
      last?.layerId === layerId &&
      last.media === media &&
      !tables.some((table) => ['labels', 'questions', 'sources'].includes(table));
    if (isKept && itemIds.length === 0) return last;
    // A cancel part-way must not leave half an audit to be taken for a whole one.
    this.#state = undefined;
    const subject = projectSubject(
      project,
      layerId,
      isKept ? { items: { all: false, included: itemIds } } : {},
    );
    const audit = isKept ? last.audit : new Audit(subject);
    for (const id of itemIds) audit.forget(id);
    task.begin('Checking annotations');
    for (const item of subject.items()) {
      audit.add(item);
      task.advance();
    }
    return (this.#state = { audit, layerId, loggedRow, media });
  }
}

export function shown(
  project: Project,
  layerId: number,
  { items, exhibits, ...finding }: Finding,
): ShownFinding {
  return {
    ...finding,
    itemCount: items.length,
    exhibits: exhibits.map(({ itemId, objectIds }) => {
      const rings = annotationsWithIds(project, objectIds ?? []).flatMap(({ shape }) =>
        shape ? [rectRing(boundsOf(shape))] : [],
      );
      return {
        tile: tileOf(project, itemId, layerId, objectIds),
        objectId: objectIds?.[0],
        focus: rings.length > 0 ? boundsOfPaths(rings) : undefined,
      };
    }),
  };
}
