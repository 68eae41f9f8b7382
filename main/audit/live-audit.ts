// The audit that the window shows. It follows the project's log, so that a fix costs only the items it touched.
import { UserError } from '../../shared/errors.ts';
import { isDoubt, REVIEW } from '../../shared/model/audit.ts';
import type { AuditSummary, Finding, FindingChoice, ShownFinding } from '../../shared/model/audit.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import { boundsOfAll } from '../../shared/shapes/index.ts';
import type { Pairing } from '../evaluation/pairing.ts';
import { pairWithLayer } from '../evaluation/stored-run.ts';
import type { Task } from '../jobs/task.ts';
import { annotationsWithIds } from '../project/records/annotations.ts';
import { dismissedFindings } from '../project/documents/dismissals.ts';
import { lastLoggedRow, touchedSince } from '../project/history/history.ts';
import { labelRows } from '../project/ontology/labels.ts';
import { layerById } from '../project/records/layers.ts';
import { mediaStamp } from '../project/records/media.ts';
import type { Project } from '../project/project.ts';
import { smallOutline, tileOf } from '../project/browsing/tiles.ts';
import { Audit } from './audit.ts';
import type { Pictures } from './check.ts';
import { projectSubject, withRun } from './subjects.ts';
import { summariseChecks } from './summary.ts';

/** The layer that is audited, and the model run that it is held against. */
export interface Layers {
  layerId: number;
  runId?: number;
}

/** Pre-labels are no witness, since people have accepted or rejected each of them. */
export const witnessIn = (project: Project, { layerId, runId = -1 }: Layers): Pairing | undefined => {
  const run = layerById(project, runId);
  return run?.kind === 'predictions'
    ? pairWithLayer({ project, layerId, isCopy: false }, run.name)
    : undefined;
};

interface State extends Layers {
  audit: Audit;
  loggedRow: number;
  media: string;
  pictures?: Pictures;
  findings?: Finding[];
}

export class LiveAudit {
  #state: State | undefined;
  /** Once they have been looked at, keeping up with the pictures is quick, and is always done. */
  #hasLooked = false;

  async summary(project: Project, layers: Layers, looks: boolean, task: Task): Promise<AuditSummary> {
    const findings = await this.findings(project, layers, task, looks);
    return {
      checks: summariseChecks(
        findings,
        dismissedFindings(project),
        witnessIn(project, layers) !== undefined,
        this.#hasLooked,
      ),
    };
  }

  /** Dismissed ones too. */
  async findings(project: Project, layers: Layers, task: Task, looks = false): Promise<Finding[]> {
    const state = this.#catchUp(project, layers, task);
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
    layers: Layers,
    { check, ids }: FindingChoice,
    task: Task,
    areDismissed = false,
  ): Promise<Finding[]> {
    const [dismissed, wanted] = [dismissedFindings(project), ids && new Set(ids)];
    const found = (await this.findings(project, layers, task)).filter(
      (finding) =>
        (check === REVIEW ? isDoubt(finding.check) : finding.check === check) &&
        (wanted ? wanted.has(finding.id) : dismissed.has(finding.id) === areDismissed),
    );
    if (found.length < (wanted?.size ?? 0))
      throw new UserError('That finding has changed since it was shown. Look at it again.', 'not-found');
    return check === REVIEW ? found.sort((a, b) => (b.score ?? 0) - (a.score ?? 0)) : found;
  }

  #catchUp(project: Project, { layerId, runId }: Layers, task: Task): State {
    const [last, loggedRow, media] = [this.#state, lastLoggedRow(project), mediaStamp(project)];
    const { itemIds, tables } = last ? touchedSince(project, last.loggedRow) : { itemIds: [], tables: [] };
    const isKept =
      last?.layerId === layerId &&
      last.runId === runId &&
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
    for (const item of withRun(subject, witnessIn(project, { layerId, runId })).items()) {
      audit.add(item);
      task.advance();
    }
    return (this.#state = { audit, layerId, runId, loggedRow, media });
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
    exhibits: exhibits.map(({ itemId, objectIds, proposal }) => {
      const focus = boundsOfAll([...annotationsWithIds(project, objectIds ?? []), proposal ?? {}]);
      const tile = tileOf(project, itemId, layerId, objectIds);
      if (!proposal) return { tile, objectId: objectIds?.[0], focus };
      const mark = {
        labelId: labelRows(project).find(({ name }) => name === proposal.label)?.id ?? null,
        kind: kindOf(proposal),
        outline: smallOutline(proposal, Math.max(focus?.w ?? 1, focus?.h ?? 1)),
        isPrelabel: true,
      };
      const own = objectIds?.length ? tile.marks : tile.marks.map((each) => ({ ...each, isMuted: true }));
      return { tile: { ...tile, marks: [...own, mark] }, objectId: objectIds?.[0], focus };
    }),
  };
}
