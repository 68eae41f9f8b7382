import path from 'node:path';
import { requireSavable } from '../../operations/saved-export.ts';
import { forgetExport, saveExport } from '../../project/saved-exports.ts';
import { settleLabelFiles } from '../../project/sources.ts';
import { isWithin, userFolder } from '../../system/disk.ts';
import { suggestExportPath, typedPath } from '../user-paths.ts';
import { asJob } from './context.ts';
import type { HandlersOf } from './context.ts';

export const exchangeHandlers: HandlersOf<'sources' | 'export'> = {
  'sources.preview': ({ path: given, ...input }, { workspace, project }) =>
    workspace.jobs.run(
      'preview',
      { root: project.root, input: typedPath(given), ...input },
      { kind: 'plan', title: 'Looking at it' },
    ),
  'sources.import': ({ path: given, ...input }, { workspace, project }) =>
    workspace.jobs.run(
      'import',
      { root: project.root, input: typedPath(given), ...input },
      { kind: 'import', title: `Importing ${path.basename(given)}` },
    ),
  'sources.reimport': asJob('reimport', { kind: 'import', title: 'Importing again' }),
  'sources.remove': asJob('removeSource', { kind: 'change', title: 'Removing the source' }),
  'sources.ignoreChanges': ({ id }, { project }) => settleLabelFiles(project, id),

  'export.plan': asJob('export', { kind: 'plan', title: 'Checking what fits' }),
  'export.suggestPath': ({ format }, { project }) =>
    suggestExportPath(project.root, format, isWithin(userFolder(), project.root)),
  'export.run': async ({ out: typed, saveAs, ...target }, { workspace, project }) => {
    const [out, updates] = [typedPath(typed), saveAs !== undefined];
    if (updates) requireSavable(project.root, out);
    const plan = await workspace.jobs.run(
      'export',
      { root: project.root, ...target, destination: { out, updates } },
      { kind: 'export', title: `Exporting to ${path.basename(out)}` },
    );
    if (saveAs !== undefined) saveExport(project, { ...target, out, name: saveAs });
    return plan;
  },
  'export.again': asJob('exportAgain', { kind: 'export', title: 'Exporting again' }),
  'export.forget': ({ name }, { project }) => forgetExport(project, name),
};
