// Which video a file of tracks is about, where its format does not say, or names one that is elsewhere.
import path from 'node:path';
import type { KnownVideo, Timing } from '../../../../shared/model/video.ts';
import { remembered } from '../../../../shared/remembered.ts';
import { counted, fold, formatCount } from '../../../../shared/text.ts';
import { mediaKindOf } from '../../../media/kinds.ts';
import { probeTiming } from '../../../media/video-timing.ts';
import { baseName, folderOf, stepsOf, withoutExtension } from '../../files/paths.ts';
import type { ReadContext, ReadItem } from '../../format.ts';
import { bareItem } from '../../media-folder.ts';

export interface FoundVideo {
  item: ReadItem;
  /** Unless the file is absent or damaged. */
  timing?: Timing;
}

export interface Clues {
  /** What the video may be called, with or without its extension. */
  names: string[];
  /** A folder that holds this sequence and no other. */
  folder?: string;
  /** There is no other sequence that a video could belong to. */
  isSole: boolean;
  /** Its frames are there as images, so only a project's namesake takes their place. */
  hasImages: boolean;
  labelFile?: string;
}

const stemOf = (name: string): string => {
  const last = stepsOf(name).at(-1) ?? '';
  return fold(mediaKindOf(last) === 'video' ? withoutExtension(last) : last);
};

const only = <T>(all: readonly T[]): T | undefined => (all.length === 1 ? all[0] : undefined);

const videosIn = remembered((files: ReadContext['files']) =>
  files.paths.filter((file) => mediaKindOf(file) === 'video'),
);

export async function timingOf(file: string | undefined): Promise<Timing | undefined> {
  const timing = file === undefined ? undefined : await probeTiming(file);
  return timing && 'frames' in timing ? timing : undefined;
}

export const knownVideoNamed = ({ knownVideos = [] }: ReadContext, name: string): KnownVideo | undefined =>
  only(knownVideos.filter((video) => stemOf(video.name) === stemOf(name)));

export async function findVideo(context: ReadContext, clues: Clues): Promise<FoundVideo | undefined> {
  const { files, report, runOn, knownVideos = [] } = context;
  const { folder, isSole, hasImages, labelFile } = clues;
  const names = [...clues.names, ...(isSole ? [path.basename(files.root)] : [])].filter(Boolean);
  // A video beside a model's output is its own drawing of the results.
  const near = hasImages || runOn ? [] : videosIn(files);
  const named = names
    .map(
      (name) => only(near.filter((file) => stemOf(file) === stemOf(name))) ?? knownVideoNamed(context, name),
    )
    .find(Boolean);
  const found =
    named ??
    only(near.filter((file) => folderOf(file) === folder)) ??
    (isSole && !hasImages ? (only(near) ?? knownVideos.find(({ isAlone }) => isAlone)) : undefined);
  if (found === undefined) return undefined;
  if (named === undefined) {
    const name = baseName(typeof found === 'string' ? found : found.key);
    const message = `Its frames were taken to be those of ${name}, the only video there. Check that the shapes fit.`;
    report.warn('only-video', { file: labelFile }, message);
  }
  if (typeof found === 'string')
    return { item: { ...bareItem(found), labelFile }, timing: await timingOf(files.absolute(found)) };
  const { key, name, extension, subset, file } = found;
  return {
    item: { key, name, extension, subset, kind: 'video', labelFile, annotations: [] },
    timing: await timingOf(file),
  };
}

export function warnOfOverrun({ report }: ReadContext, { item, timing }: FoundVideo, last: number): void {
  if (!timing || last < timing.frames) return;
  const message = `It has shapes on ${formatCount(last + 1)} frames, but ${item.name} has ${counted(timing.frames, 'frame')}. Check that it is the right video.`;
  report.warn('beyond-video', { file: item.labelFile }, message);
}
