import fs from 'node:fs';
import path from 'node:path';
import type { Item } from '../../../shared/model/dataset.ts';
import { folderOf } from '../files/paths.ts';
import type { MediaOutput } from './media-output.ts';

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
    if (this.#pending === '') return;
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
    this.#pending = '';
    fs.rmSync(this.#file);
  }
}

/** A writer's only access to the disk. */
export class Sink {
  readonly #root: string;
  readonly #media: MediaOutput | undefined;
  readonly #opened: GrowingFile[] = [];
  readonly #folders = new Set<string>();

  /** Without `media`, the export has none. */
  constructor(root: string, media?: MediaOutput) {
    this.#root = root;
    this.#media = media;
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
    const file = new GrowingFile(this.#place(relative));
    this.#opened.push(file);
    return file;
  }

  /** Once the writer has finished. */
  flush(): void {
    for (const file of this.#opened) file.flush();
  }

  /** Copies an item's media. False if it has none, or the export goes without. */
  copyMedia(item: Item, relative: string): boolean {
    if (!this.#media || item.file === undefined) return false;
    this.#media.put(item.file, item, relative, this.#place(relative));
    return true;
  }

  /** For a format that holds its media inside a label file. */
  async mediaBytes(item: Item): Promise<Uint8Array | undefined> {
    return item.file === undefined ? undefined : this.#media?.bytesOf(item.file, item);
  }

  #place(relative: string): string {
    this.folder(folderOf(relative));
    return `${this.#root}/${relative}`;
  }
}
