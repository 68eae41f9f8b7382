import type { Size } from '../../../shared/model/dataset.ts';
import { fold, listSome } from '../../../shared/text.ts';
import { probeImage } from '../../media/probe.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { Reporter } from './reporter.ts';

/** The file at a stated path, under the first of the folders that has it. */
export function findUnder(
  files: DatasetFiles,
  folders: readonly string[],
  stated: string,
): string | undefined {
  const path = stepsOf(stated).join('/');
  for (const folder of folders) {
    const found = files.find(joinPath(folder, path));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** For a stale path: the images of that file name whose paths end most like it, and in how many steps. */
export function findByEnding(files: DatasetFiles, stated: string): { images: string[]; steps: number } {
  const wanted = stepsOf(fold(stated)).reverse();
  let best = { images: [] as string[], steps: 1 };
  for (const image of files.imagesNamed(withoutExtension(wanted[0] ?? ''))) {
    const steps = fold(image).split('/').reverse();
    let shared = 0;
    while (shared < steps.length && steps[shared] === wanted[shared]) shared++;
    if (shared > best.steps) best = { images: [], steps: shared };
    if (shared === best.steps) best.images.push(image);
  }
  return best;
}

export function warnOfSharedLabels(report: Reporter, file: string, images: readonly string[]): void {
  if (images.length < 2) return;
  const message = `${listSome(images.map(baseName))} share this label file, so each got its annotations.`;
  report.warn('shared-label-file', { file }, message);
}

export function warnOfSeveralSubsets(report: Reporter, name: string, subsets: readonly string[]): void {
  if (subsets.length < 2) return;
  const message = `${name} is listed in ${listSome(subsets)}, so it is an item of each. Keep it in one.`;
  report.warn('several-subsets', {}, message);
}

/** For a reader that needs the size before the common code measures it. */
export async function measureImage(files: DatasetFiles, path: string | undefined): Promise<Size | undefined> {
  const probe = path === undefined ? undefined : await probeImage(files.absolute(path));
  return probe && 'size' in probe ? probe.size : undefined;
}
