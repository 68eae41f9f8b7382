import { UserError } from '../../shared/errors.ts';
import { SOURCE_URL } from '../../shared/model/dataset.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import type { TimedItem } from '../../shared/model/video.ts';
import { formatCount } from '../../shared/text.ts';
import { extensionOf } from '../formats/files/paths.ts';
import { frameStem } from '../formats/common/sequences/files.ts';
import type { Task } from '../jobs/task.ts';
import { frameFilesOf } from '../media/frame-files.ts';
import { probeImage } from '../media/probe.ts';
import { transform } from './transform.ts';
import { FrameSweep } from './video/frame-sweep.ts';
import { withTimings } from './video/timings.ts';

export interface FrameChoice {
  frames: 'labelled' | 'all' | 'keyframes';
  every: number;
  inFolders: boolean;
}

type Picture = Pick<Item, 'file' | 'extension' | 'size' | 'unreadable' | 'derived'>;

/** Of a video whose length only its annotations tell. */
const MOST_UNSEEN_FRAMES = 1_000_000;

/** A folder's own images are copied, and not made anew. */
async function picturesIn(first: string, task: Task): Promise<Picture[]> {
  const pictures: Picture[] = [];
  for (const file of frameFilesOf(first)) {
    const probe = await probeImage(file);
    const measured = 'problem' in probe ? { unreadable: true } : { size: probe.size };
    pictures.push({ file, extension: extensionOf(file), ...measured });
    if (task.advance()) await task.breathe();
  }
  return pictures;
}

function lengthOf({ key, timing }: TimedItem, sweeps: FrameSweep[]): number {
  const length = timing?.frames ?? 1 + Math.max(...sweeps.map(({ lastNamed }) => lastNamed));
  if (timing || length <= MOST_UNSEEN_FRAMES) return length;
  throw new UserError(
    `${key}: It has an annotation on frame ${formatCount(length - 1)}, and no video to show that there is one. Add the video, or correct the frame.`,
  );
}

function* framesOf(video: TimedItem, choice: FrameChoice, pictures?: Picture[]): Generator<TimedItem> {
  const { key, name, subset, size, statedSize, normalized, status, timing, layers } = video;
  const sweeps = [video, ...(layers ?? [])].map(({ annotations }) => new FrameSweep(annotations));
  const { [SOURCE_URL]: _, ...metadata } = video.metadata ?? {};
  const file = video.unreadable ? undefined : video.file;
  // A tag on the whole video would otherwise make background of every frame that nobody has looked at.
  const isOnlyTagged = sweeps.every(({ hasFrames }) => !hasFrames) && video.annotations.length > 0;
  let { metrics } = video;
  for (let frame = 0, length = lengthOf(video, sweeps); frame < length; frame += choice.every) {
    for (const sweep of sweeps) sweep.moveTo(frame);
    const isWanted =
      choice.frames === 'keyframes'
        ? sweeps.some(({ isOnKeyframe }) => isOnKeyframe) || (isOnlyTagged && frame === 0)
        : choice.frames === 'all' || isOnlyTagged || sweeps.some(({ isOnSomething }) => isOnSomething);
    if (!isWanted) continue;
    const [annotations = [], ...others] = sweeps.map((sweep) => sweep.shown());
    const ending = `${choice.inFolders ? '/' : '_'}${frameStem(frame)}`;
    yield {
      ...{ key: key + ending, name: name + ending, subset, kind: 'image', frame, timing },
      ...{ size, statedSize, normalized, status, metrics, annotations, metadata: unlessEmpty(metadata) },
      layers: layers?.map((layer, i) => ({ ...layer, annotations: others[i] ?? [] })),
      ...(pictures?.[frame] ?? {
        file,
        extension: '.jpg',
        derived: file === undefined ? undefined : { of: { kind: 'video', frame } },
      }),
    };
    metrics = undefined;
  }
}

/** The dataset, with frames in the place of the videos that `takes` picks. */
export async function toFrames(
  given: Dataset,
  choice: FrameChoice,
  task: Task,
  takes: (video: Item) => boolean = () => true,
): Promise<Dataset> {
  const { dataset } = await withTimings(given, task);
  const isTaken = (item: Item): boolean => item.kind === 'video' && takes(item);
  const [folders, kinds] = [new Map<string | undefined, Picture[]>(), new Set<Item['kind']>()];
  for (const item of dataset.items() as Iterable<TimedItem>) {
    kinds.add(isTaken(item) ? 'image' : item.kind);
    if (isTaken(item) && item.file !== undefined && item.timing?.isSequence)
      folders.set(item.file, await picturesIn(item.file, task));
  }
  return {
    ...dataset,
    kinds: [...kinds],
    *items() {
      for (const item of dataset.items()) {
        if (isTaken(item)) yield* framesOf(item, choice, folders.get(item.file));
        else yield item;
      }
    },
  };
}

export const videoToFrames = transform<FrameChoice>({
  id: 'video_to_frames',
  title: 'Videos to frames',
  help: 'Makes an image of each frame, with the shapes that its tracks have there.',
  isForExport: true,
  options: [
    {
      name: 'frames',
      type: 'choice',
      choices: ['labelled', 'all', 'keyframes'],
      default: 'labelled',
      help: 'those with something on them, all, or those where something was drawn',
    },
    { name: 'every', type: 'number', default: 1, help: 'only frames whose number is a multiple of this' },
    {
      name: 'inFolders',
      title: 'A folder for each video',
      type: 'flag',
      default: false,
      help: 'name them VIDEO/000012, and not VIDEO_000012',
    },
  ],
  apply(dataset, choice, task) {
    if (Number.isSafeInteger(choice.every) && choice.every >= 1) return toFrames(dataset, choice, task);
    throw new UserError(`--every is ${choice.every}. Give a whole number from 1.`);
  },
});
