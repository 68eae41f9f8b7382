/** A class's precision against its recall. It can only peak at a hit, so only the hits are kept. */
export class Curve {
  hits = 0;
  readonly #found: number[] = [];
  readonly #precisions: number[] = [];

  /** `falseAlarms` is how many came before this hit. */
  addHit(falseAlarms: number, weight = 1): void {
    this.hits += weight;
    this.#found.push(this.hits);
    this.#precisions.push(this.hits / (this.hits + falseAlarms + Number.EPSILON));
  }

  /** At each of these rising recalls, the highest precision with at least that recall. */
  precisionsAt(recalls: readonly number[], truths: number): number[] {
    const result = recalls.map(() => 0);
    for (let point = recalls.length - 1, hit = this.#found.length - 1, best = 0; point >= 0; point--) {
      for (; hit >= 0 && (this.#found[hit] as number) / truths >= (recalls[point] as number); hit--)
        best = Math.max(best, this.#precisions[hit] as number);
      result[point] = best;
    }
    return result;
  }

  meanPrecisionAt(recalls: readonly number[], truths: number): number {
    return mean(this.precisionsAt(recalls, truths));
  }

  /** The whole area under it, as VOC has measured it since 2010. */
  area(truths: number): number {
    let [sum, best] = [0, 0];
    for (let hit = this.#found.length - 1; hit >= 0; hit--) {
      best = Math.max(best, this.#precisions[hit] as number);
      sum += best * ((this.#found[hit] as number) - (this.#found[hit - 1] ?? 0));
    }
    return sum / truths;
  }
}

export const COCO_RECALLS = Array.from({ length: 101 }, (_, i) => i * 0.01);
export const VOC_RECALLS = Array.from({ length: 11 }, (_, i) => i / 10);

/** As in COCO, the mean of nothing is -1. */
export const mean = (values: readonly number[]): number =>
  values.length === 0 ? -1 : values.reduce((sum, value) => sum + value, 0) / values.length;
