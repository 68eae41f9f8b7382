import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { DatasetFiles } from '../formats/files/dataset-files.ts';
import { baseName } from '../formats/files/paths.ts';
import type { Format } from '../formats/format.ts';
import { isNarrow } from '../formats/reading/input.ts';
import type { LabelFile } from '../project/sources.ts';
import { statOf } from '../system/disk.ts';

function hashOf(file: string): string {
  const hash = createHash('sha1');
  const buffer = Buffer.allocUnsafe(1 << 16);
  try {
    const descriptor = fs.openSync(file, 'r');
    for (let length; (length = fs.readSync(descriptor, buffer)) > 0;) hash.update(buffer.subarray(0, length));
    fs.closeSync(descriptor);
  } catch {
    return 'unreadable';
  }
  return hash.digest('base64');
}

/** The files whose change would change what a source imports. */
export function labelFilePaths(files: DatasetFiles, format: Format): string[] {
  const paths = isNarrow(files) ? files.candidates(format.labelFiles) : files.paths;
  return paths.filter(
    (file) => format.labelFiles.test(file) && !/^(readme|licen[cs]e|notes?)\b/i.test(baseName(file)),
  );
}

/** Hashes the files whose size or time is new. Content decides, since copying a project changes every time. */
export function scanLabelFiles(
  root: string,
  paths: readonly string[],
  known: readonly LabelFile[],
): { fresh: LabelFile[]; gone: string[] } {
  const stamps = new Map(known.map((file) => [file.path, file.stamp]));
  const fresh: LabelFile[] = [];
  for (const each of paths) {
    const stats = statOf(path.join(root, each));
    if (!stats) continue;
    const stamp = `${stats.size} ${stats.mtimeMs}`;
    if (stamp !== stamps.get(each)) fresh.push({ path: each, stamp, hash: hashOf(path.join(root, each)) });
    stamps.delete(each);
  }
  return { fresh, gone: [...stamps].filter(([, stamp]) => stamp !== '').map(([each]) => each) };
}
