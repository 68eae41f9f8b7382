import { quartilesOf } from '../../../shared/stats/quantiles.ts';
import type { Check, Draft } from '../check.ts';

const FEWEST = 10;
/** Its area must be this many times the class's median, or that many times less, and far beyond the class's spread. */
const LEAST_FACTOR = 8;
const SPREADS = 3;

const times = (factor: number): string => `${Number(factor.toPrecision(2))} times`;

export const sizeOutlier: Check = {
  id: 'size-outlier',
  group: 'Shapes',
  title: 'Unusual object size',
  severity: 'info',
  why: 'An object far from its class’s size is often a slip of the mouse or a wrong label.',
  inDataset({ items }) {
    const areas = new Map<string | undefined, number[]>();
    for (const { objects } of items)
      for (const { label, area } of objects)
        if (area > 0) (areas.get(label) ?? areas.set(label, []).get(label))?.push(Math.log(area));
    const usual = new Map([...areas].map(([label, logs]) => [label, quartilesOf(logs)]));
    const drafts = items.flatMap((item) =>
      item.objects.flatMap(({ id, label, area }): Draft[] => {
        const { count = 0, low = 0, median = 0, high = 0 } = usual.get(label) ?? {};
        const size = Math.log(area);
        const factor = Math.exp(Math.abs(size - median));
        const isFar = Math.max(low - size, size - high) > SPREADS * (high - low);
        if (area === 0 || count < FEWEST || factor < LEAST_FACTOR || !isFar) return [];
        return [
          {
            items: [item],
            identity: `${item.id} ${area.toPrecision(4)}`,
            message: `This "${label ?? 'object'}" is ${times(factor)} ${size < median ? 'smaller' : 'larger'} in area than most.`,
            score: factor,
            exhibits: [{ itemId: item.id, objectIds: [id] }],
            fixes: [{ type: 'delete', objectIds: [id] }],
          },
        ];
      }),
    );
    return drafts.sort((a, b) => (b.score ?? 0) - (a.score ?? 0)).map(({ score, ...draft }) => draft);
  },
};
