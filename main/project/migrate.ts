import type { Database } from 'better-sqlite3';
import { UserError } from '../../shared/errors.ts';
import { first } from './migrations/001-first.ts';
import { explore } from './migrations/002-explore.ts';
import { scale } from './migrations/003-scale.ts';

export type Migration = (db: Database) => void;

/** A project's schema version is the number of these that have run on it. Only ever append. */
export const MIGRATIONS: readonly Migration[] = [first, explore, scale].map(
  (script) => (db) => db.exec(script),
);

/** "Plmb", in SQLite's header. */
const APPLICATION_ID = 0x506c6d62;

/** Refuses a database that this release cannot understand. Writes nothing. */
export function schemaVersion(db: Database, file: string, migrations = MIGRATIONS): number {
  const version = Number(db.pragma('user_version', { simple: true }));
  if (version > migrations.length) {
    throw new UserError(
      `${file}: This project was saved by a newer Plumbline (format ${version}; this one reads up to ${migrations.length}). Update Plumbline to open it. Nothing was changed.`,
    );
  }
  const isBlank = version === 0 && db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isBlank && db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new UserError(`${file}: This is not a Plumbline project. Move it away to start a new one here.`);
  }
  return version;
}

/** Brings the schema up to date, wholly or not at all. */
export function migrate(db: Database, file: string, migrations = MIGRATIONS): void {
  if (schemaVersion(db, file, migrations) === migrations.length) return;
  db.transaction(() => {
    // Read again under the lock, since another process may have got here first.
    for (const migration of migrations.slice(schemaVersion(db, file, migrations))) migration(db);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
