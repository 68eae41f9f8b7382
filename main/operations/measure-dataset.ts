import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { StatisticsCounter } from '../../shared/stats/statistics.ts';
import type { ChannelStatistics, Statistics } from '../../shared/stats/statistics.ts';
import type { Task } from '../jobs/task.ts';
import type { ChannelSums } from '../media/decoder/inspect.ts';

export async function statisticsOf(
  dataset: Dataset,
  task: Task,
  alsoCount?: (item: Item) => void,
): Promise<Statistics> {
  const counter = new StatisticsCounter();
  task.begin('Counting');
  for (const item of dataset.items()) {
    counter.add(item);
    alsoCount?.(item);
    if (task.advance()) await task.breathe();
  }
  return counter.result(dataset.labels);
}

function pooled(images: ChannelSums[]): Omit<ChannelStatistics, 'subset'> {
  const total = (of: (sums: ChannelSums) => number | undefined): number =>
    images.reduce((sum, image) => sum + (of(image) ?? 0), 0);
  const pixels = total((image) => image.pixels);
  const mean = [0, 1, 2].map((channel) => total(({ sums }) => sums[channel]) / pixels);
  const deviation = mean.map((each, channel) =>
    Math.sqrt(
      Math.max(0, total(({ squares }) => squares[channel]) - pixels * each ** 2) / Math.max(1, pixels - 1),
    ),
  );
  return { images: images.length, mean, deviation };
}

export interface PixelStatistics {
  /** For all subsets together, and then for each. Those with no readable image are left out. */
  channels: ChannelStatistics[];
  /** Groups of items whose files are the same, each as its name and subset. */
  repeated: [name: string, subset: string][][];
  /** Keys of the items that could not be measured. */
  unmeasured: string[];
}

export async function pixelStatisticsOf(dataset: Dataset, task: Task): Promise<PixelStatistics> {
  const [{ sumChannels }, { LookCache }] = await Promise.all([
    import('../media/looks/inspect-files.ts'),
    import('../project/look-cache.ts'),
  ]);
  const items: Pick<Item, 'key' | 'name' | 'subset' | 'file'>[] = [];
  for (const { key, name, subset, file, kind } of dataset.items())
    if (kind === 'image') items.push({ key, name, subset, file });
  const cache = new LookCache();
  const found = await sumChannels(
    items.flatMap(({ file }) => file ?? []),
    cache,
    task,
  ).finally(() => cache.close());
  const measured = items.flatMap((item) => {
    const sums = found.get(item.file ?? '');
    return sums && !('problem' in sums) ? { ...item, ...sums } : [];
  });
  const keys = new Set(measured.map(({ key }) => key));
  const subsets = [...Map.groupBy(measured, ({ subset }) => subset)].sort(
    (a, b) => b[1].length - a[1].length,
  );
  return {
    channels:
      measured.length === 0
        ? []
        : [pooled(measured), ...subsets.map(([subset, images]) => ({ subset, ...pooled(images) }))],
    repeated: [...Map.groupBy(measured, ({ content }) => content).values()]
      .filter((group) => group.length > 1)
      .map((group) => group.map(({ name, subset }) => [name, subset])),
    unmeasured: items.flatMap(({ key }) => (keys.has(key) ? [] : key)),
  };
}
