import type { Notice, Notices } from '../../../shared/model/reports.ts';
import { formatCount } from '../../../shared/text.ts';

export interface Place {
  file?: string;
  line?: number;
  /** Such as `annotations[12]`, for files that are all one line. */
  entry?: string;
}

/** Thrown for one row, object or file that cannot be read. The rest of the import goes on. */
export class BadRow extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

const LISTED_OF_EACH_KIND = { skipped: 200, warning: 10 };

/** Collects what a reader skipped or doubted. A fault repeated in every file cannot bury the others. */
export class Reporter {
  readonly #kinds = new Map<string, { level: Notice['level']; listed: Notice[]; count: number }>();

  skip(kind: string, place: Place, message: string): void {
    this.#add('skipped', kind, place, message);
  }

  warn(kind: string, place: Place, message: string): void {
    this.#add('warning', kind, place, message);
  }

  /** Runs `read`; if that finds a bad row, reports it and gives undefined. */
  attempt<T>(place: () => Place, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      const where = place();
      this.skip('bad-row', { ...where, line: error.line ?? where.line }, error.message);
      return undefined;
    }
  }

  get notices(): Notices {
    const kinds = [...this.#kinds.values()].sort((a, b) => (a.level < b.level ? -1 : +(a.level > b.level)));
    const total = (level: Notice['level']): number =>
      kinds.reduce((sum, kind) => sum + (kind.level === level ? kind.count : 0), 0);
    return {
      listed: kinds.flatMap(({ level, listed, count }) => {
        const rest = count - listed.length;
        return rest > 0
          ? [...listed, { level, message: `And ${formatCount(rest)} more like that.` }]
          : listed;
      }),
      skipped: total('skipped'),
      warnings: total('warning'),
    };
  }

  #add(level: Notice['level'], name: string, { file, line, entry }: Place, text: string): void {
    const kind = this.#kinds.get(name) ?? { level, listed: [], count: 0 };
    this.#kinds.set(name, kind);
    const notice = { level, file, line, message: entry ? `${entry}: ${text}` : text };
    // Two images that share a label file make it be read twice.
    if (kind.listed.some((n) => n.file === file && n.line === line && n.message === notice.message)) return;
    if (kind.count++ < LISTED_OF_EACH_KIND[level]) kind.listed.push(notice);
  }
}
