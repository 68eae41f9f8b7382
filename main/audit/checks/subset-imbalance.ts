import { counted, listSome, percent } from '../../../shared/text.ts';
import type { Check, Draft } from '../check.ts';
import { examplesOf, isTraining, labelQuery, labelUses } from '../drafts.ts';

/** The shares must differ by this factor, and by this many standard errors, so that chance is no explanation. */
const [LEAST_FACTOR, LEAST_ERRORS] = [2.5, 3.5];

const MOST_NAMED_APART = 5;

function differs(hits: number, size: number, allHits: number, total: number): boolean {
  const [share, rest, pooled] = [hits / size, (allHits - hits) / (total - size), allHits / total];
  const error = Math.sqrt(pooled * (1 - pooled) * (1 / size + 1 / (total - size)));
  // Counts are whole, so half an item of the difference proves nothing.
  const gap = Math.abs(share - rest) - 0.5 / Math.min(size, total - size);
  return gap > LEAST_ERRORS * error && Math.max(share, rest) >= LEAST_FACTOR * Math.min(share, rest);
}

export const subsetImbalance: Check = {
  id: 'subset-imbalance',
  group: 'Labels',
  title: 'Uneven subsets',
  severity: 'info',
  why: 'Scores on a subset whose classes differ from the training set’s say little about the model.',
  inDataset({ items }) {
    // Items are counted and not objects, which come in crowds.
    const labelled = items.filter(({ objects }) => objects.length > 0);
    const subsets = [...Map.groupBy(labelled, ({ subset }) => subset)].map(([name, members]) => ({
      name,
      size: members.length,
    }));
    if (subsets.length < 2) return [];
    const training = subsets.find(({ name }) => isTraining(name));
    const drafts = [...labelUses(labelled)].flatMap(([label, use]): Draft[] => {
      const found = Map.groupBy(use.items, ({ subset }) => subset);
      const hitsIn = (name: string): number => found.get(name)?.length ?? 0;
      const about = {
        items: use.items,
        identity: label,
        exhibits: examplesOf(label, use.items, 3),
        query: labelQuery(label),
      };
      if (training && ![...found.keys()].some(isTraining)) {
        const message = `"${label}" is on ${counted(use.items.length, 'item')} of ${[...found.keys()].join(', ')}, and on none of ${training.name}.`;
        return [{ ...about, severity: 'warning', message }];
      }
      if (!subsets.some(({ name, size }) => differs(hitsIn(name), size, use.items.length, labelled.length)))
        return [];
      const shares = subsets
        .slice(0, 6)
        .map(({ name, size }) => `${percent(hitsIn(name) / size)} of ${name}`);
      return [{ ...about, message: `"${label}" is on ${shares.join(', ')}.` }];
    });
    const untrained = drafts.filter(({ severity }) => severity === 'warning');
    if (untrained.length <= MOST_NAMED_APART) return drafts;
    const labels = untrained.map(({ identity = '' }) => identity);
    const together: Draft = {
      items: [...new Set(untrained.flatMap((draft) => draft.items))],
      identity: JSON.stringify(labels.toSorted()),
      severity: 'warning',
      message: `${counted(labels.length, 'label')} are on no item of ${training?.name}: ${listSome(labels, 8)}.`,
      exhibits: untrained.slice(0, 3).flatMap(({ exhibits = [] }) => exhibits.slice(0, 1)),
      query: labelQuery(...labels),
    };
    return [together, ...drafts.filter((draft) => !untrained.includes(draft))];
  },
};
