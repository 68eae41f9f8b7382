import { DatumaroCounter } from '../../../shared/stats/datumaro.ts';
import { rangeTitle } from '../../../shared/stats/bins.ts';
import type { Bin, Statistics } from '../../../shared/stats/statistics.ts';
import { counted, listSome, percent } from '../../../shared/text.ts';
import { pixelStatisticsOf, statisticsOf } from '../../operations/measure-dataset.ts';
import type { PixelStatistics } from '../../operations/measure-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { printJson, remark, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface StatsFlags extends InputOptions {
  imageStats: boolean;
  json?: boolean;
}

const BAR = 30;
const SHADES = ' ░▒▓█';

function datumaroImageKeys({ items, subsets }: Statistics, { channels, repeated }: PixelStatistics): object {
  const ofSubset = ({ name, items: count }: Statistics['subsets'][number]): [string, object] => {
    const own = channels.find(({ subset }) => subset === name);
    return [
      name,
      { 'images count': count, 'image mean': own?.mean ?? 'n/a', 'image std': own?.deviation ?? 'n/a' },
    ];
  };
  return {
    dataset: {
      'images count': items,
      'unique images count': items - repeated.reduce((extra, group) => extra + group.length - 1, 0),
      'repeated images count': repeated.length,
      'repeated images': repeated,
    },
    subsets: Object.fromEntries(subsets.map(ofSubset)),
  };
}

function bars(heading: [string, string], bins: Bin[], isWhole = false): string[] {
  const most = Math.max(...bins.map(({ count }) => count));
  const rows = bins.map((bin) => [
    rangeTitle(bin, isWhole),
    bin.count,
    '█'.repeat(Math.ceil((BAR * bin.count) / most)),
  ]);
  return bins.length > 0 ? [table([...heading, ''], rows)] : [];
}

function heatMap({ positions }: Statistics): string[] {
  const most = Math.max(...positions.flat());
  const shade = (count: number): string =>
    (SHADES[Math.ceil((count / most) * (SHADES.length - 1))] ?? '').repeat(2);
  return most > 0
    ? [['Centres of objects', ...positions.map((row) => `│${row.map(shade).join('')}│`)].join('\n')]
    : [];
}

function sections(statistics: Statistics, pixels?: PixelStatistics): string[] {
  const { subsets, labels, attributes, together, sizes, otherSizes } = statistics;
  const names = subsets.map(({ name }) => name);
  const allPixels = labels.reduce((sum, label) => sum + label.pixels, 0);
  const pairs = together.labels
    .flatMap((a, i) =>
      together.labels.slice(0, i).map((b, j) => [`${b} and ${a}`, together.counts[i]?.[j] ?? 0] as const),
    )
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1]);
  const rgb = (values: number[]): string => values.map((value) => value.toFixed(2)).join(', ');
  const tables: Parameters<typeof table>[] = [
    [['Subset', 'Items'], subsets.map(({ name, items }) => [name, items])],
    [
      ['Label', ...names, 'Images', 'Pixels'],
      labels.map((label) => [
        label.name,
        ...label.counts,
        label.items,
        percent(label.pixels / (allPixels || 1)),
      ]),
    ],
    [
      ['Attribute', 'Value', ...names],
      attributes.flatMap(({ name, values }) => values.map((value) => [name, value.name, ...value.counts])),
    ],
    [['Labels together', 'Images'], pairs.slice(0, 10)],
    [
      ['Image size', 'Images'],
      [
        ...sizes.map(({ width, height, count }) => [`${width} × ${height}`, count]),
        ...(otherSizes > 0 ? [['other', otherSizes]] : []),
      ],
    ],
    [
      ['Channels', 'Mean (R, G, B)', 'Deviation'],
      pixels?.channels.map(({ subset, mean, deviation }) => [subset ?? 'all', rgb(mean), rgb(deviation)]) ??
        [],
    ],
  ];
  return [
    ...tables.flatMap(([heading, rows]) => ([...rows].length > 0 ? table(heading, rows) : [])),
    ...bars(['Objects per image', 'Images'], statistics.objectsPerImage, true),
    ...bars(['Area in pixels', 'Objects'], statistics.areas),
    ...bars(['Width over height', 'Objects'], statistics.aspects),
    ...heatMap(statistics),
  ];
}

export function stats(input: string, flags: StatsFlags): Promise<void> {
  const task = terminalTask();
  return openInput(input, { ...flags, followsDisk: flags.imageStats }, task, async ({ dataset, notices }) => {
    remarkOn(notices);
    const datumaro = flags.json ? new DatumaroCounter(dataset.labels) : undefined;
    const statistics = await statisticsOf(dataset, task, (item) => datumaro?.add(item));
    const pixels = flags.imageStats ? await pixelStatisticsOf(dataset, task) : undefined;
    const unmeasured = pixels?.unmeasured ?? [];
    if (unmeasured.length > 0)
      remark(
        `warning: The channel figures leave out ${counted(unmeasured.length, 'missing or unreadable image')} (${listSome(unmeasured)}).`,
      );
    if (datumaro) {
      const imageKeys = pixels && datumaroImageKeys(statistics, pixels);
      return printJson({
        ...imageKeys,
        ...datumaro.result(),
        plumbline: { ...statistics, channels: pixels?.channels },
      });
    }
    const { items, annotations, unannotated } = statistics;
    const totals = `${input}: ${counted(items, 'item')}, ${counted(annotations, 'annotation')}, ${counted(unannotated, 'item')} with none`;
    say([totals, ...sections(statistics, pixels)].join('\n\n'));
  });
}
