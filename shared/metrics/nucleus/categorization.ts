import { UserError } from '../../errors.ts';
import { kindOf } from '../../model/dataset.ts';
import type { Annotation } from '../../model/dataset.ts';
import { listSome } from '../../text.ts';
import type { Arguments } from '../arguments.ts';
import { filtered } from '../filters.ts';
import { weightedMean } from '../metric.ts';
import type { Sample } from '../metric.ts';

/** One class on one item: whether it is true there, and whether it was predicted. */
export interface Outcome {
  taxonomy: string;
  label: string;
  isTrue: boolean;
  isPredicted: boolean;
}

const taxonomyOf = ({ attributes }: Annotation): string => JSON.stringify(attributes?.taxonomy_name ?? null);

/** A taxonomy counts on an item only if both sides have it there. */
export function categoryOutcomes(whole: Sample, args: Arguments): Outcome[] {
  const { truth, predictions } = filtered(
    whole,
    args,
    (each) => kindOf(each) === 'tag' && each.label !== undefined,
  );
  const guesses = Map.groupBy(predictions, taxonomyOf);
  return [...Map.groupBy(truth, taxonomyOf)].flatMap(([taxonomy, tags]) => {
    const given = guesses.get(taxonomy)?.toSorted((a, b) => (b.score ?? 1) - (a.score ?? 1)) ?? [];
    // A classifier may list its runners-up. Against one true class, only its first choice is its answer.
    const isSingle = tags.length === 1 && args.f1_method !== 'samples' && given[0]?.score !== given[1]?.score;
    const [wanted, found] = [
      new Set(tags.map(({ label }) => label)),
      new Set(given.slice(0, isSingle ? 1 : undefined).map(({ label }) => label)),
    ];
    return given.length === 0
      ? []
      : [...new Set([...wanted, ...found])].map((label = '') => ({
          taxonomy,
          label,
          isTrue: wanted.has(label),
          isPredicted: found.has(label),
        }));
  });
}

function f1Of(outcomes: readonly Outcome[]): number {
  const right = outcomes.filter(({ isTrue, isPredicted }) => isTrue && isPredicted).length;
  return right && (2 * right) / (outcomes.length + right);
}

function positiveLabel(outcomes: Outcome[], given: string | undefined): string {
  const labels = [...new Set(outcomes.map(({ label }) => label))];
  const label =
    given ?? (labels.length <= 2 ? labels.find((each) => /^(1|true|yes|positive)$/i.test(each)) : undefined);
  if (label !== undefined || labels.length === 0) return label ?? '';
  throw new UserError(
    `Binary F1 needs to know the positive class. Give "pos_label", one of: ${listSome(labels, 8)}.`,
  );
}

export function categoryF1(items: Outcome[][], { f1_method, pos_label }: Arguments): number {
  const all = items.flat();
  if (f1_method === 'micro') return f1Of(all);
  if (f1_method === 'samples')
    return weightedMean(
      items.map((outcomes) => ({ value: f1Of(outcomes), weight: Math.sign(outcomes.length) })),
    );
  if (f1_method === 'binary') {
    const positive = positiveLabel(all, pos_label);
    return f1Of(all.filter(({ label }) => label === positive));
  }
  const classes = [...Map.groupBy(all, ({ taxonomy, label }) => taxonomy + label).values()];
  return weightedMean(
    classes.map((outcomes) => ({
      value: f1Of(outcomes),
      weight: f1_method === 'weighted' ? outcomes.filter(({ isTrue }) => isTrue).length : 1,
    })),
  );
}
