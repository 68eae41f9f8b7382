import type { Size } from '../../../shared/model/dataset.ts';
import { quartilesOf } from '../../../shared/stats/quantiles.ts';
import type { Check } from '../check.ts';
import { removal, showSize } from '../drafts.ts';

const FEWEST = 5;
/** How many times beyond the middle half of the dataset an image's side, or its elongation, must be. */
const [SCALE, SHAPE] = [3, 2.2];

const sideOf = ({ width, height }: Size): number => Math.sqrt(width * height);
/** Portrait and landscape count alike. */
const elongationOf = ({ width, height }: Size): number => Math.max(width / height, height / width);

export const oddSize: Check = {
  id: 'odd-size',
  group: 'Media',
  title: 'Odd size',
  severity: 'info',
  why: 'Resized to the model’s input, it is stretched or scaled far more than the rest. It may be an icon, a banner or a stray file.',
  inDataset({ items }) {
    const sized = items.flatMap((item) =>
      item.size && item.kind === 'image' ? { item, size: item.size } : [],
    );
    if (sized.length < FEWEST) return [];
    const usual = (measure: (size: Size) => number): ReturnType<typeof quartilesOf> =>
      quartilesOf(sized.map(({ size }) => measure(size)));
    const [sides, shapes] = [usual(sideOf), usual(elongationOf)];
    const typical = showSize({
      width: usual(({ width }) => width).median,
      height: usual(({ height }) => height).median,
    });
    return sized.flatMap(({ item, size }) => {
      const side = sideOf(size);
      const how =
        side * SCALE < sides.low
          ? 'smaller'
          : side > sides.high * SCALE
            ? 'larger'
            : elongationOf(size) > shapes.high * SHAPE && 'narrower';
      return how
        ? {
            items: [item],
            message: `At ${showSize(size)}, it is far ${how} than the usual ${typical}.`,
            fixes: [removal(item)],
          }
        : [];
    });
  },
};
