// A model's output that is only files, matched to a dataset's items and labels.
import { UserError } from '../../shared/errors.ts';
import type { Annotation, Dataset, Item, Label } from '../../shared/model/dataset.ts';
import { Glance } from '../../shared/metrics/glance.ts';
import { matchLabels } from '../../shared/metrics/match-labels.ts';
import type { KnownLabel } from '../../shared/metrics/match-labels.ts';
import type { Notice } from '../../shared/model/reports.ts';
import { warning } from '../../shared/model/reports.ts';
import { counted, fold, listSome } from '../../shared/text.ts';
import { baseName } from '../formats/files/paths.ts';
import { denormalize } from '../formats/reading/denormalize.ts';

export const knownLabels = (labels: readonly Label[]): KnownLabel[] =>
  labels.flatMap(({ name, sourceId, isGap, formerNames }, index) =>
    isGap ? [] : { name, sourceId, index, formerNames },
  );

export const unmatchedItems = (names: string[]): Notice[] =>
  names.length === 0
    ? []
    : [
        warning(
          `The truth has nothing for ${counted(names.length, 'item')} (${listSome(names)}), so those predictions were left out.`,
        ),
      ];

export const unmatchedLabels = (names: string[]): Notice[] =>
  names.length === 0
    ? []
    : [
        warning(
          `The truth lacks ${counted(names.length, 'label')} of the model's (${listSome(names)}), so those predictions can hit nothing.`,
        ),
      ];

export function ambiguous(name: string, first: string, second: string): UserError {
  return new UserError(
    `The predictions for ${name} fit both ${first} and ${second}. Say which items the run is about, as with --where "subset = val".`,
  );
}

/** The names under which an item is looked for, the surest first. One of results has only an id. */
function cluesOf({ key, name, subset, sourceId, externalId }: Item, isTruth: boolean): string[] {
  const stem = fold(baseName(name));
  if (!isTruth && name === '') return [`id ${sourceId}`];
  const ids = isTruth
    ? [sourceId, stem, /^\d+$/.test(stem) ? Number(stem) : undefined, externalId]
    : [externalId];
  return [
    `key ${fold(key)}`,
    `name ${subset} ${fold(name)}`,
    `name ${fold(name)}`,
    `stem ${stem}`,
    ...ids.flatMap((id) => (id === undefined ? [] : `id ${id}`)),
  ];
}

export class RunFiles {
  readonly #truthOf = new Map<Item, string>();
  readonly #byKey = new Map<string, Item>();
  readonly #items: Item[];
  readonly #labels: ReturnType<typeof matchLabels>;

  constructor(run: Dataset, truth: Dataset) {
    this.#items = [...run.items()];
    const truths = new Map<string, string[]>();
    for (const item of truth.items()) {
      for (const clue of new Set(cluesOf(item, true)))
        truths.set(clue, [...(truths.get(clue)?.slice(0, 1) ?? []), item.key]);
      if (item.sourceId !== undefined)
        truths.set(`source ${item.sourceId}`, [...(truths.get(`source ${item.sourceId}`) ?? []), item.key]);
    }
    for (const item of this.#items) {
      const clues = [
        ...(item.name === '' ? [`source ${item.sourceId}`] : []),
        ...cluesOf(item, false).map((clue) => (item.name === '' ? fold(clue) : clue)),
      ];
      const [key, another] = clues.map((clue) => truths.get(clue)).find(Boolean) ?? [];
      if (key !== undefined && another !== undefined && item.annotations.length > 0)
        throw ambiguous(item.key, key, another);
      if (key === undefined || another !== undefined) continue;
      const earlier = this.#byKey.get(key);
      this.#truthOf.set(item, key);
      this.#byKey.set(
        key,
        earlier ? { ...earlier, annotations: [...earlier.annotations, ...item.annotations] } : item,
      );
    }
    const glance = new Glance();
    for (const item of truth.items()) {
      if (glance.isFull) break;
      glance.add(item.annotations, this.#inTruthPixels(item));
    }
    this.#labels = matchLabels(run.labels, knownLabels(truth.labels), glance);
  }

  /** Items of the run that the truth lacks. */
  get strays(): Item[] {
    return this.#items.filter((item) => !this.#truthOf.has(item) && item.annotations.length > 0);
  }

  covers({ key }: Item): boolean {
    return this.#byKey.has(key);
  }

  /** In the truth's labels and pixels. */
  predictionsOn(truth: Item): Annotation[] {
    return this.inTruthLabels(this.#inTruthPixels(truth));
  }

  #inTruthPixels(truth: Item): Annotation[] {
    const own = this.#byKey.get(truth.key);
    if (
      own?.annotations.length &&
      Boolean(own.normalized) !== Boolean(truth.normalized) &&
      !truth.size &&
      truth.annotations.length > 0
    )
      throw new UserError(
        `${truth.key}: One side is in pixels and the other in shares, and the image is not there to tell its size. Add the image.`,
      );
    return (own?.annotations ?? []).map((each) =>
      own?.normalized && truth.size ? denormalize(each, truth.size) : each,
    );
  }

  inTruthLabels(annotations: Annotation[]): Annotation[] {
    return annotations.map((each) => ({
      ...each,
      label: this.#labels.matches.get(each.label ?? '')?.name ?? each.label,
    }));
  }

  remarks(reportsStrays: boolean): Notice[] {
    const { matches, remarks } = this.#labels;
    const all = this.#items.flatMap(({ annotations }) => annotations);
    const unknown = new Set(
      all.flatMap(({ label }) => (label === undefined || matches.has(label) ? [] : label)),
    );
    const unscored = all.filter(({ score, shape }) => score === undefined && shape?.kind !== 'mask').length;
    return [
      ...remarks.map(warning),
      ...unmatchedItems(reportsStrays ? this.strays.map(({ key }) => key) : []),
      ...unmatchedLabels([...unknown]),
      ...(unscored > 0
        ? [
            warning(
              `${counted(unscored, 'prediction has', 'predictions have')} no confidence, which counts as 1.`,
            ),
          ]
        : []),
    ];
  }
}
