import path from 'node:path';
import { requireSavable } from '../../operations/saved-export.ts';
import { forgetExport } from '../../project/documents/saved-exports.ts';
import { settleLabelFiles } from '../../project/records/sources.ts';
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
  'export.run': ({ out: typed, ...target }, { workspace, project }) => {
    const out = typedPath(typed);
    if (target.saveAs !== undefined) requireSavable(project.root, out);
    return workspace.jobs.run(
      'export',
      { root: project.root, ...target, out },
      { kind: 'export', title: `Exporting to ${path.basename(out)}` },
    );
  },
  'export.again': asJob('exportAgain', { kind: 'export', title: 'Exporting again' }),
  'export.forget': ({ name }, { project }) => forgetExport(project, name),
};
