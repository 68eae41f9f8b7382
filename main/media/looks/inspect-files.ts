import { messageOf } from '../../../shared/errors.ts';
import type { Task } from '../../jobs/task.ts';
import type { LookCache, NoteKind } from '../../project/look-cache.ts';
import { onAllCores } from '../decoder/client.ts';
import type { Decoder } from '../decoder/client.ts';
import type { ChannelSums } from '../decoder/inspect.ts';
import { contentHash, stampOf } from '../file-facts.ts';
import { probeImage } from '../probe.ts';
import type { ImageFacts } from '../probe.ts';
import type { Measures } from './look.ts';

/** `content` is a hash of the file's bytes. A file that cannot even be opened has none. */
export type Inspected<T> = { content: string } & (T | { problem: string });
export type ImageLook = Pick<ImageFacts, 'size' | 'orientation' | 'deep'> & Measures;

const WRITES_AT_ONCE = 400;

interface Inspection<T> {
  kind: NoteKind;
  stage: string;
  /** Also gives whatever else is to be stored with the note. */
  inspect(file: string, content: string, decoder: Decoder): Promise<[note: T, save?: () => void]>;
}

/** Decodes each content that the cache does not know, once. What was done before a cancel is kept. */
async function inspectFiles<T extends object>(
  files: Iterable<string>,
  cache: LookCache,
  task: Task,
  { kind, stage, inspect }: Inspection<T>,
): Promise<Map<string, Inspected<T>>> {
  const results = new Map<string, Inspected<T>>();
  const unknown: { file: string; stamp: string; content?: string }[] = [];
  cache.together(() => {
    for (const file of new Set(files)) {
      const stamp = stampOf(file);
      const content = cache.contentOf(file, stamp);
      const note = content && cache.note<T>(kind, content);
      if (content && note) results.set(file, { content, ...note });
      else unknown.push({ file, stamp, content });
    }
  });
  if (unknown.length === 0) return results;

  const writes: (() => void)[] = [];
  const flush = (): void => cache.together(() => writes.splice(0).forEach((write) => write()), true);
  const started = new Map<string, Promise<T>>();
  const fresh = async (file: string, content: string, decoder: Decoder): Promise<T> => {
    const [note, save] = await inspect(file, content, decoder);
    writes.push(() => (save?.(), cache.saveNote(kind, content, note)));
    return note;
  };
  task.begin(stage, unknown.length);
  try {
    await onAllCores(unknown, async ({ file, stamp, content: known }, decoder) => {
      let content = '';
      try {
        content = known ?? contentHash(file, 'base64url');
        writes.push(() => cache.saveContent(file, stamp, content));
        const cached = cache.note<T>(kind, content);
        if (!cached && !started.has(content)) started.set(content, fresh(file, content, decoder));
        results.set(file, { content, ...(cached ?? ((await started.get(content)) as T)) });
      } catch (error) {
        // Not cached, since the cause may pass: a lack of memory, or of permission.
        results.set(file, { content, problem: content === '' ? 'it cannot be opened' : messageOf(error) });
      }
      if (writes.length >= WRITES_AT_ONCE) flush();
      if (task.advance()) await task.breathe();
    });
  } finally {
    flush();
  }
  return results;
}

export const lookAtFiles = (
  files: Iterable<string>,
  cache: LookCache,
  task: Task,
): Promise<Map<string, Inspected<ImageLook>>> =>
  inspectFiles<ImageLook>(files, cache, task, {
    kind: 'look',
    stage: 'Looking at images',
    async inspect(file, content, decoder) {
      const probe = await probeImage(file);
      if ('problem' in probe) throw new Error(probe.problem);
      const { size, orientation, deep } = probe;
      const { measures, hashes, ...likeness } = await decoder.call('look', { file, deep });
      return [{ size, orientation, deep, ...measures }, () => cache.savePicture(content, hashes, likeness)];
    },
  });

export const sumChannels = (
  files: Iterable<string>,
  cache: LookCache,
  task: Task,
): Promise<Map<string, Inspected<ChannelSums>>> =>
  inspectFiles<ChannelSums>(files, cache, task, {
    kind: 'channels',
    stage: 'Measuring colours',
    inspect: async (file, _, decoder) => [await decoder.call('channels', { file })],
  });
