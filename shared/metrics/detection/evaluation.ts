import { COCO_RECALLS, Curve, mean, VOC_RECALLS } from './curve.ts';
import {
  ALWAYS_IGNORED,
  capOf,
  IGNORED_SHIFT,
  isIgnored,
  RANGES,
  SLOTS,
  THRESHOLDS,
  VOC_SLOT,
} from './match.ts';
import type { MatchedItem } from './match.ts';
import type { IouType } from './objects.ts';
import { highestFirst } from './ranking.ts';

/** How many times each image counts: 0 leaves it out, and a bootstrap draws it again. */
export type Weights = ArrayLike<number>;

/** For each threshold. `recalls` is by cap too: 1, 10 and the largest. */
interface ClassScore {
  precisions: number[];
  recalls: number[][];
}

export interface CocoScores {
  /** In pycocotools' order, with -1 where there was nothing to find. */
  stats: number[];
  /** Null for a class with no truth. */
  perClass: (number | null)[];
  perClassAt50: (number | null)[];
}

export interface VocScores {
  allPoints: (number | null)[];
  elevenPoints: (number | null)[];
}

const BOX_STATS = [
  'AP',
  'AP50',
  'AP75',
  'AP small',
  'AP medium',
  'AP large',
  'AR1',
  'AR10',
  'AR100',
  'AR small',
  'AR medium',
  'AR large',
];
const KEYPOINT_STATS = [
  'AP',
  'AP50',
  'AP75',
  'AP medium',
  'AP large',
  'AR',
  'AR50',
  'AR75',
  'AR medium',
  'AR large',
];
export const statNames = (type: IouType): string[] => (type === 'keypoints' ? KEYPOINT_STATS : BOX_STATS);

export const meanOfClasses = (values: readonly (number | null)[]): number =>
  mean(values.filter((value) => value !== null));

const SMALL_CAPS = [1, 10];

/** All detections of a dataset, ranked once. A change to one image's truth then costs that image and its classes. */
export class Evaluation {
  readonly type: IouType;
  readonly labelCount: number;
  /** In the order that breaks ties, which for COCO is by rising image id. */
  readonly items: MatchedItem[];
  /** Detections are numbered through all images. Each image's first has this number. */
  readonly firsts: Int32Array;
  /** Those numbers, the surest first. */
  readonly ranking: Int32Array;
  readonly scores: Float64Array;
  readonly labels: Int32Array;
  /** The rest is laid out class by class and the surest first, as it is read. */
  readonly #classStarts: Int32Array;
  readonly #places: Int32Array;
  readonly #owners: Int32Array;
  readonly #turns: Int32Array;
  readonly #outcomes: Int32Array[];
  readonly #known = new Map<number, (ClassScore | undefined)[]>();

  constructor(type: IouType, labelCount: number, items: MatchedItem[]) {
    [this.type, this.labelCount, this.items] = [type, labelCount, items];
    const firsts = (this.firsts = new Int32Array(items.length + 1));
    items.forEach(({ order }, index) => (firsts[index + 1] = (firsts[index] as number) + order.length));
    const count = firsts[items.length] as number;
    const [scores, labels] = ([this.scores, this.labels] = [new Float64Array(count), new Int32Array(count)]);
    items.forEach(({ detections }, index) => {
      scores.set(detections.scores, firsts[index]);
      labels.set(detections.labels, firsts[index]);
    });
    const ranking = (this.ranking = highestFirst(scores));
    const starts = (this.#classStarts = new Int32Array(labelCount + 1));
    for (let i = 0; i < count; i++) (starts[(labels[i] as number) + 1] as number)++;
    for (let label = 1; label <= labelCount; label++)
      (starts[label] as number) += starts[label - 1] as number;
    const [next, places] = [starts.slice(), (this.#places = new Int32Array(count))];
    for (let i = 0; i < count; i++)
      places[ranking[i] as number] = (next[labels[ranking[i] as number] as number] as number)++;
    [this.#owners, this.#turns] = [new Int32Array(count), new Int32Array(count)];
    this.#outcomes = Array.from({ length: SLOTS }, () => new Int32Array(count));
    items.forEach((item, index) => this.#lay(item, index));
  }

  /** Takes an image that was matched anew. False if its detections differ too, which calls for a new ranking. */
  replace(index: number, item: MatchedItem): boolean {
    const old = this.items[index];
    const isSame = (column: 'labels' | 'scores'): boolean =>
      item.detections[column].every((value, d) => value === old?.detections[column][d]);
    if (old?.order.length !== item.order.length || !isSame('labels') || !isSame('scores')) return false;
    const hasSameAreas = item.detections.areas.every((area, d) => area === old.detections.areas[d]);
    for (const label of [
      ...old.truth.labels,
      ...item.truth.labels,
      ...(hasSameAreas ? [] : item.detections.labels),
    ])
      this.#known.delete(label);
    this.items[index] = item;
    this.#lay(item, index);
    return true;
  }

  coco(weights?: Weights): CocoScores {
    const truths = Array.from({ length: RANGES }, (_, range) => this.truthCounts(range, weights));
    const classes = Array.from({ length: this.labelCount }, (_, label) => {
      const scores =
        (!weights && this.#known.get(label)) ||
        truths.map((counts, range) => this.#score(label, range, counts[label] as number, weights));
      if (!weights) this.#known.set(label, scores);
      return scores;
    });
    const over = (range: number, pick: (score: ClassScore) => number[], level?: number): number =>
      mean(
        classes.flatMap((scores) =>
          scores[range] ? pick(scores[range]).filter((_, each) => each === (level ?? each)) : [],
        ),
      );
    const ap = (range: number, level?: number): number => over(range, ({ precisions }) => precisions, level);
    const ar = (range: number, cap: number, level?: number): number =>
      over(range, ({ recalls }) => recalls[cap] as number[], level);
    return {
      stats:
        this.type === 'keypoints'
          ? [ap(0), ap(0, 0), ap(0, 5), ap(2), ap(3), ar(0, 2), ar(0, 2, 0), ar(0, 2, 5), ar(2, 2), ar(3, 2)]
          : [
              ap(0),
              ap(0, 0),
              ap(0, 5),
              ap(1),
              ap(2),
              ap(3),
              ar(0, 0),
              ar(0, 1),
              ar(0, 2),
              ar(1, 2),
              ar(2, 2),
              ar(3, 2),
            ],
      perClass: classes.map(([all]) => (all ? mean(all.precisions) : null)),
      perClassAt50: classes.map(([all]) => all?.precisions[0] ?? null),
    };
  }

  /** COCO's AP and AP50 alone, which is a quarter of the work. */
  averagePrecision(weights: Weights): [ap: number, ap50: number] {
    const classes = [...this.truthCounts(0, weights)].flatMap(
      (truths, label) => this.#score(label, 0, truths, weights) ?? [],
    );
    return [
      mean(classes.flatMap(({ precisions }) => precisions)),
      mean(classes.map(({ precisions }) => precisions[0] as number)),
    ];
  }

  /** For items that were matched by VOC's rules too. */
  voc(weights?: Weights): VocScores {
    const classes = [...this.truthCounts(VOC_SLOT, weights)].map((truths, label) =>
      truths > 0
        ? { truths, curve: this.#curves(label, VOC_SLOT, Infinity, weights).curves[0] as Curve }
        : undefined,
    );
    return {
      allPoints: classes.map((each) => each?.curve.area(each.truths) ?? null),
      elevenPoints: classes.map((each) => each?.curve.meanPrecisionAt(VOC_RECALLS, each.truths) ?? null),
    };
  }

  /** By label, without the ignored. */
  truthCounts(slot: number, weights?: Weights): Float64Array {
    const counts = new Float64Array(this.labelCount);
    this.items.forEach(({ truth }, index) => {
      const weight = weights?.[index] ?? 1;
      for (let t = 0; weight > 0 && t < truth.labels.length; t++)
        if (!isIgnored(truth, t, slot)) (counts[truth.labels[t] as number] as number) += weight;
    });
    return counts;
  }

  #lay({ turns, outcomes }: MatchedItem, index: number): void {
    const first = this.firsts[index] as number;
    for (let d = 0; d < turns.length; d++) {
      const place = this.#places[first + d] as number;
      this.#owners[place] = index;
      this.#turns[place] = turns[d] as number;
      for (let slot = 0; slot < SLOTS; slot++)
        (this.#outcomes[slot] as Int32Array)[place] = outcomes[SLOTS * d + slot] as number;
    }
  }

  #curves(
    label: number,
    slot: number,
    cap: number,
    weights?: Weights,
  ): { curves: Curve[]; earlyHits: number[][] } {
    const curves = THRESHOLDS.map(() => new Curve());
    const earlyHits = SMALL_CAPS.map(() => THRESHOLDS.map(() => 0));
    const [outcomes, turns, owners] = [this.#outcomes[slot] as Int32Array, this.#turns, this.#owners];
    // Most detections are false at every threshold, and are counted once for them all.
    let plainlyFalse = 0;
    const alsoFalse = new Float64Array(THRESHOLDS.length);
    for (
      let at = this.#classStarts[label] as number, end = this.#classStarts[label + 1] as number;
      at < end;
      at++
    ) {
      const outcome = outcomes[at] as number;
      const turn = turns[at] as number;
      const weight = weights ? (weights[owners[at] as number] as number) : 1;
      if (outcome === ALWAYS_IGNORED || weight === 0 || turn >= cap) continue;
      if (outcome === 0) plainlyFalse += weight;
      for (let level = 0; outcome !== 0 && level < THRESHOLDS.length; level++) {
        if ((outcome >> level) & 1) {
          (curves[level] as Curve).addHit(plainlyFalse + (alsoFalse[level] as number), weight);
          for (let small = 0; small < SMALL_CAPS.length; small++)
            if (turn < (SMALL_CAPS[small] as number))
              ((earlyHits[small] as number[])[level] as number) += weight;
        } else if (!((outcome >> (level + IGNORED_SHIFT)) & 1)) (alsoFalse[level] as number) += weight;
      }
    }
    return { curves, earlyHits };
  }

  #score(label: number, range: number, truths: number, weights?: Weights): ClassScore | undefined {
    if (truths === 0) return undefined;
    const { curves, earlyHits } = this.#curves(label, range, capOf(this.type), weights);
    return {
      precisions: curves.map((curve) => curve.meanPrecisionAt(COCO_RECALLS, truths)),
      recalls: [...earlyHits, curves.map(({ hits }) => hits)].map((counts) =>
        counts.map((hits) => hits / truths),
      ),
    };
  }
}
