import { messageOf } from '../../../shared/errors.ts';
import type { Answer } from '../../../shared/segment/solver.ts';
import { app } from '../../state/app.svelte.ts';
import type { Ask, ModelQuestion, ToolEvent } from '../tools/tool.ts';
import { solverThread } from './solver-thread.ts';
import type { Subject } from './solver-thread.ts';

interface Asker {
  readonly item: { id: number } | undefined;
  /** What the tool is waiting for. */
  readonly question: Ask | undefined;
  send(event: ToolEvent): void;
}

/**
 * Gets the tools' questions answered. An answer comes back with its question, and a tool takes only those to
 * questions that it still holds, so a late one cannot land on another image or shape.
 */
export class Assistant {
  readonly #asker: Asker;
  /** The picture, or why there is none. Undefined while it loads. */
  #subject: Subject | string | undefined;
  #subjectId: number | undefined;
  readonly #underWay = new Set<Ask>();
  #isWorkerBusy = false;

  constructor(asker: Asker) {
    this.#asker = asker;
  }

  show(itemId: number | undefined, subject: Subject | string | undefined): void {
    [this.#subjectId, this.#subject] = [itemId, subject];
    this.attend();
  }

  /** Only the present question is ever started, so those that were overtaken meanwhile cost nothing. */
  attend(): void {
    const { question, item } = this.#asker;
    if (!item || (question && this.#underWay.has(question))) return;
    if (question?.about === 'model') return void this.#deliver(question, askModel(question, item.id));
    const subject = this.#subjectId === item.id ? this.#subject : undefined;
    if (!question || subject === undefined || this.#isWorkerBusy) return;
    this.#isWorkerBusy = true;
    const work =
      typeof subject === 'string'
        ? Promise.reject(new Error(subject))
        : solverThread.solve(question, subject);
    void this.#deliver(
      question,
      work.finally(() => (this.#isWorkerBusy = false)),
    );
  }

  async #deliver(question: Ask, work: Promise<Answer | undefined>): Promise<void> {
    this.#underWay.add(question);
    const outcome = await work.then(
      (answer) => ({ answer }),
      (error: unknown) => ({ problem: messageOf(error) }),
    );
    this.#underWay.delete(question);
    this.#asker.send({ type: 'answer', question, ...outcome });
  }
}

async function askModel({ model, points, box }: ModelQuestion, itemId: number): Promise<Answer | undefined> {
  const mask = await app.call('assist.outline', { model, itemId, points, box });
  return solverThread.solve({ about: 'mask', mask });
}
