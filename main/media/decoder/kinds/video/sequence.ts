// A folder of frames, given by one of its images.
import path from 'node:path';
import type { Sharp } from 'sharp';
import { messageOf } from '../../../../../shared/errors.ts';
import type { Size } from '../../../../../shared/model/dataset.ts';
import { SEQUENCE_RATE } from '../../../../../shared/model/video.ts';
import type { VideoDetails } from '../../../../../shared/model/video.ts';
import { frameFilesOf } from '../../../frame-files.ts';
import { fitted, open } from '../../open.ts';
import { keptOpen } from './kept.ts';

const withFolder = keptOpen(4, (folder) => frameFilesOf(path.join(folder, 'any')));
const filesOf = (file: string): Promise<string[]> => withFolder(path.dirname(file), (files) => files);

export const measure = async (file: string): Promise<{ size: Size }> => ({
  size: (await open(file).metadata()).autoOrient,
});

export const thumbnail = (file: string, longestSide: number): Promise<Sharp> =>
  Promise.resolve(fitted(open(file), longestSide));

export async function details(file: string): Promise<VideoDetails> {
  const files = await filesOf(file);
  return {
    ...(await measure(file)),
    frames: files.length,
    codec: 'Images',
    seconds: files.length / SEQUENCE_RATE,
    times: files.map((_, index) => index / SEQUENCE_RATE),
    isSequence: true,
  };
}

export async function frame(file: string, index: number): Promise<Sharp> {
  const files = await filesOf(file);
  const wanted = files[index];
  if (!wanted) throw new Error(`it has no frame ${index}; its last is ${files.length - 1}`);
  const which = `its frame ${index}, ${path.basename(wanted)},`;
  const [{ size: first }, { size }] = await Promise.all([
    measure(file),
    measure(wanted).catch((error: unknown) => {
      throw new Error(`${which} is damaged: ${messageOf(error)}`, { cause: error });
    }),
  ]);
  if (size.width === first.width && size.height === first.height) return open(wanted);
  throw new Error(
    `${which} is ${size.width} × ${size.height} where the first is ${first.width} × ${first.height}; resize it, or import the folder as images`,
  );
}
