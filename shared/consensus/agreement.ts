import type { Annotation } from '../model/dataset.ts';
import { clustersOf } from './clusters.ts';
import type { Matching } from './clusters.ts';

/** Each figure is twice the annotations that match in place and label, over all that the two made. Null without any. */
export interface Agreement {
  names: string[];
  /** Over the items that both have. */
  pairs: (number | null)[][];
  annotators: {
    name: string;
    items: number;
    agreement: number | null;
    benchmarkItems: number;
    accuracy: number | null;
  }[];
}

type Tally = { matched: number; made: number; items: number };
const empty = (): Tally => ({ matched: 0, made: 0, items: 0 });
const shareOf = (tallies: Tally[]): number | null => {
  const made = tallies.reduce((sum, each) => sum + each.made, 0);
  return made === 0 ? null : tallies.reduce((sum, each) => sum + each.matched, 0) / made;
};

export class AgreementCounter {
  readonly #names: string[];
  readonly #matching: Matching;
  /** The diagonal is each one against the benchmark. */
  readonly #tallies: Tally[][];
  readonly #items: number[];

  constructor(names: string[], { iou, sigmas }: Matching) {
    this.#names = names;
    this.#matching = { iou, sigmas };
    this.#tallies = names.map(() => names.map(empty));
    this.#items = names.map(() => 0);
  }

  add(sources: readonly (readonly Annotation[] | undefined)[], benchmark?: readonly Annotation[]): void {
    sources.forEach((own, a) => {
      if (own) (this.#items[a] as number)++;
      for (let b = a; own && b < sources.length; b++) {
        const [other, tally] = [a === b ? benchmark : sources[b], this.#tallies[a]?.[b]];
        if (!other || !tally) continue;
        tally.items++;
        tally.made += own.length + other.length;
        tally.matched +=
          2 * clustersOf([own, other], this.#matching).filter(({ length }) => length === 2).length;
      }
    });
  }

  get result(): Agreement {
    const names = this.#names;
    const between = (a: number, b: number): Tally =>
      this.#tallies[Math.min(a, b)]?.[Math.max(a, b)] ?? empty();
    return {
      names,
      pairs: names.map((_, a) => names.map((__, b) => (a === b ? null : shareOf([between(a, b)])))),
      annotators: names.map((name, a) => ({
        name,
        items: this.#items[a] ?? 0,
        agreement: shareOf([...names.keys()].flatMap((b) => (a === b ? [] : between(a, b)))),
        benchmarkItems: between(a, a).items,
        accuracy: shareOf([between(a, a)]),
      })),
    };
  }
}
