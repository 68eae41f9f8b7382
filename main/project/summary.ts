import path from 'node:path';
import type { ProjectSummary } from '../../shared/model/records.ts';
import { isWithin } from '../system/disk.ts';
import { countItems, countSubsets } from './browse.ts';
import { nextStep } from './history.ts';
import { listLabels } from './labels.ts';
import { listLayers } from './layers.ts';
import { pathId } from './location.ts';
import { hasMark } from './meta.ts';
import type { Project } from './project.ts';
import { sourceRecords } from './sources.ts';

export function summarise(project: Project): ProjectSummary {
  const subsets = countSubsets(project);
  return {
    id: pathId(project.root),
    name: path.basename(project.root) || project.root,
    root: project.root,
    storedAt: isWithin(project.root, project.folder) ? undefined : project.folder,
    synthetic: hasMark(project, 'synthetic'),
    items: subsets.reduce((sum, { count }) => sum + count, 0),
    subsets,
    flags: {
      unlabelled: countItems(project, { flag: 'unlabelled' }),
      missing: countItems(project, { flag: 'missing' }),
      edited: countItems(project, { flag: 'edited' }),
    },
    labels: listLabels(project),
    layers: listLayers(project),
    sources: sourceRecords(project),
    undo: nextStep(project, 'undo'),
    redo: nextStep(project, 'redo'),
  };
}
