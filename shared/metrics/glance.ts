// A first look at how a run lies on the truth. It tells how the model numbers its classes, and whether the two fit at all.
import { boxOverlap } from './detection/pairs.ts';
import { boundsOf } from '../shapes/index.ts';
import type { Annotation } from '../model/dataset.ts';

const MOST_LOOKED_AT = 1000;
const SUREST_OF_EACH = 3;
const FEWEST_TO_JUDGE = 20;

function boxOf({ shape }: Annotation): Float64Array {
  const { x = 0, y = 0, w = 1, h = 1 } = shape ? boundsOf(shape) : {};
  return Float64Array.of(x, y, w, h);
}

export class Glance {
  /** A prediction's label, and that of a truth in the same place. */
  readonly meetings: [predicted: string, truth: string][] = [];
  #lookedAt = 0;

  get isFull(): boolean {
    return this.#lookedAt >= MOST_LOOKED_AT;
  }

  /** Both sides of one image, in the same units. */
  add(truth: readonly Annotation[], predictions: readonly Annotation[]): void {
    if (truth.length === 0) return;
    const surest = predictions.toSorted((a, b) => (b.score ?? 1) - (a.score ?? 1));
    for (const prediction of surest.slice(0, surest[0]?.shape ? SUREST_OF_EACH : 1)) {
      this.#lookedAt++;
      const met = truth.find((each) => boxOverlap(boxOf(prediction), 0, boxOf(each), 0, false) >= 0.5);
      if (met) this.meetings.push([prediction.label ?? '', met.label ?? '']);
    }
  }

  /** A warning, if the run looks as if it were about something else. */
  doubt(nameOf: (predicted: string) => string | undefined): string | undefined {
    const agreeing = this.meetings.filter(([predicted, truth]) => nameOf(predicted) === truth);
    if (this.#lookedAt < FEWEST_TO_JUDGE || agreeing.length >= 0.05 * this.#lookedAt) return undefined;
    return this.meetings.length < 0.25 * this.#lookedAt
      ? 'Few of the surest predictions lie on a label. Check that the image ids are the truth’s, and that boxes are x, y, width and height in pixels.'
      : 'The predictions lie on labels, but almost never have their class. Check how the model names or numbers its classes.';
  }
}
