import type { ChildProcess } from 'node:child_process';
import { UserError } from '../../../shared/errors.ts';
import type { Tensor } from '../../../shared/inference/layout.ts';
import { forkEntry } from '../../system/entries.ts';
import type { Feeds, RuntimeReply } from './protocol.ts';

/** One model in a process of its own, which starts on demand and again after a crash. */
export class Session {
  readonly #file: string;
  readonly #device: string;
  readonly #waiting = new Map<number, (reply: RuntimeReply) => void>();
  #child: ChildProcess | undefined;
  #nextId = 1;

  constructor(file: string, device = 'auto') {
    [this.#file, this.#device] = [file, device];
  }

  /** The outputs, in the model's own order. */
  async run(feeds: Feeds): Promise<Tensor[]> {
    const [id, child] = [this.#nextId++, (this.#child ??= this.#start())];
    child.channel?.ref();
    const reply = await new Promise<RuntimeReply>((resolve) => {
      this.#waiting.set(id, resolve);
      child.send({ id, feeds }, () => {});
    });
    this.#waiting.delete(id);
    if (this.#waiting.size === 0) child.channel?.unref();
    if ('error' in reply) throw new UserError(`${this.#file}: ${reply.error}.`);
    return reply.outputs;
  }

  /** Has the model loaded by the time that it is needed. */
  warmUp(): void {
    if (!this.#child) (this.#child = this.#start()).channel?.unref();
  }

  close(): void {
    this.#child?.kill('SIGKILL');
  }

  #start(): ChildProcess {
    // The runtime would otherwise report its use to its maker.
    const child = forkEntry('inference', [this.#file, this.#device], { ORT_DISABLE_TELEMETRY: '1' });
    const lost = (): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      for (const [id, settle] of this.#waiting)
        settle({
          id,
          error: 'The model’s process crashed. It may have run out of memory; try it with the device cpu',
        });
    };
    child.on('message', (reply: RuntimeReply) => this.#waiting.get(reply.id)?.(reply));
    child.on('disconnect', lost).on('error', lost).unref();
    return child;
  }
}
