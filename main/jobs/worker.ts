import { parentPort } from 'node:worker_threads';
import { paletteColor } from '../../shared/model/palette.ts';
import { outlineOf } from '../../shared/shapes/index.ts';
import { counted } from '../../shared/text.ts';
import { decoder } from '../media/decoder/client.ts';
import type { Watch } from '../operations/import-into.ts';
import { loadPlugins } from '../plugins/load.ts';
import { projectRoot } from '../project/location.ts';
import { failureOf } from '../system/failure.ts';
import { jobs } from './definitions.ts';
import type { JobMessage, JobOrder } from './protocol.ts';
import { Task } from './task.ts';

const PREVIEWS = 24;
const MARKS_PER_PREVIEW = 100;

/** An import is one transaction, so until it ends these messages are all that the window has to show. */
function watchFor(post: (message: JobMessage) => void): Watch {
  let previews = 0;
  const labelsSeen = new Map<string | undefined, string>();
  return {
    onDetected: (format, files) =>
      post({ type: 'found', found: `${format.title} · ${counted(files.images.length, 'image')}` }),
    onItem({ key, file, size, unreadable, annotations }, labels) {
      if (previews >= PREVIEWS || file === undefined || !size || unreadable) return;
      previews++;
      const marks = annotations.slice(0, MARKS_PER_PREVIEW).flatMap(({ label, shape }) => {
        const declared = labels.all.find((each) => each.name === label)?.color;
        const color = labelsSeen.get(label) ?? declared ?? paletteColor(labelsSeen.size);
        labelsSeen.set(label, color);
        return shape ? [{ color, outline: outlineOf(shape) }] : [];
      });
      post({ type: 'preview', preview: { key, size, marks }, file });
    },
  };
}

async function run({ id, name, input, cancelFlag }: JobOrder): Promise<void> {
  const post = (message: JobMessage): void => parentPort?.postMessage({ id, ...message });
  const task = new Task(
    (progress) => post({ type: 'progress', progress }),
    () => Atomics.load(cancelFlag, 0) === 1,
  );
  try {
    const { root, path } = input as { root?: string; path?: string };
    await loadPlugins(root ?? (path && projectRoot(path)));
    post({ type: 'done', output: await jobs[name](input as never, task, watchFor(post)) });
  } catch (error) {
    post({ type: 'failed', failure: failureOf(error) });
  }
}

let answered: Promise<unknown> = Promise.resolve();

// Null says that no more orders will come.
parentPort?.on('message', (order: JobOrder | null) => {
  if (order) answered = Promise.all([answered, run(order)]).then(() => {});
  else void answered.then(() => (decoder.stop(), parentPort?.close()));
});
