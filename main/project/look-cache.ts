// What is known about image files, by their content. It belongs to the user and to no project, so that
// auditing a folder writes nothing into it, and a copied or renamed image is not decoded again.
import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { GREY_SIDE, LOOK_VERSION } from '../media/looks/look.ts';
import type { Likeness } from '../media/looks/look.ts';
import { remove, userFolder } from '../system/disk.ts';
import { isDamage } from '../system/failure.ts';

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS files (path TEXT PRIMARY KEY, stamp TEXT NOT NULL, content TEXT NOT NULL) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS notes (kind TEXT, name TEXT, body TEXT NOT NULL, UNIQUE (kind, name));
  CREATE TABLE IF NOT EXISTS pictures (content TEXT PRIMARY KEY, hashes BLOB NOT NULL, likeness BLOB NOT NULL)`;

/** `look` and `channels` are named by content, `copies` by dataset, and `vectors` by file and model. */
export type NoteKind = 'look' | 'channels' | 'copies' | 'vectors';

function connect(file: string): Database.Database {
  if (file !== '') fs.mkdirSync(path.dirname(file), { recursive: true });
  const db = new Database(file, { timeout: 30_000 });
  try {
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
  const file = path.join(userFolder(), 'cache', `looks-${LOOK_VERSION}.db`);
  try {
    return connect(file);
  } catch (error) {
    if (isDamage(error)) for (const suffix of ['', '-wal', '-shm']) remove(file + suffix);
    return connect('');
  }
}

const bytesOf = (array: ArrayBufferView): Buffer =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength);

export class LookCache {
  readonly #db = connectSomehow();
  readonly #read = {
    content: this.#db.prepare('SELECT content FROM files WHERE path = ? AND stamp = ?').pluck(),
    note: this.#db.prepare('SELECT body FROM notes WHERE kind = ? AND name = ?').pluck(),
    hashes: this.#db.prepare('SELECT hashes FROM pictures WHERE content = ?').pluck(),
    likeness: this.#db.prepare('SELECT likeness FROM pictures WHERE content = ?').pluck(),
  };
  readonly #write = {
    content: this.#db.prepare('INSERT OR REPLACE INTO files VALUES (?, ?, ?)'),
    note: this.#db.prepare('INSERT OR REPLACE INTO notes VALUES (?, ?, ?)'),
    picture: this.#db.prepare('INSERT OR REPLACE INTO pictures VALUES (?, ?, ?)'),
  };

  /** The hash of a file's bytes, if it has not been touched since they were read. */
  contentOf(file: string, stamp: string): string | undefined {
    return this.#read.content.get(file, stamp) as string | undefined;
  }

  note<T>(kind: NoteKind, name: string): T | undefined {
    const body = this.#read.note.get(kind, name) as string | undefined;
    return body === undefined ? undefined : (JSON.parse(body) as T);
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
    this.#write.note.run(kind, name, JSON.stringify(body));
  }

  savePicture(content: string, hashes: Int32Array, { grey, colour }: Likeness): void {
    this.#write.picture.run(content, bytesOf(hashes), Buffer.concat([grey, bytesOf(colour)]));
  }

  /** Far faster than one call at a time, for reads too. */
  together<T>(work: () => T, writes = false): T {
    const transaction = this.#db.transaction(work);
    return writes ? transaction.immediate() : transaction();
  }

  close(): void {
    this.#db.close();
  }
}
