import path from 'node:path';
import { indexBy } from '../../shared/text-table.ts';
import type { DatasetFiles } from '../formats/files/dataset-files.ts';
import { baseName } from '../formats/files/paths.ts';
import type { Format } from '../formats/format.ts';
import { isNarrow } from '../formats/reading/input.ts';
import { contentHash } from '../media/file-facts.ts';
import type { LabelFile } from '../project/records/sources.ts';
import { statOf } from '../system/disk.ts';

function hashOf(file: string): string {
  try {
    return contentHash(file, 'base64');
  } catch {
    return 'unreadable';
  }
}

/** The files whose change would change what a source imports. */
export function labelFilePaths(files: DatasetFiles, format: Format): string[] {
  const paths = isNarrow(files) ? files.candidates(format.labelFiles) : files.paths;
  return paths.filter(
    (file) => format.labelFiles.test(file) && !/^(readme|licen[cs]e|notes?)\b/i.test(baseName(file)),
  );
}

/** Hashes the files whose size or time is new. Content decides, since copying a project changes every time. */
export function* freshLabelFiles(
  root: string,
  paths: Iterable<string>,
  stampOf: (path: string) => string | undefined = () => undefined,
): Generator<LabelFile> {
  for (const each of paths) {
    const stats = statOf(path.join(root, each));
    const stamp = stats && `${stats.size} ${stats.mtimeMs}`;
    if (stamp && stamp !== stampOf(each)) yield { path: each, stamp, hash: hashOf(path.join(root, each)) };
  }
}

/** Those that were there when they were last looked at, and are not among `paths` now. */
export function goneLabelFiles(known: Iterable<LabelFile>, paths: readonly string[]): string[] {
  let isPresent: ((path: string) => unknown[]) | undefined;
  const gone: string[] = [];
  for (const file of known)
    if (file.stamp !== '' && (isPresent ??= indexBy(paths, String))(file.path).length === 0)
      gone.push(file.path);
  return gone;
}
