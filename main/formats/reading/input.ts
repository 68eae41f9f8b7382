import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Task } from '../../jobs/task.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { makeTemporaryFolder, realPath, relativePath, remove, statOf } from '../../system/disk.ts';
import { isZipName, unzip } from '../files/zip.ts';

/** Where a dataset's files are. */
export interface Input {
  root: string;
  /** The one annotation file to read, from the root. */
  focus?: string;
}

/** Files that describe the whole folder around them. */
const CONFIG = /\.(ya?ml|data)$/i;

const LABEL_FOLDER = /^(annotations|labels|gt|det|label_2|instances_txt|wider_face_split|bb_landmark)$/i;

/** Works out the dataset that a folder, one of its media files or one annotation file stands for. */
export function locateInput(given: string): Input {
  const stats = statOf(given);
  if (!stats) throw new UserError(`${given}: There is no such file or folder. Check the path.`, 'not-found');
  if (stats.isDirectory()) return { root: realPath(given) };
  const folder = realPath(path.dirname(given));
  if (mediaKindOf(given) && !/\.txt$/i.test(given)) return { root: folder };
  const insideDataset = LABEL_FOLDER.test(path.basename(folder)) && !CONFIG.test(given);
  const root = insideDataset ? path.dirname(folder) : folder;
  return { root, focus: relativePath(root, path.join(folder, path.basename(given))) };
}

/** Whether the files that belong to the input are only those near its one annotation file. */
export const isNarrow = ({ focus }: Input): boolean => focus !== undefined && !CONFIG.test(focus);

export const isZipFile = (given: string): boolean => isZipName(given) && statOf(given)?.isFile() === true;

/** Like `locateInput`, but unpacks a zip for as long as `use` runs, or into a folder that lasts. */
export async function withInput<T>(
  given: string,
  task: Task,
  lasting: string | undefined,
  use: (input: Input) => Promise<T>,
): Promise<T> {
  if (!isZipFile(given)) return use(locateInput(given));
  const folder = lasting ?? makeTemporaryFolder();
  try {
    await unzip(given, folder, task);
    return await use({ root: folder });
  } catch (error) {
    if (error instanceof UserError) error.message = error.message.replaceAll(folder, given);
    throw error;
  } finally {
    if (lasting === undefined) remove(folder);
  }
}
