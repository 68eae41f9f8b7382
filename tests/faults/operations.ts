// What gets killed. Each works in a folder that holds `data`, `more` and `exports`.
import path from 'node:path';
import { Task } from '../../main/jobs/task.ts';
import { exportDataset } from '../../main/operations/export-dataset.ts';
import { importInto, prepareProject } from '../../main/operations/import-into.ts';
import { openInput } from '../../main/operations/open-input.ts';
import { withProject } from '../../main/operations/with-project.ts';
import { runBulk } from '../../main/project/editing/bulk.ts';
import { applyEdit } from '../../main/project/editing/edits.ts';
import { holdEdit } from '../../main/project/editing/inbox.ts';
import { Project } from '../../main/project/project.ts';
import { checkout } from '../../main/project/history/snapshots.ts';

export interface Run {
  folder: string;
  /** How many of the edits to make. */
  steps?: number;
  acknowledge?(): void;
  overwrite?: boolean;
}

export const EDITS = 4;

const box = (x: number) => ({ kind: 'box', x, y: 1, w: 5, h: 5 });
const dataIn = ({ folder }: Run) => path.join(folder, 'data');
const changing = (run: Run, use: (project: Project) => unknown) =>
  withProject(dataIn(run), async (project) => use(project));

/** Each builds on the one before. */
function makeEdits(project: Project, save: typeof applyEdit, { steps = EDITS, acknowledge }: Run) {
  const ids: number[] = [];
  const edits = [
    () => ({ add: [-1, -2].map((id) => ({ id, labelId: 1, shape: box(-id) })) }),
    () => ({ update: [{ id: ids[0], shape: box(7), labelId: 2 }], remove: [1] }),
    () => ({ add: [{ id: -1, labelId: 2, shape: box(9), parentId: ids[0] }], remove: [ids[1]] }),
    () => ({ update: [{ id: ids[2], shape: box(11) }], status: 'done' }),
  ];
  edits.slice(0, steps).forEach((changes, step) => {
    ids.push(
      ...save(project, {
        token: `edit ${step}`,
        title: 'Edit',
        itemId: 1,
        layerId: 1,
        ...(changes() as object),
      }),
    );
    acknowledge?.();
  });
}

export const exportTo = (run: Run, name: string, { snapshot, format = 'voc', ...destination }: any = {}) =>
  openInput(dataIn(run), { snapshot }, new Task(), (input) => {
    const out = path.join(run.folder, 'exports', name);
    const options = {
      format,
      saveMedia: true,
      destination: { out, overwrite: run.overwrite, ...destination },
    };
    return exportDataset(input, options, new Task());
  });

export const operations = {
  edits: (run: Run) => changing(run, (project) => makeEdits(project, applyEdit, run)),
  heldEdits: (run: Run) =>
    changing(run, (project) => {
      const other = Project.open(project.root);
      other.db.exec('BEGIN IMMEDIATE');
      makeEdits(project, holdEdit, run);
      other.close();
    }),
  open: (run: Run) => prepareProject(dataIn(run), new Task()),
  import: (run: Run) =>
    importInto({ root: dataIn(run), input: path.join(run.folder, 'more'), as: 'truth' }, new Task()),
  bulk: (run: Run) =>
    changing(run, (project) =>
      runBulk(
        project,
        { filter: { query: 'label = dog' }, layerId: 1, action: { type: 'remove' } },
        new Task(),
      ),
    ),
  checkout: (run: Run) => changing(run, (project) => checkout(project, 'first')),
  export: (run: Run) => exportTo(run, 'out'),
  overwrite: (run: Run) => exportTo(run, 'out', { overwrite: true }),
  // A snapshot is read from a copy in the temporary folder.
  zip: (run: Run) => exportTo(run, 'out.zip', { overwrite: true, snapshot: 'first' }),
  update: (run: Run) => exportTo(run, 'out', { updates: true }),
};
