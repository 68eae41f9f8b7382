import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { makeTemporaryFolder, remove, statOf } from '../../system/disk.ts';

/** Pictures that a label file holds inside it become files, named by their content. */
export class EmbeddedMedia {
  readonly #lastingFolder: string | undefined;
  #temporaryFolder: string | undefined;

  /** Without a folder, they last until `dispose`. */
  constructor(lastingFolder?: string) {
    this.#lastingFolder = lastingFolder;
  }

  store(bytes: Uint8Array, extension: string): string {
    const name = createHash('sha1').update(bytes).digest('hex');
    const folder = path.join(
      this.#lastingFolder ?? (this.#temporaryFolder ??= makeTemporaryFolder()),
      name.slice(0, 2),
    );
    const file = path.join(folder, name + extension.replace(/[^.\w]/g, ''));
    if (statOf(file)?.size === bytes.length) return file;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(file, bytes);
    return file;
  }

  dispose(): void {
    if (this.#temporaryFolder) remove(this.#temporaryFolder);
  }
}
