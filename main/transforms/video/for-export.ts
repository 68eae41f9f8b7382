// What each format needs of a video: its length, its frames, or all of them in order.
import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import type { Step } from '../../../shared/model/options.ts';
import type { ExportPlan, ExportSettings, Loss } from '../../../shared/model/reports.ts';
import { listSome } from '../../../shared/text.ts';
import { writableFormat } from '../../formats/registry.ts';
import type { Task } from '../../jobs/task.ts';
import { isImageName } from '../../media/encoding.ts';
import { transformNamed } from '../index.ts';
import { toFrames, videoToFrames } from '../video-frames.ts';
import { withTimings } from './timings.ts';

const EVERY_FRAME = { frames: 'all', every: 1, inFolders: true } as const;
/** An empty frame says something in these, and a folder is a sequence. */
const OF_SEQUENCES = ['mot', 'mots'];
/** The others that hold a video need it as one file. */
const HOLD_FOLDERS = ['cvat'];

const makesFrames = ({ transform }: Step): boolean => transformNamed(transform) === videoToFrames;
const isFolder = ({ kind, extension }: Item): boolean => kind === 'video' && isImageName(extension);
const isBare = ({ kind, annotations }: Item): boolean => kind === 'video' && annotations.length === 0;

function remarkOn(dataset: Dataset, picks: (item: Item) => boolean, code: string, says: string): Loss[] {
  const keys: string[] = [];
  for (const item of dataset.items()) if (picks(item)) keys.push(item.key);
  return keys.length > 0
    ? [{ code, count: keys.length, items: keys.slice(0, 5), message: `${says} (${listSome(keys)})` }]
    : [];
}

export async function videosForExport(
  given: Dataset,
  steps: Step[],
  target: ExportSettings,
  task: Task,
): Promise<{ dataset: Dataset; steps: Step[] } & Pick<ExportPlan, 'losses' | 'notes'>> {
  const { id } = writableFormat(target.format);
  const toPictures = steps.find(makesFrames);
  const { dataset, losses } = await withTimings(given, task, toPictures !== undefined && target.saveMedia);
  if (toPictures) {
    const options = OF_SEQUENCES.includes(id)
      ? { ...EVERY_FRAME, ...toPictures.options, inFolders: true }
      : toPictures.options;
    const says = 'Videos with nothing on them give no frames; video_to_frames with --frames all takes them';
    return {
      dataset,
      steps: steps.map((step) => (step === toPictures ? { ...step, options } : step)),
      losses,
      notes: options?.frames === 'all' ? [] : remarkOn(dataset, isBare, 'bare-videos', says),
    };
  }
  const says = 'Folders of frames are written as images, with their tracks as the attribute track_id';
  const notes = HOLD_FOLDERS.includes(id) ? [] : remarkOn(dataset, isFolder, 'frames-as-images', says);
  return {
    dataset: notes.length > 0 ? await toFrames(dataset, EVERY_FRAME, task, isFolder) : dataset,
    steps,
    losses,
    notes,
  };
}
