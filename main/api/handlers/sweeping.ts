import type { ItemFilter } from '../../../shared/model/filter.ts';
import { sweepingReads, sweepingWrites } from '../../jobs/sweeping-calls.ts';
import { scopeOf } from '../../project/query/filters.ts';
import { rowsOfNextStep } from '../../project/history/history.ts';
import { takeInHeldEdits } from '../../project/editing/inbox.ts';
import { mostRows } from '../../project/records/items.ts';
import type { Project } from '../../project/project.ts';
import type { Context, Handlers } from './context.ts';

type Read = keyof typeof sweepingReads;
type Write = keyof typeof sweepingWrites;

/** The main thread goes through this many rows without anyone noticing. */
const FEW_ROWS = 100_000;
const FEW_LOGGED_ROWS = 5000;

const isSmall = (project: Project): boolean => mostRows(project) < FEW_ROWS;

function isQuickRead(project: Project, method: Read, input: object): boolean {
  const { filter, layerId } = input as { filter?: ItemFilter; layerId: number };
  if (isSmall(project)) return true;
  return method.startsWith('items.') && !!filter && !filter.sort && !!scopeOf(project, filter, layerId);
}

function isQuickWrite(project: Project, method: Write): boolean {
  if (method !== 'history.undo' && method !== 'history.redo') return isSmall(project);
  return rowsOfNextStep(project, method === 'history.undo' ? 'undo' : 'redo') < FEW_LOGGED_ROWS;
}

const read =
  (method: Read) =>
  (input: object, { project, workspace }: Context): unknown =>
    isQuickRead(project, method, input)
      ? sweepingReads[method](project, input as never)
      : workspace.jobs.run('sweep', { root: project.root, method, input });

const write =
  (method: Write) =>
  (input: object, { project, workspace }: Context): unknown => {
    takeInHeldEdits(project);
    if (isQuickWrite(project, method)) return sweepingWrites[method](project, input as never);
    const label = { kind: 'change', title: 'Changing the project' } as const;
    return workspace.jobs.run('sweepingChange', { root: project.root, method, input }, label);
  };

export const sweepingHandlers = Object.fromEntries([
  ...(Object.keys(sweepingReads) as Read[]).map((method) => [method, read(method)] as const),
  ...(Object.keys(sweepingWrites) as Write[]).map((method) => [method, write(method)] as const),
]) as Pick<Handlers, Read | Write>;
