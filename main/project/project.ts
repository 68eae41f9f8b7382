import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../shared/errors.ts';
import { numberIn } from '../../shared/query/syntax.ts';
import { fold } from '../../shared/text.ts';
import {
  identityOf,
  isWritable,
  makeTemporaryFolder,
  namesIn,
  remove,
  statOf,
  writeToDisk,
} from '../system/disk.ts';
import { isDamage } from '../system/failure.ts';
import { backUpBeforeMigration, damageIn, listBackups } from './backups.ts';
import { installLog } from './history/change-log.ts';
import {
  databaseIn,
  existingProjectFolder,
  folderElsewhere,
  goneFrom,
  inboxIn,
  newProjectFolder,
} from './location.ts';
import { migrate, MIGRATIONS, schemaVersion } from './migrate.ts';
import { informPlanner } from './planner.ts';
import type { Sql } from './sql.ts';
import { hasUntallied, settleTallies, tallyKinds } from './tallies/settle.ts';

export type SqlValue = string | number | null;

const WAIT_FOR_WRITER_MS = 30_000;
/** Each new query that someone types is a new statement. */
const MOST_STATEMENTS = 1000;
const ROWS_PER_PAGE = 2000;
/** The WAL shrinks to this after a large operation. */
const WAL_BYTES = 64 << 20;

/** Opens a database to read it, and leaves its folder as it was. */
function peek(file: string): Database.Database {
  // A read-only connection would leave new WAL files behind, and a writable one would fold in an old one.
  const db = new Database(file, { readonly: statOf(`${file}-wal`) !== undefined, fileMustExist: true });
  db.pragma('query_only = ON');
  return db;
}

/** Runs the first steps on a connection, and closes it if they fail. */
function prepared(db: Database.Database, file: string, prepare: () => void): Database.Database {
  try {
    prepare();
    return db;
  } catch (error) {
    db.close();
    throw isDamage(error) ? damageIn(path.dirname(file)) : error;
  }
}

function copyDatabase(from: string, to: string): void {
  if (!statOf(databaseIn(from))) throw damageIn(from);
  fs.mkdirSync(to, { recursive: true });
  // The database last, so that a copy which is cut short is not taken for a project.
  for (const suffix of ['-wal', '']) {
    remove(databaseIn(to) + suffix);
    if (!statOf(databaseIn(from) + suffix)) continue;
    fs.copyFileSync(databaseIn(from) + suffix, `${databaseIn(to)}.partial`);
    fs.chmodSync(`${databaseIn(to)}.partial`, 0o600);
    fs.renameSync(`${databaseIn(to)}.partial`, databaseIn(to) + suffix);
  }
}

function copyHeldEdits(from: string, to: string): void {
  for (const name of namesIn(inboxIn(from))) {
    fs.mkdirSync(inboxIn(to), { recursive: true });
    writeToDisk(path.join(inboxIn(to), name), fs.readFileSync(path.join(inboxIn(from), name)));
  }
}

/** Refuses a database that is damaged or too new. */
export function versionOf(file: string): number {
  if (!statOf(file)) throw damageIn(path.dirname(file));
  const db = peek(file);
  let version = 0;
  prepared(db, file, () => (version = schemaVersion(db, file))).close();
  // An emptied file would pass for a new project.
  if (version === 0 && listBackups(path.dirname(file)).length > 0) throw damageIn(path.dirname(file));
  return version;
}

/** One connection to a project. The modules beside this one hold the queries. */
export class Project {
  /** The dataset's folder. */
  readonly root: string;
  /** Where the database and the caches are. */
  readonly folder: string;
  readonly db: Database.Database;
  readonly #statements = new Map<string, Database.Statement<unknown[]>>();
  readonly #scratch: string | undefined;
  /** Of its file, if others will read that. Its tallies are then brought up to date before each commit. */
  #identity: string | undefined;

  private constructor(root: string, folder: string, db: Database.Database, scratch?: string) {
    this.root = root;
    this.folder = folder;
    this.db = db;
    this.#scratch = scratch;
    db.function('as_number', { deterministic: true }, (value: SqlValue) =>
      typeof value === 'string' ? (numberIn(value) ?? null) : value,
    );
    db.function('fold', { deterministic: true }, (value: SqlValue) =>
      value === null ? null : fold(String(value)),
    );
  }

  /** Opens a project for writing, creating or migrating it as needed. */
  static open(root: string, waitMs = WAIT_FOR_WRITER_MS): Project {
    const existing = existingProjectFolder(root);
    // Work on someone else's read-only project goes on in a copy.
    const isCopied = existing !== undefined && existing !== folderElsewhere(root) && !isWritable(existing);
    const folder = isCopied ? folderElsewhere(root) : (existing ?? newProjectFolder(root));
    const file = databaseIn(folder);
    if (isCopied) {
      Project.read(root).close();
      copyHeldEdits(existing, folder);
      copyDatabase(existing, folder);
    }
    const version = existing ? versionOf(file) : 0;
    if (version < MIGRATIONS.length) {
      fs.mkdirSync(folder, { recursive: true });
      writeToDisk(path.join(folder, '.gitignore'), 'backups/\ncache/\n*-wal\n*-shm\n');
    }
    const db = new Database(file, { timeout: waitMs, fileMustExist: existing !== undefined });
    const project = new Project(root, folder, db);
    project.#identity = identityOf(file);
    prepared(db, file, () => {
      db.pragma('journal_mode = WAL');
      // An edit that was acknowledged has to survive a power cut too.
      db.pragma('synchronous = FULL');
      db.pragma(`journal_size_limit = ${WAL_BYTES}`);
      if (version > 0 && version < MIGRATIONS.length) backUpBeforeMigration(db, folder, version);
      migrate(db, file);
      informPlanner(db);
      installLog(db);
      tallyKinds(project);
      if (hasUntallied(project)) project.transaction(() => {});
    });
    return project;
  }

  /** Opens an existing project without changing it, as it stands now whatever others go on to write. */
  static read(root: string): Project {
    const folder = existingProjectFolder(root);
    if (!folder) throw new UserError(`${root}: There is no project here.`, 'not-found');
    const file = databaseIn(folder);
    if (isWritable(folder) && versionOf(file) === MIGRATIONS.length) {
      const project = new Project(root, folder, peek(file).exec('BEGIN'));
      if (!hasUntallied(project)) return project;
      project.close();
    }
    // SQLite needs to write beside a WAL database, and an old one needs migrating, so a copy is read.
    const scratch = makeTemporaryFolder();
    try {
      copyDatabase(folder, scratch);
      const db = new Database(databaseIn(scratch));
      return new Project(
        root,
        folder,
        prepared(db, file, () => (migrate(db, file), informPlanner(db))),
        scratch,
      );
    } catch (error) {
      remove(scratch);
      throw error;
    }
  }

  /** An empty project that is stored nowhere, for running queries on a dataset that has none. */
  static temporary(root: string): Project {
    const db = new Database('');
    migrate(db, root);
    informPlanner(db);
    return new Project(root, root, db);
  }

  /** Closes this and gives a writable copy of it, which is thrown away when that is closed. */
  async intoScratchCopy(): Promise<Project> {
    const scratch = makeTemporaryFolder();
    try {
      await this.db.backup(databaseIn(scratch));
    } catch (error) {
      remove(scratch);
      throw error;
    }
    this.close();
    return new Project(this.root, this.folder, new Database(databaseIn(scratch)), scratch);
  }

  all<Row>(query: string | Sql, ...values: unknown[]): Row[] {
    return this.#statement(query).all(...valuesOf(query, values)) as Row[];
  }

  get<Row>(query: string | Sql, ...values: unknown[]): Row | undefined {
    return this.#statement(query).get(...valuesOf(query, values)) as Row | undefined;
  }

  /** The rows of a query that ends in its tests, by a unique column from after `start`. The connection is free between pages. */
  *paged<Row>(query: string, values: SqlValue[], key: keyof Row & string, start: SqlValue): Generator<Row> {
    const text = `${query} AND ${key} > ? ORDER BY ${key} LIMIT ${ROWS_PER_PAGE}`;
    for (let page = this.all<Row>(text, ...values, start); page.length > 0;) {
      yield* page;
      page = this.all(text, ...values, page.at(-1)?.[key]);
    }
  }

  /** The first column of every row. */
  column<Value = number>(query: string | Sql, ...values: unknown[]): Value[] {
    const statement = this.#statement(query);
    try {
      return statement.pluck().all(...valuesOf(query, values)) as Value[];
    } finally {
      statement.pluck(false);
    }
  }

  /** The first column of the first row, as a number. */
  count(query: string | Sql, ...values: unknown[]): number {
    return Number(Object.values(this.get<object>(query, ...values) ?? {})[0] ?? 0);
  }

  run(query: string | Sql, ...values: unknown[]): Database.RunResult {
    return this.#statement(query).run(...valuesOf(query, values));
  }

  /** Table and column names come from our code, never from the user. Returns the new id. */
  insert(table: string, row: Record<string, SqlValue>): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
    return Number(this.run(sql, ...Object.values(row)).lastInsertRowid);
  }

  update(table: string, id: number, row: Record<string, SqlValue>): void {
    const assignments = Object.keys(row).map((column) => `${column} = ?`);
    if (assignments.length === 0) return;
    this.run(`UPDATE ${table} SET ${assignments.join()} WHERE id = ?`, ...Object.values(row), id);
  }

  /** Takes the write lock at once, so that what `write` reads cannot go stale. */
  transaction<T>(write: () => T): T {
    const commits = this.#identity !== undefined && !this.db.inTransaction;
    return this.db
      .transaction(() => {
        const result = write();
        if (commits) settleTallies(this);
        // SQLite would go on writing to a file that was deleted.
        if (commits && !this.isInPlace) throw goneFrom(this.root);
        return result;
      })
      .immediate();
  }

  /** Whether opening its folder now would give the same database. */
  get isInPlace(): boolean {
    const folder = existingProjectFolder(this.root);
    return folder === this.folder && identityOf(databaseIn(folder)) === this.#identity;
  }

  /** Whether no other connection has it open. If so, none can until this one closes. */
  claim(): boolean {
    try {
      this.db.exec('PRAGMA busy_timeout = 0; PRAGMA locking_mode = EXCLUSIVE; BEGIN IMMEDIATE; ROLLBACK');
      return true;
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_BUSY')) return false;
      throw error;
    }
  }

  /** Everything that `read` sees is of one moment. */
  consistently<T>(read: () => T): T {
    return this.db.transaction(read)();
  }

  /** Changes whenever another connection commits. */
  get dataVersion(): number {
    return Number(this.db.pragma('data_version', { simple: true }));
  }

  /** Grows whenever this connection writes. */
  get rowsWritten(): number {
    return this.count('SELECT total_changes()');
  }

  close(): void {
    this.db.close();
    if (this.#scratch) remove(this.#scratch);
  }

  #statement(query: string | Sql): Database.Statement<unknown[]> {
    const text = typeof query === 'string' ? query : query.text;
    if (this.#statements.size > MOST_STATEMENTS) this.#statements.clear();
    let statement = this.#statements.get(text);
    if (!statement) this.#statements.set(text, (statement = this.db.prepare(text)));
    return statement;
  }
}

/** Runs `use` on a project as it stands now, and changes nothing. */
export async function reading<T>(root: string, use: (project: Project) => T | Promise<T>): Promise<T> {
  const project = Project.read(root);
  try {
    return await use(project);
  } finally {
    project.close();
  }
}

const valuesOf = (query: string | Sql, values: unknown[]): unknown[] =>
  typeof query === 'string' ? values : query.values;

export const toJson = (value: unknown): string | null => (value === undefined ? null : JSON.stringify(value));

export const fromJson = <T>(text: string | null): T | undefined =>
  text === null ? undefined : (JSON.parse(text) as T);
