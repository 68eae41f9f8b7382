// What is known about image files, by their content. It belongs to the user and to no project, so that
// auditing a folder writes nothing into it, and a copied or renamed image is not decoded again.
import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { boundInBytes, SHARE_LEFT } from '../media/cache-bounds.ts';
import { GREY_SIDE, LOOK_VERSION } from '../media/looks/look.ts';
import type { Likeness } from '../media/looks/look.ts';
import { namesIn, remove, userFolder } from '../system/disk.ts';
import { isDamage } from '../system/failure.ts';

/** The second number is that of the schema. */
const FILE_NAME = `looks-${LOOK_VERSION}.2.db`;

/** A note's `day` is the last on which it was used. A picture and its files last as long as their notes. */
const SCHEMA = `
  CREATE TABLE IF NOT EXISTS files (path TEXT PRIMARY KEY, stamp TEXT NOT NULL, content TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS notes (kind TEXT, name TEXT, day INTEGER NOT NULL, body TEXT NOT NULL, UNIQUE (kind, name));
  CREATE TABLE IF NOT EXISTS pictures (content TEXT PRIMARY KEY, hashes BLOB NOT NULL, likeness BLOB NOT NULL)`;

/** `look` and `channels` are named by content, `copies` by dataset, and `vectors` by file and model. */
export type NoteKind = 'look' | 'channels' | 'copies' | 'vectors';

function connect(file: string): Database.Database {
  if (file !== '') fs.mkdirSync(path.dirname(file), { recursive: true });
  const db = new Database(file, { timeout: 30_000 });
  try {
    if (db.pragma('page_count', { simple: true }) === 0) db.pragma('auto_vacuum = INCREMENTAL');
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = NORMAL');
    return db.exec(SCHEMA);
  } catch (error) {
    db.close();
    throw error;
  }
}

/** A cache that is damaged or cannot be written costs only time. */
function connectSomehow(): Database.Database {
  const folder = path.join(userFolder(), 'cache');
  const file = path.join(folder, FILE_NAME);
  try {
    // The first to make this version's file clears away those of others.
    for (const name of fs.existsSync(file) ? [] : namesIn(folder))
      if (name.startsWith('looks-') && !name.startsWith(FILE_NAME)) remove(path.join(folder, name));
    return connect(file);
  } catch (error) {
    if (isDamage(error)) for (const suffix of ['', '-wal', '-shm']) remove(file + suffix);
    return connect('');
  }
}

const bytesOf = (array: ArrayBufferView): Buffer =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength);

const today = (): number => Math.floor(Date.now() / 86_400_000);

/** What was used today or yesterday always stays, since an audit that is under way may need it. */
function trim(db: Database.Database): void {
  const count = (name: string): number => db.pragma(name, { simple: true }) as number;
  const bytes = (): number => (count('page_count') - count('freelist_count')) * count('page_size');
  if (bytes() <= boundInBytes()) return;
  const days = db.prepare('SELECT DISTINCT day FROM notes WHERE day < ? ORDER BY day').pluck();
  const forget = db.transaction((day: unknown) => {
    db.prepare(
      "DELETE FROM pictures WHERE content IN (SELECT name FROM notes WHERE kind = 'look' AND day = ?)",
    ).run(day);
    db.prepare('DELETE FROM notes WHERE day = ?').run(day);
  });
  const old = days.all(today() - 1);
  if (old.length === 0) return;
  for (const day of old) if (bytes() > SHARE_LEFT * boundInBytes()) forget.immediate(day);
  db.exec('DELETE FROM files WHERE content NOT IN (SELECT name FROM notes); PRAGMA incremental_vacuum');
}

export class LookCache {
  readonly #db = connectSomehow();
  /** The rows of notes that were read, and still bear an earlier day. */
  readonly #used: number[] = [];
  readonly #read = {
    content: this.#db.prepare('SELECT content FROM files WHERE path = ? AND stamp = ?').pluck(),
    note: this.#db.prepare('SELECT rowid, day, body FROM notes WHERE kind = ? AND name = ?').raw(),
    hashes: this.#db.prepare('SELECT hashes FROM pictures WHERE content = ?').pluck(),
    likeness: this.#db.prepare('SELECT likeness FROM pictures WHERE content = ?').pluck(),
  };
  readonly #write = {
    content: this.#db.prepare('INSERT OR REPLACE INTO files VALUES (?, ?, ?)'),
    note: this.#db.prepare('INSERT OR REPLACE INTO notes VALUES (?, ?, ?, ?)'),
    day: this.#db.prepare('UPDATE notes SET day = ? WHERE rowid = ?'),
    picture: this.#db.prepare('INSERT OR REPLACE INTO pictures VALUES (?, ?, ?)'),
  };

  /** The hash of a file's bytes, if it has not been touched since they were read. */
  contentOf(file: string, stamp: string): string | undefined {
    return this.#read.content.get(file, stamp) as string | undefined;
  }

  note<T>(kind: NoteKind, name: string): T | undefined {
    const found = this.#read.note.get(kind, name) as [row: number, day: number, body: string] | undefined;
    if (!found) return undefined;
    if (found[1] < today()) this.#used.push(found[0]);
    return JSON.parse(found[2]) as T;
  }

  hashes(content: string): Int32Array {
    return new Int32Array(new Uint8Array(this.#read.hashes.get(content) as Buffer).buffer);
  }

  likeness(content: string): Likeness {
    const bytes = this.#read.likeness.get(content) as Buffer;
    return { grey: bytes.subarray(0, GREY_SIDE ** 2), colour: new Int8Array(bytes.subarray(GREY_SIDE ** 2)) };
  }

  saveContent(file: string, stamp: string, content: string): void {
    this.#write.content.run(file, stamp, content);
  }

  saveNote(kind: NoteKind, name: string, body: unknown): void {
    this.#write.note.run(kind, name, today(), JSON.stringify(body));
  }

  savePicture(content: string, hashes: Int32Array, { grey, colour }: Likeness): void {
    this.#write.picture.run(content, bytesOf(hashes), Buffer.concat([grey, bytesOf(colour)]));
  }

  /** Far faster than one call at a time, for reads too. */
  together<T>(work: () => T, writes = false): T {
    const transaction = this.#db.transaction(work);
    const result = writes ? transaction.immediate() : transaction();
    this.#markUsed();
    return result;
  }

  close(): void {
    try {
      this.#markUsed();
      trim(this.#db);
    } catch {
      // A cache that is busy or cannot be written is trimmed another time.
    }
    this.#db.close();
  }

  #markUsed(): void {
    const rows = this.#used.splice(0);
    if (rows.length > 0) this.together(() => rows.forEach((row) => this.#write.day.run(today(), row)), true);
  }
}
