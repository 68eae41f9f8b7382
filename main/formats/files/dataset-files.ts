import { constants } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { codeOf, UserError } from '../../../shared/errors.ts';
import { fold } from '../../../shared/text.ts';
import { indexBy } from '../../../shared/text-table.ts';
import { isImageName } from '../../media/encoding.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { readHead, readSlices, statOf } from '../../system/disk.ts';
import type { Reporter } from '../reading/reporter.ts';
import { decodeText, lineAt, linesOf, toNumber } from './decode-text.ts';
import type { Line } from './decode-text.ts';
import { chunksOf } from './large-json.ts';
import { baseName, folderOf, withoutExtension } from './paths.ts';

const GLIMPSE_BYTES = 32 * 1024;

/** A reader's only access to the disk. Nothing that a label file names can lead outside the root. */
export class DatasetFiles {
  readonly root: string;
  readonly paths: readonly string[];
  readonly images: readonly string[];
  /** The one annotation file that the user named, if not the whole folder. */
  readonly focus: string | undefined;
  /** The files that were read as labels. */
  readonly used: Set<string>;
  /** Those among them whose encoding had to be guessed. */
  readonly guessed = new Set<string>();
  /** How much of a large file is read at a time. */
  batchBytes = 1 << 18;
  /** Is told how far into a large file the reading has come. */
  onProgress: (file: string, bytes: number) => void = () => {};
  readonly #report: Reporter;
  readonly #folders = new Map<string, boolean>();
  readonly #indexes = new Map<string, (key: string) => string[]>();
  #folderNames: Set<string> | undefined;

  constructor(
    root: string,
    paths: readonly string[],
    report: Reporter,
    focus?: string,
    used = new Set<string>(),
  ) {
    this.used = used;
    this.root = root;
    this.paths = paths;
    this.images = paths.filter(isImageName);
    this.focus = focus;
    this.#report = report;
  }

  /** The files that may hold labels of one kind: the one that the user named, or else all that match. */
  candidates(pattern: RegExp): string[] {
    return (this.focus === undefined ? this.paths : [this.focus]).filter((file) => pattern.test(file));
  }

  /** The same access to only some of the files, for a folder that holds several datasets. */
  limitedTo(paths: readonly string[]): DatasetFiles {
    const { onProgress } = this;
    return Object.assign(new DatasetFiles(this.root, paths, this.#report, this.focus, this.used), {
      onProgress,
    });
  }

  absolute(file: string): string {
    return path.join(this.root, file);
  }

  /** The file at a path, whatever its case or Unicode composition. */
  find(file: string): string | undefined {
    const alike = this.#lookUp('path', this.paths, (each) => each, file);
    const listed = alike.find((each) => each === file) ?? alike[0];
    if (listed !== undefined || this.focus === undefined) return listed;
    // Around a single annotation file, only some folders were listed.
    const stays = !file.split('/').includes('..');
    return stays && this.#hasFolderOf(file) && statOf(this.absolute(file))?.isFile() ? file : undefined;
  }

  /** Absent images are each looked for in several folders, most of which do not exist. */
  #hasFolderOf(file: string): boolean {
    const folder = file.slice(0, file.lastIndexOf('/') + 1);
    const exists = this.#folders.get(folder) ?? statOf(this.absolute(folder)) !== undefined;
    this.#folders.set(folder, exists);
    return exists;
  }

  /** The images at a path that lacks its extension. There may be both `a.jpg` and `a.png`. */
  imagesAt(stem: string): string[] {
    const alike = this.#lookUp('stem', this.images, withoutExtension, stem);
    const exact = alike.filter((image) => withoutExtension(image) === stem);
    return exact.length > 0 ? exact : alike;
  }

  /** The images in any folder with this name, extension aside. */
  imagesNamed(stem: string): string[] {
    return this.#lookUp('name', this.images, (image) => withoutExtension(baseName(image)), stem);
  }

  /** The same for media of every kind. */
  mediaNamed(stem: string): string[] {
    return this.#lookUp('stem of any', this.paths, (file) => withoutExtension(baseName(file)), stem).filter(
      mediaKindOf,
    );
  }

  /** The files of any kind, in any folder, with this name. */
  named(name: string): string[] {
    return this.#lookUp('file', this.paths, baseName, name);
  }

  /** Whether a folder of this name, at any depth, holds images. */
  hasFolderNamed(name: string): boolean {
    this.#folderNames ??= new Set(
      [...new Set(this.images.map(folderOf))].map((folder) => fold(baseName(folder))),
    );
    return name !== '' && this.#folderNames.has(fold(name));
  }

  /** The start and the end of a file, for telling formats apart. */
  glimpse(file: string): string {
    try {
      const slices = readSlices(this.absolute(file), (size) =>
        (size > GLIMPSE_BYTES ? [0, -GLIMPSE_BYTES] : [0]).map((start) => [start, GLIMPSE_BYTES]),
      );
      return decodeText(Buffer.concat(slices)).text;
    } catch {
      return '';
    }
  }

  /** Whether it is read a part at a time. That takes an encoding in which punctuation is one byte. */
  isLarge(file: string): boolean {
    return this.sizeOf(file) > 256 * this.batchBytes && !readHead(this.absolute(file), 4).includes(0);
  }

  sizeOf(file: string): number {
    return statOf(this.absolute(file))?.size ?? 0;
  }

  text(file: string): string {
    const absolute = this.absolute(file);
    if (this.sizeOf(file) > constants.MAX_STRING_LENGTH)
      throw new UserError(
        `${absolute}: A label file over 512 MB has to be JSON or lines of text, in UTF-8. Split it, a file per subset.`,
      );
    return this.decoded(file, fs.readFileSync(absolute));
  }

  /** A file's bytes, or some of them, as text. */
  decoded(file: string, bytes: Buffer): string {
    const { text, guessedAtLine } = decodeText(bytes);
    this.used.add(file);
    if (guessedAtLine !== undefined && !this.guessed.has(file)) {
      this.guessed.add(file);
      const message =
        'This is not valid UTF-8, so its letters were guessed. If names look wrong, save it as UTF-8.';
      this.#report.warn('encoding', { file, line: this.isLarge(file) ? undefined : guessedAtLine }, message);
    }
    return text;
  }

  /** Trimmed and numbered, without the blank ones. The file may be of any size. */
  lines(file: string): Iterable<Line> {
    return this.isLarge(file) ? this.#linesInParts(file) : linesOf(this.text(file));
  }

  *#linesInParts(file: string): Generator<Line> {
    let [rest, before] = [[] as Buffer[], 0];
    const numbered = (text: string): Line[] =>
      linesOf(text).map((each) => ({ ...each, line: each.line + before }));
    for (const chunk of chunksOf(this.absolute(file), this.batchBytes)) {
      const end = chunk.lastIndexOf(10) + 1;
      if (end > 0) {
        const text = this.decoded(file, Buffer.concat([...rest.splice(0), chunk.subarray(0, end)]));
        yield* numbered(text);
        before += lineAt(text, text.length) - 1;
      }
      rest = [...rest, chunk.subarray(end)];
    }
    yield* numbered(this.decoded(file, Buffer.concat(rest)));
  }

  bytes(file: string): Buffer {
    this.used.add(file);
    return fs.readFileSync(this.absolute(file));
  }

  /** For one file among many: if it cannot be opened, that is reported and the rest go on. */
  textOrSkip(file: string): string | undefined {
    try {
      return this.text(file);
    } catch (error) {
      if (!codeOf(error).startsWith('E')) throw error;
      this.used.add(file);
      this.#report.skip('closed-file', { file }, 'This file cannot be opened. Check its permissions.');
      return undefined;
    }
  }

  /** For one file among many: if `open` refuses it, that is reported and the rest go on. */
  openedOrSkip<T>(file: string, open: () => T): T | undefined {
    try {
      return open();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const [, line, message = ''] =
        /^(?::(\d+))?:?\s*(.*)/s.exec(error.message.replace(this.absolute(file), '')) ?? [];
      this.#report.skip('bad-file', { file, line: toNumber(line) }, message);
      return undefined;
    }
  }

  #lookUp(name: string, files: readonly string[], keyOf: (file: string) => string, key: string): string[] {
    let index = this.#indexes.get(name);
    if (!index) this.#indexes.set(name, (index = indexBy(files, (file) => fold(keyOf(file)))));
    return index(fold(key));
  }
}

/** Access to one file that the user named, and its name there. */
export function soleFile(file: string, report: Reporter): [DatasetFiles, string] {
  if (!statOf(file)?.isFile())
    throw new UserError(`${file}: There is no such file. Check the path.`, 'not-found');
  const name = path.basename(file);
  return [new DatasetFiles(path.dirname(path.resolve(file)), [name], report), name];
}
