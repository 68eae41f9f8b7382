// SQLite has one writer at a time. While a long operation is that one, an edit is stored as a file here,
// and it enters the database as soon as the operation has ended.
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { editWithIds, withEdit } from '../../../shared/model/edit.ts';
import type { AnnotationPatch, Edit } from '../../../shared/model/edit.ts';
import type { AnnotationRecord, ItemDetail, RefusedEdits } from '../../../shared/model/records.ts';
import { ensureSubfolder, namesIn, remove, syncToDisk, writeToDisk } from '../../system/disk.ts';
import { failureOf } from '../../system/failure.ts';
import { partialIn, removeLeftovers } from '../../system/leftovers.ts';
import { itemDetail } from '../browsing/browse.ts';
import { applyEdit, requireAnswers, storedId } from './edits.ts';
import { rowsAddedBy } from '../history/history.ts';
import { itemById } from '../records/items.ts';
import { requireEditable } from '../records/layers.ts';
import { goneFrom, inboxIn } from '../location.ts';
import type { Project } from '../project.ts';

interface Held {
  edit: Edit;
  /** The annotations that it changes, as they were, in case the operation replaces them. */
  changed: AnnotationRecord[];
}

const WAITING = /^[\d-]+\.json$/;
const REFUSED = /\.refused$/;

const filesIn = (folder: string, pattern: RegExp): string[] =>
  namesIn(inboxIn(folder))
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => path.join(inboxIn(folder), name));

export const hasHeldEdits = (folder: string): boolean => filesIn(folder, WAITING).length > 0;

/** Another process may take one in at any moment, and a file that is no edit is refused when its turn comes. */
function readHeld(file: string): Held | undefined {
  try {
    const held = JSON.parse(fs.readFileSync(file, 'utf8')) as Held;
    return typeof held.edit.token === 'string' && Array.isArray(held.changed) ? held : undefined;
  } catch {
    return undefined;
  }
}

const heldEdits = (project: Project): Edit[] =>
  filesIn(project.folder, WAITING).flatMap((file) => readHeld(file)?.edit ?? []);

const isApplied = (project: Project, { token }: Edit): boolean =>
  rowsAddedBy(project, token, 'annotations') !== undefined;

const asStored = (project: Project, edit: Edit): Edit => editWithIds(edit, (id) => storedId(project, id));

/** An item with those of its edits that are still waiting. */
export function itemWithHeldEdits(project: Project, key: string, layerId: number): ItemDetail {
  // Listed first: one that is taken in meanwhile is then known by its token.
  const held = heldEdits(project);
  return project.consistently(() => {
    const item = itemDetail(project, key, layerId);
    return held
      .filter((edit) => edit.itemId === item.id && edit.layerId === layerId && !isApplied(project, edit))
      .reduce((shown, edit) => withEdit(shown, asStored(project, edit)), item);
  });
}

/** Far below the ids that a window makes up. */
const newAlias = (): number => -(2 ** 52 + randomInt(2 ** 47));

function store(project: Project, held: Held): void {
  const inbox = inboxIn(project.folder);
  const last = parseInt(path.basename(filesIn(project.folder, WAITING).at(-1) ?? '0'));
  const file = path.join(inbox, `${Math.max(Date.now(), last + 1)}-${process.pid}.json`);
  if (!project.isInPlace) throw goneFrom(project.root);
  ensureSubfolder(inbox);
  const partial = partialIn(inbox);
  try {
    writeToDisk(partial, JSON.stringify(held));
    fs.renameSync(partial, file);
  } finally {
    remove(partial);
  }
  [inbox, project.folder].forEach(syncToDisk);
}

/** Like `applyEdit`, without the write lock. The ids that it gives stand for the real ones from then on. */
export function holdEdit(project: Project, given: Edit): number[] {
  const idsOf = ({ add = [] }: Edit): number[] => add.map(({ id }) => id);
  const same = heldEdits(project).find(({ token }) => token === given.token);
  const earlier = same ? idsOf(same) : rowsAddedBy(project, given.token, 'annotations');
  if (earlier) return earlier;
  requireEditable(project, given.layerId);
  const aliases = new Map(idsOf(given).map((id) => [id, newAlias()]));
  const before = itemWithHeldEdits(project, itemById(project, given.itemId).key, given.layerId);
  const edit = editWithIds(given, (id) => aliases.get(id) ?? storedId(project, id));
  const updated = new Set(edit.update?.map(({ id }) => id));
  const changed = before.annotations.filter(({ id }) => updated.has(id));
  for (const { id } of [...changed, ...(edit.add ?? [])]) updated.delete(id);
  if (updated.size > 0) throw new UserError('That object was deleted elsewhere.', 'not-found');
  requireAnswers(project, edit, () => withEdit(before, edit));
  store(project, { edit, changed });
  return idsOf(edit);
}

/** What the operation removed and the edit changes comes back, and links to anything else that went are dropped. */
function mended(project: Project, { edit: given, changed }: Held): Edit {
  const edit = asStored(project, given);
  const isStored = (id: number): boolean =>
    project.get('SELECT 1 FROM annotations WHERE id = ?', id) !== undefined;
  const lost = changed
    .map((record) => ({ ...record, id: storedId(project, record.id) }))
    .filter(({ id }) => !isStored(id));
  const add = [...(edit.add ?? []), ...lost];
  const exists = (id: number): boolean => add.some((each) => each.id === id) || isStored(id);
  const linked = <T extends AnnotationPatch>(each: T): T => ({
    ...each,
    ...(each.parentId != null && !exists(each.parentId) && { parentId: undefined }),
    ...(each.relations && { relations: each.relations.filter(({ to }) => exists(to)) }),
  });
  return { ...edit, add: add.map(linked), update: edit.update?.map(linked) };
}

function takeIn(project: Project, file: string, held: Held): void {
  project.transaction(() => {
    // Another process may have got further meanwhile, and an edit that changed nothing leaves no token.
    if (!fs.existsSync(file) || isApplied(project, held.edit)) return;
    const edit = mended(project, held);
    applyEdit(project, edit).forEach((id, index) => {
      const alias = edit.add?.[index]?.id;
      project.run('UPDATE aliases SET annotation_id = ? WHERE annotation_id = ?', id, alias);
      project.run('INSERT OR REPLACE INTO aliases VALUES (?, ?)', alias, id);
    });
  });
}

function refuse(file: string, reason: string): void {
  try {
    writeToDisk(`${file}.refused`, `${reason}\n${fs.readFileSync(file, 'utf8')}`);
  } catch (error) {
    if (fs.existsSync(file)) throw error;
  }
}

/** Says whether there were any. Throws while the project is busy. */
export function takeInHeldEdits(project: Project): boolean {
  removeLeftovers(inboxIn(project.folder));
  const files = filesIn(project.folder, WAITING);
  for (const file of files) {
    const held = readHeld(file);
    try {
      if (held) takeIn(project, file, held);
      else if (fs.existsSync(file)) throw new UserError('Its file is damaged.');
    } catch (error) {
      // The disk or the lock may be better next time. A fault of the edit's own would hold up all the others.
      const { code, message } = failureOf(error);
      if (['busy', 'io', 'damaged'].includes(code)) throw error;
      refuse(file, held ? `"${held.edit.title}": ${message}` : message);
    }
    remove(file);
  }
  return files.length > 0;
}

export function refusedEdits({ folder }: Project): RefusedEdits | undefined {
  const files = filesIn(folder, REFUSED);
  const [reason] = files[0] === undefined ? [] : fs.readFileSync(files[0], 'utf8').split('\n');
  return reason === undefined ? undefined : { count: files.length, reason, keptIn: inboxIn(folder) };
}

export function dismissRefusedEdits({ folder }: Project): void {
  for (const file of filesIn(folder, REFUSED)) fs.renameSync(file, `${file}.seen`);
}
