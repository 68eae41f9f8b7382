import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import type { Entry } from 'yauzl';
import { codeOf, messageOf, UserError } from '../../../shared/errors.ts';
import type { Task } from '../../jobs/task.ts';
import { isImageName } from '../../media/encoding.ts';
import { isForeignPath, stepsOf } from './paths.ts';
import { isDatasetFolderName, isLitter } from './walk.ts';

export const isZipName = (name: string): boolean => /\.zip$/i.test(name);

// Label files shrink about 20 times and flat masks some hundreds; only a bomb is both this dense and large.
const MAX_EXPANSION = 200;
const ALWAYS_ALLOWED_BYTES = 2 ** 30;

type Yauzl = typeof import('yauzl');

/** Many archivers write UTF-8 names without saying so. */
function nameOf(entry: Entry, yauzl: Yauzl): string {
  const raw = entry.fileNameRaw;
  if (isUtf8(raw)) return raw.toString('utf8');
  return yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, raw, entry.extraFields, false);
}

/** Unpacks a zip into a folder, leaving out litter and a folder that only wraps the rest. */
export async function unzip(zipFile: string, folder: string, task: Task): Promise<void> {
  const yauzl = await import('yauzl');
  const refuse = (cause: string): UserError => new UserError(`${zipFile}: ${cause}`);
  let close = (): void => {};
  try {
    const zip = await yauzl.openPromise(zipFile, { decodeStrings: false, autoClose: false });
    close = () => zip.close();
    const files: { entry: Entry; steps: string[] }[] = [];
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry, yauzl);
      if (isForeignPath(name))
        throw refuse(`"${name}" leads outside the archive. Make the zip again without it.`);
      if (entry.isEncrypted()) throw refuse('It is encrypted. Unpack it yourself and open the folder.');
      const steps = stepsOf(name);
      if (!/[\\/]$/.test(name) && !steps.some(isLitter)) files.push({ entry, steps });
    }
    const bytes = files.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0);
    if (bytes > Math.max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * zip.fileSize)) {
      throw refuse(
        `It unpacks to over ${MAX_EXPANSION} times its size. If you trust it, unpack it yourself.`,
      );
    }
    const top = files[0]?.steps[0] ?? '';
    const wrapped =
      !isDatasetFolderName(top) && files.every(({ steps }) => steps.length > 1 && steps[0] === top);

    task.begin('Unpacking', files.length);
    for (const { entry, steps } of files) {
      const target = path.join(folder, ...steps.slice(wrapped ? 1 : 0));
      fs.mkdirSync(path.dirname(target), { recursive: true });
      let checksum = 0;
      const sum = async function* (chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
        for await (const chunk of chunks) {
          checksum = crc32(chunk, checksum);
          yield chunk;
        }
      };
      await pipeline(await zip.openReadStreamPromise(entry), sum, fs.createWriteStream(target));
      if (checksum !== entry.crc32) throw new Error(`${steps.join('/')} fails its checksum`);
      task.advance();
    }
  } catch (error) {
    if (error instanceof UserError || codeOf(error).startsWith('E')) throw error;
    throw refuse(`This zip is damaged (${messageOf(error)}). Download or make it again.`);
  } finally {
    close();
  }
}

export async function zipFolder(folder: string, zipFile: string, task: Task): Promise<void> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  task.begin('Zipping');
  for (const entry of entries) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile()) zip.addFile(file, path.relative(folder, file), { compress: !isImageName(file) });
  }
  zip.end();
  const watchForCancel = async function* (chunks: AsyncIterable<unknown>): AsyncGenerator {
    for await (const chunk of chunks) {
      task.advance();
      yield chunk;
    }
  };
  await pipeline(zip.outputStream, watchForCancel, fs.createWriteStream(zipFile));
}
