import path from 'node:path';
import { ITEM_FLAGS } from '../../shared/model/filter.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { ProjectSummary } from '../../shared/model/records.ts';
import { STATUSES } from '../../shared/model/workflow.ts';
import { isWithin } from '../system/disk.ts';
import { listBatches } from './editing/batches.ts';
import { nextStep } from './history/history.ts';
import { refusedEdits } from './editing/inbox.ts';
import { listLabels } from './ontology/labels.ts';
import { layerById, listLayers } from './records/layers.ts';
import { pathId } from './location.ts';
import { hasMark } from './meta.ts';
import type { Project } from './project.ts';
import { listQuestions } from './ontology/questions.ts';
import { listExports } from './documents/saved-exports.ts';
import { listSlices } from './browsing/slices.ts';
import { sourceRecords } from './records/sources.ts';
import { mediaKindsIn } from './tallies/kinds.ts';
import { countsOf, tally } from './tallies/read.ts';

/** Counts for the given layer or, if that has gone, for the truth. */
export function summarise(project: Project, wantedLayerId = TRUTH_LAYER_ID): ProjectSummary {
  const layerId = layerById(project, wantedLayerId)?.id ?? TRUTH_LAYER_ID;
  const subsets = Array.from(tally(project, 'subset'), ([name, count]) => ({ name, count }));
  return {
    id: pathId(project.root),
    name: path.basename(project.root) || project.root,
    root: project.root,
    storedAt: isWithin(project.root, project.folder) ? undefined : project.folder,
    synthetic: hasMark(project, 'synthetic'),
    items: subsets.reduce((sum, { count }) => sum + count, 0),
    kinds: mediaKindsIn(project),
    subsets,
    flags: countsOf(ITEM_FLAGS, tally(project, 'flag', layerId)),
    layerId,
    statuses: countsOf(STATUSES, tally(project, 'status', layerId)),
    batches: listBatches(project, layerId),
    slices: listSlices(project),
    labels: listLabels(project, layerId),
    questions: listQuestions(project),
    layers: listLayers(project),
    sources: sourceRecords(project),
    exports: listExports(project),
    refusedEdits: refusedEdits(project),
    undo: nextStep(project, 'undo'),
    redo: nextStep(project, 'redo'),
  };
}
