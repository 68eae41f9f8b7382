import { createHash } from 'node:crypto';
import { UserError } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import { mapItems } from '../../shared/model/dataset.ts';

/** Each subset's name and its part of the whole, in any unit. */
export type Shares = Readonly<Record<string, number>>;

/** As parts of 1. */
export function checkedShares(shares: Shares): [name: string, share: number][] {
  const entries = Object.entries(shares);
  const total = entries.reduce((sum, [, share]) => sum + share, 0);
  if (
    entries.some(([name, share]) => name.trim() === '' || !(share >= 0)) ||
    ![1, 100].some((whole) => Math.abs(total - whole) < 0.011 * whole)
  )
    throw new UserError(
      'A split needs named subsets whose shares add up to 1 or to 100, such as train:0.8 and val:0.2.',
    );
  return entries.map(([name, share]) => [name, share / total]);
}

/** It depends on nothing else, so a dataset that grows keeps nearly all its items where they were. */
export const lotOf = (key: string, seed: number): number =>
  createHash('sha1').update(`${seed} ${key}`).digest().readUIntBE(0, 6);

export function randomSplit(dataset: Dataset, shares: Shares, seed = 0): Dataset {
  const parts = checkedShares(shares);
  const lots = Float64Array.from(dataset.items(), ({ key }) => lotOf(key, seed)).sort();
  let sum = 0;
  const ends = parts.map(([, share]) => lots[Math.round((sum += share) * lots.length)] ?? Infinity);
  const subsetOf = (lot: number): string => parts[ends.findIndex((end) => lot < end)]?.[0] ?? '';
  return {
    ...mapItems(dataset, (item) => ({ ...item, subset: subsetOf(lotOf(item.key, seed)) })),
    subsets: parts.map(([name]) => name),
  };
}
