// What can be done to the project as a whole, from any view.
import type { Input } from '../../shared/api.ts';
import type { BulkResult } from '../../shared/model/explore.ts';
import { counted, formatCount, listSome } from '../../shared/text.ts';
import { app } from './app.svelte.ts';
import { dialogs } from './dialogs.svelte.ts';
import { router } from './router.svelte.ts';
import { saves } from './saves.svelte.ts';
import { attempt, toasts } from './toasts.svelte.ts';

let finishGesture: (() => unknown) | undefined;

/** Has `finish` run before anything that needs every edit saved. Returns the function that ends this. */
export function onLeaving(finish: () => unknown): () => void {
  finishGesture = finish;
  return () => (finishGesture = undefined);
}

/** Whatever comes next must see every edit, or must not happen. */
export async function allSaved(): Promise<boolean> {
  await finishGesture?.();
  const saved = await saves.flush();
  if (!saved) toasts.show('error', 'That has to wait until your edits are saved.');
  return saved;
}

/** A failure to open comes back in the workspace's state, which is where the window shows it from. */
async function opening(start: () => Promise<unknown>): Promise<void> {
  // With no project open, edits can only be waiting for theirs to be opened.
  if (!app.project || (await allSaved())) await start().catch(() => {});
}

export const openPath = (path: string): Promise<void> => opening(() => app.call('workspace.open', { path }));
export const openSample = (): Promise<void> => opening(() => app.call('workspace.openSample', {}));

export async function chooseAndOpen(kind: 'folder' | 'file'): Promise<void> {
  const path = await dialogs.choosePath({ title: 'Open a dataset', kind, verb: 'Open' });
  if (path !== null) await openPath(path);
}

export async function closeProject(): Promise<void> {
  if (await allSaved()) await attempt(app.call('workspace.close', {}));
}

let reversing: Promise<unknown> = Promise.resolve();

/** Undoes or redoes a step and, in the editor, goes to the image that it happened on. */
export function reverse(direction: 'undo' | 'redo'): void {
  reversing = reversing.then(async () => {
    const step = (await allSaved()) && (await attempt(app.call(`history.${direction}`, {})));
    if (step === null) toasts.show('plain', `Nothing to ${direction}`);
    if (!step) return;
    toasts.withdrawUndo();
    toasts.show('plain', `${direction === 'undo' ? 'Undid' : 'Redid'}: ${step.title}`);
    const { route } = router;
    if (route.view === 'label' && step.itemKey !== undefined)
      router.replace({ ...route, key: step.itemKey, objectId: undefined });
    app.reload();
  });
}

/** Runs a change to many things, and says what it did and what it left, with a way back. */
export async function changeMany(run: () => Promise<BulkResult>): Promise<BulkResult | undefined> {
  const result = (await allSaved()) ? await attempt(run()) : undefined;
  if (!result) return undefined;
  const left = result.left
    .map(({ count, reason }) => ` ${formatCount(count)} left unchanged: ${reason}.`)
    .join('');
  if (result.changed === 0) toasts.show(left ? 'error' : 'plain', `Nothing was changed.${left}`);
  else
    toasts.show('good', `Done: ${result.title}.${left}`, {
      title: 'Undo',
      run: () => undoIfLatest(result.title),
    });
  return result;
}

/** A button that names one step must not take back another. */
function undoIfLatest(title: string): void {
  if (app.project?.undo === title) reverse('undo');
  else toasts.show('plain', 'That is no longer the last step.');
}

export async function importDataset(input: Input<'sources.import'>): Promise<void> {
  const report = (await allSaved()) && (await attempt(app.call('sources.import', input)));
  if (!report) return;
  dialogs.current = { name: 'report', report };
  if (input.as !== 'predictions') return;
  await app.refresh();
  const run = app.runs.find(({ name }) => name === report.layer);
  if (run) app.chooseRun(run.id);
  if (router.route.view !== 'evaluate') router.go({ view: 'evaluate' });
}

export async function reimport(id: number, replaceEdits: boolean): Promise<void> {
  const report = (await allSaved()) && (await attempt(app.call('sources.reimport', { id, replaceEdits })));
  if (report) dialogs.current = { name: 'report', report, sourceId: id };
}

/** Stops what a dialog was working out for itself. */
export function cancelPlans(): void {
  for (const { id, kind } of app.jobs) if (kind === 'plan') void attempt(app.call('jobs.cancel', { id }));
}

/** By default the newest saved export. */
export async function exportAgain(name?: string): Promise<void> {
  const done = (await allSaved()) && (await attempt(app.call('export.again', { name })));
  if (!done) return;
  const { changedFiles = 0, losses } = done.plan;
  const lost =
    losses.length > 0
      ? ` ${listSome(
          losses.map(({ message }) => message),
          2,
        )}.`
      : '';
  toasts.show(
    'good',
    changedFiles === 0
      ? `${done.saved.out} is up to date.`
      : `Changed ${counted(changedFiles, 'file')} in ${done.saved.out}.${lost}`,
  );
}
