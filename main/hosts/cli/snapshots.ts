import { reading } from '../../project/project.ts';
import { checkout, commit, listSnapshots, rollBackItem, statusOf } from '../../project/history/snapshots.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, say, table } from './terminal.ts';

export async function takeSnapshot(
  root: string,
  { message: name, json }: ProjectFlags & { message: string },
): Promise<void> {
  await inProject(root, {}, ({ project }) => commit(project, name));
  if (json) printJson({ name });
  else say(`Took the snapshot "${name}".`);
}

export async function goTo(
  root: string,
  name: string,
  { item, json }: ProjectFlags & { item?: string },
): Promise<void> {
  if (item !== undefined) {
    const changed = await inProject(root, {}, ({ project }) => rollBackItem(project, name, item));
    return json
      ? printJson({ name, item, changed })
      : say(
          changed
            ? `${item} is as it was at "${name}". "plumbline undo" takes that back.`
            : `${item} has not changed since "${name}".`,
        );
  }
  const { savedAs } = await inProject(root, {}, ({ project }) => checkout(project, name));
  if (json) printJson({ name, savedAs });
  else
    say(
      `The project is at "${name}".${savedAs === undefined ? '' : ` The work since the last snapshot is kept as "${savedAs}".`}`,
    );
}

export async function log(root: string, { json }: ProjectFlags): Promise<void> {
  const snapshots = await reading(requireProject(root), listSnapshots);
  if (json) return printJson({ snapshots });
  const rows = snapshots.map(({ name, time, parent = '', isHead }) => [
    isHead ? '*' : '',
    name,
    new Date(time).toISOString().replace(/\.\d+/, ''),
    parent,
  ]);
  say(
    rows.length > 0
      ? table(['', 'Snapshot', 'Time', 'After'], rows)
      : 'There are no snapshots. Take one with "plumbline commit".',
  );
}

export async function status(root: string, { json }: ProjectFlags): Promise<void> {
  const found = await reading(requireProject(root), statusOf);
  if (json) return printJson(found);
  if (found.head === undefined) return say('There is no snapshot yet. Take one with "plumbline commit".');
  const rows = found.changes.map(({ what, added, removed, changed }) => [what, added, removed, changed]);
  say(
    found.isClean
      ? `Nothing has changed since "${found.head}".`
      : table([`Since "${found.head}"`, 'Added', 'Removed', 'Changed'], rows),
  );
}
