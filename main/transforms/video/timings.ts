// Before an export, each video is asked how long it is.
import { messageOf } from '../../../shared/errors.ts';
import type { Annotation, Dataset, Item } from '../../../shared/model/dataset.ts';
import { mapItems } from '../../../shared/model/dataset.ts';
import { changed } from '../../../shared/model/links.ts';
import type { Loss } from '../../../shared/model/reports.ts';
import type { TimedItem, Timing } from '../../../shared/model/video.ts';
import { counted } from '../../../shared/text.ts';
import { isOutside, trackAt, tracksOf } from '../../../shared/tracks/tracks.ts';
import type { Task } from '../../jobs/task.ts';
import { decode } from '../../media/decoder/client.ts';
import { probeTiming } from '../../media/video-timing.ts';

const EXAMPLES = 5;

const isBeyond = ({ frame = 0 }: Annotation, frames: number): boolean => frame >= frames;

/** A track that runs past the end gets a keyframe on the last frame, so that it moves as before. */
function cutAt(annotations: Annotation[], frames: number): Annotation[] {
  if (annotations.every(({ frame = 0, lastFrame = frame }) => lastFrame < frames)) return annotations;
  const last = frames - 1;
  const endings = tracksOf(annotations).flatMap((track) => {
    const shown = (track.frames.at(-1) ?? 0) > last ? trackAt(track, last) : undefined;
    return shown && shown.frame !== last ? { ...shown, frame: last, relations: undefined } : [];
  });
  return changed([...annotations, ...endings], (each) => {
    if (isBeyond(each, frames)) return undefined;
    return (each.lastFrame ?? 0) > last ? { ...each, lastFrame: last } : each;
  });
}

const decodingProblem = (file: string): Promise<string | undefined> =>
  decode('renderMedia', { file, kind: 'video', longestSide: 16 }).then(() => undefined, messageOf);

/**
 * Gives videos their timing, and ends their annotations where they end. Where frames are to be decoded, one that
 * cannot be is marked unreadable, so that the others are still exported.
 */
export async function withTimings(
  dataset: Dataset,
  task: Task,
  decodes = false,
): Promise<{ dataset: Dataset; losses: Loss[] }> {
  const found = new Map<string | undefined, { timing?: Timing; problem?: string }>();
  const losses: Loss[] = [];
  const overrun = { count: 0, items: [] as string[] };
  task.begin('Measuring videos');
  for (const { kind, key, file, timing: known, annotations } of dataset.items() as Iterable<TimedItem>) {
    if (kind !== 'video' || file === undefined || known) continue;
    const probe = await probeTiming(file);
    const timing = 'problem' in probe ? undefined : probe;
    const problem =
      'problem' in probe
        ? probe.problem
        : decodes && !probe.isSequence
          ? await decodingProblem(file)
          : undefined;
    found.set(file, { timing, problem });
    if (decodes && problem !== undefined)
      losses.push({
        code: 'undecoded-video',
        count: 1,
        items: [key],
        message: `${key} gives no frame images: ${problem}`,
      });
    const beyond = annotations.filter((each) => timing && isBeyond(each, timing.frames) && !isOutside(each));
    overrun.count += beyond.length;
    if (beyond.length > 0 && overrun.items.length < EXAMPLES) overrun.items.push(key);
    if (task.advance()) await task.breathe();
  }
  if (overrun.count > 0) {
    const message = `Left out for lying past a video's last frame: ${counted(overrun.count, 'annotation')}`;
    losses.push({ code: 'beyond-video', message, ...overrun });
  }
  function timed(item: Item): TimedItem {
    const { timing, problem } = (item.kind === 'video' && found.get(item.file)) || {};
    const marked = problem === undefined ? item : { ...item, unreadable: true };
    if (!timing) return marked;
    const cut = <T extends Pick<Item, 'annotations'>>(part: T): T => ({
      ...part,
      annotations: cutAt(part.annotations, timing.frames),
    });
    return { ...cut(marked), timing, layers: item.layers?.map(cut) };
  }
  return { losses, dataset: mapItems(dataset, timed) };
}
