// The work that runs off the main thread. Inputs and results are plain data.
import type { CheckedInput } from '../../shared/api.ts';
import type { ExportPlan, ImportPreview, ImportReport } from '../../shared/model/reports.ts';
import { trimCache } from '../media/cache-bounds.ts';
import { catchUp } from '../operations/catch-up.ts';
import { exportDataset } from '../operations/export-dataset.ts';
import { importInto, prepareProject, reimport } from '../operations/import-into.ts';
import type { ImportRequest, Watch } from '../operations/import-into.ts';
import { importPosted } from '../operations/import-posted.ts';
import { openInput } from '../operations/open-input.ts';
import { previewImport } from '../operations/preview-import.ts';
import type { PreviewRequest } from '../operations/preview-import.ts';
import { exportAgain, remember } from '../operations/saved-export.ts';
import { pageOfTasks } from '../operations/task-pages.ts';
import { tidy, withProject } from '../operations/with-project.ts';
import { restoreBackup } from '../project/backups.ts';
import { cacheIn } from '../project/location.ts';
import { reading } from '../project/project.ts';
import { auditJobs } from './audit-jobs.ts';
import { evaluationJobs } from './evaluation-jobs.ts';
import { exploreJobs } from './explore-jobs.ts';
import { modelJobs } from './model-jobs.ts';
import { operationJobs } from './operation-jobs.ts';
import type { At } from './project-job.ts';
import { sweepingJobs } from './sweeping-calls.ts';
import type { Task } from './task.ts';

export const jobs = {
  ...exploreJobs,
  ...auditJobs,
  ...evaluationJobs,
  ...operationJobs,
  ...modelJobs,
  ...sweepingJobs,

  posted: importPosted,
  tasks: pageOfTasks,

  open: ({ path }: { path: string }, task: Task, watch: Watch): Promise<string> =>
    prepareProject(path, task, watch, true),

  restore: async ({ folder }: { folder: string }, task: Task): Promise<void> =>
    void restoreBackup(folder, task),

  tidy: ({ root }: { root: string }, task: Task): Promise<void> =>
    withProject(root, (project) => (trimCache(cacheIn(project.folder)), tidy(project, task))),

  sample: async (_: object, task: Task, watch: Watch): Promise<string> =>
    (await import('../operations/make-sample.ts')).makeSample(task, watch),

  catchUp: ({ root }: { root: string }, task: Task): Promise<void> =>
    withProject(root, (project) => catchUp(project, task)),

  import: (request: ImportRequest, task: Task, watch: Watch): Promise<ImportReport> =>
    importInto(request, task, watch),

  preview: ({ root, ...request }: At<PreviewRequest>, task: Task): Promise<ImportPreview> =>
    reading(root, (project) => previewImport(project, request, task)),

  exportAgain: ({ root, name }: At<{ name?: string }>, task: Task): ReturnType<typeof exportAgain> =>
    exportAgain(root, name, task),

  reimport: (input: At<{ id: number; replaceEdits: boolean }>, task: Task): Promise<ImportReport> =>
    reimport(input.root, input.id, input.replaceEdits, task),

  /** Without `out` it only plans. */
  export: async (
    { root, out, saveAs, ...target }: At<CheckedInput<'export.plan'> & { out?: string; saveAs?: string }>,
    task: Task,
  ): Promise<ExportPlan> => {
    const { layer, snapshot, filter, ...settings } = target;
    const destination = out === undefined ? undefined : { out, updates: saveAs !== undefined };
    const { plan } = await openInput(root, { layer, snapshot, filter }, task, (input) =>
      exportDataset(input, { ...settings, destination }, task),
    );
    if (out !== undefined && saveAs !== undefined) await remember(root, { ...target, out, name: saveAs });
    return plan;
  },
};
