import type { Size } from '../../../shared/model/dataset.ts';
import type { Answer, Question } from '../../../shared/segment/solver.ts';
import type { Job, Outcome } from './worker.ts';

export interface Subject {
  bitmap: ImageBitmap;
  /** The image's, which for a huge one is more than its bitmap's. */
  size: Size;
}

/** The worker, started on demand and again after a crash. It does one job at a time, in order. */
class SolverThread {
  #worker: Worker | undefined;
  /** The bitmap whose pixels it has. */
  #seen: ImageBitmap | undefined;
  #last: Promise<unknown> = Promise.resolve();

  /** Without a question, it only takes in the picture. */
  solve(question: Question | undefined, subject?: Subject): Promise<Answer | undefined> {
    const result = this.#last.then(() => this.#run(question, subject));
    this.#last = result.catch(() => this.#stop());
    return result;
  }

  /** Frees its copy of the picture, once the work in hand is done. */
  rest(): void {
    this.#last = this.#last.then(() => this.#stop());
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = this.#seen = undefined;
  }

  async #run(question: Question | undefined, subject?: Subject): Promise<Answer | undefined> {
    const job: Job = { question };
    if (subject && subject.bitmap !== this.#seen) {
      // Handing a bitmap over takes it away, and the stage still needs this one.
      job.picture = { bitmap: await createImageBitmap(subject.bitmap), size: subject.size };
      this.#seen = subject.bitmap;
    }
    const worker = (this.#worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    const { answer, problem } = await new Promise<Outcome>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Outcome>) => resolve(data);
      worker.onerror = () => resolve({ problem: 'The outline could not be worked out. Try again.' });
      worker.postMessage(job, job.picture ? [job.picture.bitmap] : []);
    });
    if (problem !== undefined) throw new Error(problem);
    return answer;
  }
}

export const solverThread = new SolverThread();
