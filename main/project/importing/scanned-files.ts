import type { FileFacts } from '../../media/file-facts.ts';
import type { Project } from '../project.ts';

const FILES_AT_A_TIME = 2000;

/** Facts about files, gathered before an import takes the write lock, and kept out of memory. */
export class ScannedFiles {
  readonly #project: Project;
  readonly #latest = new Map<string, FileFacts>();
  #lastAsked: { file: string; facts: FileFacts | undefined } | undefined;

  constructor(project: Project) {
    this.#project = project;
    project.db.exec(`
      CREATE TEMP TABLE IF NOT EXISTS scanned (file TEXT PRIMARY KEY, bytes, modified, inode, fingerprint) WITHOUT ROWID;
      DELETE FROM temp.scanned`);
  }

  add(file: string, facts: FileFacts): void {
    this.#lastAsked = undefined;
    if (this.#latest.set(file, facts).size < FILES_AT_A_TIME) return;
    const insert = 'INSERT OR REPLACE INTO temp.scanned VALUES (?, ?, ?, ?, ?)';
    // Writing to a temporary table takes no lock on the project.
    this.#project.consistently(() => {
      for (const [each, { bytes, modified, inode, fingerprint }] of this.#latest)
        this.#project.run(insert, each, bytes, modified, inode, fingerprint);
    });
    this.#latest.clear();
  }

  get(file: string): FileFacts | undefined {
    const select = 'SELECT bytes, modified, inode, fingerprint FROM temp.scanned WHERE file = ?';
    if (this.#lastAsked?.file !== file)
      this.#lastAsked = { file, facts: this.#latest.get(file) ?? this.#project.get(select, file) };
    return this.#lastAsked.facts;
  }
}
