// Whole copies of the database, in the project's folder.
import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { UserError } from '../../shared/errors.ts';
import type { Task } from '../jobs/task.ts';
import { ensureSubfolder, namesIn, remove, statOf, syncToDisk } from '../system/disk.ts';
import { isDamage } from '../system/failure.ts';
import { partialIn } from '../system/leftovers.ts';
import { backupsIn, databaseIn } from './location.ts';
import type { Project } from './project.ts';

export interface Backup {
  file: string;
  time: number;
  /** One from before a migration is never rotated away. */
  isKept: boolean;
}

const ROTATED = 5;
const ROTATED_IF_LARGE = 2;
const LARGE_BYTES = 500e6;
/** And as much again for each `LARGE_BYTES`, so that copying never takes a noticeable share of the time. */
const INTERVAL_MS = 30 * 60_000;
const PAGES_AT_A_TIME = 4096;

const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d+Z)(-format-\d+)?\.db$/;
const stamp = (): string => new Date().toISOString().replaceAll(':', '-');

/** The newest first. */
export const listBackups = (folder: string): Backup[] =>
  namesIn(backupsIn(folder))
    .flatMap((name) => {
      const [, hour, minute, second, format] = NAME.exec(name) ?? [];
      const time = Date.parse(`${hour}:${minute}:${second}`);
      return Number.isNaN(time) ? [] : { file: path.join(backupsIn(folder), name), time, isKept: !!format };
    })
    .sort((a, b) => b.time - a.time);

function newFile(folder: string, suffix = ''): { file: string; partial: string } {
  const backups = backupsIn(folder);
  ensureSubfolder(backups);
  return { file: path.join(backups, `${stamp()}${suffix}.db`), partial: partialIn(backups) };
}

function putInPlace(partial: string, file: string): void {
  syncToDisk(partial);
  fs.renameSync(partial, file);
}

/** Reads every page, a table at a time so that it can be cancelled. */
export function isSound(file: string, task?: Task): boolean {
  if (!statOf(file)) return false;
  let db: Database.Database | undefined;
  try {
    db = new Database(file, { fileMustExist: true });
    const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
    const check = db.prepare('SELECT * FROM pragma_quick_check(?)').pluck();
    return tables.length > 0 && tables.every((name) => (task?.advance(), check.get(name) === 'ok'));
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  } finally {
    db?.close();
  }
}

export function backUpBeforeMigration(db: Database.Database, folder: string, version: number): void {
  const { file, partial } = newFile(folder, `-format-${version}`);
  try {
    db.prepare('VACUUM INTO ?').run(partial);
    putInPlace(partial, file);
  } finally {
    remove(partial);
  }
}

/** An import that nobody has worked on yet can be made again from its files. */
export function isBackupDue(project: Project): boolean {
  const since = listBackups(project.folder)[0]?.time ?? 0;
  const bytes = statOf(databaseIn(project.folder))?.size ?? 0;
  const lastWork = project.count("SELECT time FROM changes WHERE +state <> 'fixed' ORDER BY id DESC LIMIT 1");
  return lastWork > since && Date.now() - since > INTERVAL_MS * (1 + bytes / LARGE_BYTES);
}

/** Copies a project that is being read. A damaged copy never pushes out a sound one. */
export async function backUp(project: Project, task: Task): Promise<void> {
  const { file, partial } = newFile(project.folder);
  const bytes = project.count('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size');
  const { bavail, bsize } = fs.statfsSync(project.folder);
  if (bavail * bsize < 2 * bytes)
    throw new UserError(`${path.dirname(file)}: The disk is too full for a backup. Free some space.`, 'io');
  try {
    await project.db.backup(partial, { progress: () => (task.advance(), PAGES_AT_A_TIME) });
    if (!isSound(partial, task)) throw damageIn(project.folder);
    putInPlace(partial, file);
  } finally {
    remove(partial);
  }
  const rotating = listBackups(project.folder).filter(({ isKept }) => !isKept);
  for (const old of rotating.slice(bytes > LARGE_BYTES ? ROTATED_IF_LARGE : ROTATED)) remove(old.file);
}

export function damageIn(folder: string): UserError {
  const remedy =
    listBackups(folder).length > 0
      ? 'Restore its last backup, in the window or with "plumbline restore".'
      : 'It has no backup. Move its folder away to import the dataset afresh.';
  const fault = statOf(databaseIn(folder))
    ? `is damaged. ${remedy}`
    : `is missing. ${remedy} To start afresh instead, move its folder away.`;
  return new UserError(`${databaseIn(folder)}: The project's database ${fault}`, 'damaged');
}

/** Puts the newest sound backup in place. What was there is kept, and there is a database at every moment. */
export function restoreBackup(folder: string, task: Task): Backup & { setAside: string } {
  const backup = listBackups(folder).find(({ file }) => isSound(file, task));
  if (!backup) throw new UserError(`${folder}: This project has no sound backup.`, 'not-found');
  const [file, setAside] = [databaseIn(folder), path.join(backupsIn(folder), `replaced-${stamp()}.db`)];
  const partial = partialIn(folder);
  try {
    fs.copyFileSync(backup.file, partial);
    for (const suffix of ['', '-wal'])
      if (statOf(file + suffix)) fs.copyFileSync(file + suffix, setAside + suffix);
    for (const suffix of ['-wal', '-shm']) remove(file + suffix);
    putInPlace(partial, file);
  } finally {
    remove(partial);
  }
  return { ...backup, setAside };
}
