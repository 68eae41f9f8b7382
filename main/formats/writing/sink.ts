import fs from 'node:fs';
import path from 'node:path';
import type { Item } from '../../../shared/model/dataset.ts';
import { folderOf } from '../files/paths.ts';

const FLUSH_CHARACTERS = 1 << 18;

/** A file that grows piece by piece. It is open only while flushing, so there can be any number. */
export class GrowingFile {
  readonly #file: string;
  #pending = '';

  constructor(file: string) {
    this.#file = file;
    fs.writeFileSync(file, '');
  }

  write(content: string | Uint8Array): void {
    if (typeof content !== 'string') {
      this.flush();
      return fs.appendFileSync(this.#file, content);
    }
    this.#pending += content;
    if (this.#pending.length > FLUSH_CHARACTERS) this.flush();
  }

  flush(): void {
    fs.appendFileSync(this.#file, this.#pending);
    this.#pending = '';
  }

  append(other: GrowingFile): void {
    this.flush();
    other.flush();
    const descriptor = fs.openSync(other.#file, 'r');
    const buffer = Buffer.allocUnsafe(1 << 20);
    for (let length; (length = fs.readSync(descriptor, buffer)) > 0;) {
      fs.appendFileSync(this.#file, buffer.subarray(0, length));
    }
    fs.closeSync(descriptor);
  }

  remove(): void {
    fs.rmSync(this.#file);
  }
}

/** A writer's only access to the disk. */
export class Sink {
  readonly #root: string;
  readonly #saveMedia: boolean;
  readonly #folders = new Set<string>();

  constructor(root: string, saveMedia: boolean) {
    this.#root = root;
    this.#saveMedia = saveMedia;
  }

  folder(relative: string): void {
    if (this.#folders.has(relative)) return;
    if (relative.split('/').includes('..')) throw new Error(`${relative} leads outside the export`);
    fs.mkdirSync(path.join(this.#root, relative), { recursive: true });
    this.#folders.add(relative);
  }

  write(relative: string, content: string | Uint8Array): void {
    fs.writeFileSync(this.#place(relative), content, { flag: 'wx' });
  }

  open(relative: string): GrowingFile {
    return new GrowingFile(this.#place(relative));
  }

  /** Copies an item's media. False if it has none, or the export goes without. */
  copyMedia({ file }: Item, relative: string): boolean {
    if (!this.#saveMedia || file === undefined) return false;
    fs.copyFileSync(file, this.#place(relative), fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
    return true;
  }

  /** For a format that holds its media inside a label file. */
  mediaBytes({ file }: Item): Promise<Uint8Array | undefined> {
    return this.#saveMedia && file !== undefined ? fs.promises.readFile(file) : Promise.resolve(undefined);
  }

  #place(relative: string): string {
    this.folder(folderOf(relative));
    return `${this.#root}/${relative}`;
  }
}
