import type { ChildProcess } from 'node:child_process';
import os from 'node:os';
import { forkEntry } from '../../system/entries.ts';
import type { DecoderReply, OperationInput, OperationName, OperationOutput } from './protocol.ts';

const TIME_LIMIT_MS = 120_000;
/** How many images one process works on at once, which is the size of Node's thread pool. */
const THREADS = 4;
const CORES = os.availableParallelism();

interface Call {
  name: OperationName;
  input: unknown;
  resolve(output: unknown): void;
  reject(error: Error): void;
  /** It was running when the process died, so it runs alone to learn whether it was the cause. */
  suspect?: boolean;
}

/** Runs image work in a child process, which is started on demand and again after a crash. */
export class Decoder {
  #child: ChildProcess | undefined;
  #waiting: Call[] = [];
  readonly #running = new Map<number, Call>();
  #nextId = 1;
  #watchdog: NodeJS.Timeout | undefined;

  get pid(): number | undefined {
    return this.#child?.pid;
  }

  call<N extends OperationName>(
    name: N,
    input: OperationInput<N>,
    urgent = false,
  ): Promise<OperationOutput<N>> {
    return new Promise((resolve, reject) => {
      const call: Call = { name, input, resolve, reject };
      if (urgent) this.#waiting.unshift(call);
      else this.#waiting.push(call);
      this.#pump();
    });
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
  }

  #start(): ChildProcess {
    const child = forkEntry('decoder');
    child.on('message', (reply: DecoderReply) => {
      const call = this.#running.get(reply.id);
      this.#running.delete(reply.id);
      if ('error' in reply) call?.reject(new Error(reply.error));
      else call?.resolve(reply.output);
      this.#pump();
    });
    child.on('exit', () => this.#lost(child));
    child.on('error', () => this.#lost(child));
    return child;
  }

  #lost(child: ChildProcess): void {
    if (this.#child !== child) return;
    this.#child = undefined;
    for (const call of this.#running.values()) {
      if (call.suspect) call.reject(new Error('the image decoder crashed on it'));
      else this.#waiting.unshift({ ...call, suspect: true });
    }
    this.#running.clear();
    this.#pump();
  }

  #hasRoomFor(call: Call): boolean {
    if (this.#running.size === 0) return true;
    const alone = call.suspect || [...this.#running.values()].some(({ suspect }) => suspect);
    return !alone && this.#running.size <= Math.min(CORES, THREADS);
  }

  #pump(): void {
    for (let call = this.#waiting[0]; call && this.#hasRoomFor(call); call = this.#waiting[0]) {
      this.#waiting.shift();
      const id = this.#nextId++;
      this.#running.set(id, call);
      (this.#child ??= this.#start()).send({ id, name: call.name, input: call.input });
    }
    // While work is out, the watchdog is what keeps this process alive; an idle decoder must not.
    clearTimeout(this.#watchdog);
    if (this.#running.size > 0) this.#watchdog = setTimeout(() => this.stop(), TIME_LIMIT_MS);
    this.#child?.unref();
    this.#child?.channel?.unref();
  }
}

/** Runs `work` on every entry, with enough decoders of its own to keep all cores busy. */
export async function onAllCores<T>(
  entries: readonly T[],
  work: (entry: T, decoder: Decoder) => Promise<void>,
): Promise<void> {
  const decoders = Array.from({ length: Math.ceil(CORES / THREADS) }, () => new Decoder());
  const queue = entries.values();
  let hasFailed = false;
  const drain = async (own: Decoder): Promise<void> => {
    for (const entry of queue) {
      if (hasFailed) return;
      await work(entry, own).catch((error: unknown) => {
        hasFailed = true;
        throw error;
      });
    }
  };
  const ends = await Promise.allSettled(
    decoders.flatMap((own) => Array.from({ length: THREADS + 2 }, () => drain(own))),
  );
  for (const own of decoders) own.stop();
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
}

export const decoder = new Decoder();

export const decode: Decoder['call'] = (name, input, urgent) => decoder.call(name, input, urgent);
