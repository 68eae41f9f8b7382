import { counted, formatCount } from '../../../shared/text.ts';
import type { Check } from '../check.ts';
import { examplesOf, labelQuery, labelUses } from '../drafts.ts';

/** A label is rare if it has fewer objects than this, and the others have on average this many times more. */
const [ENOUGH, FACTOR] = [20, 10];

export const rareLabel: Check = {
  id: 'rare-label',
  group: 'Labels',
  title: 'Rare label',
  severity: 'info',
  why: 'A class cannot be learnt or scored from so few examples. Label more of it, or merge it into another.',
  inDataset({ items }) {
    const uses = [...labelUses(items)].sort(([, a], [, b]) => a.count - b.count);
    const total = uses.reduce((sum, [, { count }]) => sum + count, 0);
    return uses.flatMap(([label, use]) => {
      const usual = (total - use.count) / (uses.length - 1 || 1);
      if (use.count >= ENOUGH || use.count * FACTOR > usual) return [];
      return {
        items: use.items,
        identity: label,
        message: `"${label}" has ${counted(use.count, 'object')}, where the other labels average ${formatCount(Math.round(usual))}.`,
        exhibits: examplesOf(label, use.items, 3),
        query: labelQuery(label),
      };
    });
  },
};
