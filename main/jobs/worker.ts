import { parentPort } from 'node:worker_threads';
import { decoder } from '../media/decoder/client.ts';
import { loadPlugins } from '../plugins/load.ts';
import { projectRoot } from '../project/location.ts';
import { failureOf } from '../system/failure.ts';
import { jobs } from './definitions.ts';
import { watchFor } from './import-news.ts';
import type { JobMessage, JobOrder } from './protocol.ts';
import { Task } from './task.ts';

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
