// How an export's media get there: copied, linked or made anew, and not at all if they are there from last time.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { messageOf, UserError } from '../../../shared/errors.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import { decode } from '../../media/decoder/client.ts';
import { statOf } from '../../system/disk.ts';
import { manifestIn } from './update.ts';
import type { Manifest } from './update.ts';

const MOST_PENDING = 2 * os.availableParallelism();

export class MediaOutput {
  readonly manifest: Manifest = new Map();
  readonly #links: boolean;
  readonly #previous: { folder: string; files?: Manifest } | undefined;
  readonly #pending: Promise<void>[] = [];

  /** `previous` is the folder that is being brought up to date. */
  constructor(links = false, previous?: string) {
    this.#links = links;
    this.#previous = previous === undefined ? undefined : { folder: previous, files: manifestIn(previous) };
  }

  bytesOf(file: string, { derived, extension }: Item): Promise<Uint8Array> {
    return derived
      ? decode('transcode', { file, as: /png$/i.test(extension) ? 'png' : 'jpeg', ...derived }).catch(
          (error: unknown) => {
            throw new UserError(`${file} cannot be read: ${messageOf(error)}.`);
          },
        )
      : fs.promises.readFile(file);
  }

  put(file: string, item: Item, relative: string, into: string): void {
    if (this.#previous) {
      const { size, mtimeMs } = fs.statSync(file);
      const stamp = JSON.stringify([file, size, mtimeMs, item.derived ?? this.#links]);
      this.manifest.set(relative, stamp);
      if (this.#previous.files?.get(relative) === stamp && statOf(path.join(this.#previous.folder, relative)))
        return;
    }
    if (item.derived) {
      const writing = this.bytesOf(file, item).then((bytes) => fs.writeFileSync(into, bytes, { flag: 'wx' }));
      // Its failure is met when it is waited for.
      writing.catch(() => {});
      this.#pending.push(writing);
    } else if (!this.#links)
      fs.copyFileSync(file, into, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
    // Windows lets few users make symbolic links.
    else if (process.platform === 'win32') fs.linkSync(file, into);
    else fs.symlinkSync(file, into);
  }

  get isBusy(): boolean {
    return this.#pending.length > MOST_PENDING;
  }

  /** Until there is room for more or, with `all`, until nothing is left. */
  async wait(all = false): Promise<void> {
    while (this.isBusy || (all && this.#pending.length > 0)) await this.#pending.shift();
  }
}
