import { AgreementCounter } from '../../shared/consensus/agreement.ts';
import { mergeItem, votedValues } from '../../shared/consensus/merge-item.ts';
import type { ConflictType, ConsensusSettings } from '../../shared/consensus/merge-item.ts';
import type { MergeReport } from '../../shared/consensus/report.ts';
import { checkSettings, reportOf } from '../../shared/consensus/report.ts';
import { UserError } from '../../shared/errors.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import { changed } from '../../shared/model/links.ts';
import { firstFree, fold, listSome } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { alignedItems } from './diff.ts';

function united(datasets: readonly Dataset[], items: Item[]): Dataset {
  const labels = Map.groupBy(
    datasets.flatMap((dataset) => dataset.labels),
    ({ name }) => name,
  );
  const ids = new Set<unknown>();
  const keys = new Set<string>();
  const isNew = (seen: Set<unknown>, id: unknown): boolean => seen.size < seen.add(id).size;
  const labelIds = new Set<unknown>();
  const distinct = items.map((item) => {
    const key = firstFree(item.key, (each) => keys.has(fold(each)));
    keys.add(fold(key));
    return {
      ...item,
      key,
      sourceId: isNew(ids, `${item.subset} ${item.sourceId}`) ? item.sourceId : undefined,
    };
  });
  return {
    labels: [...labels].map(([name, [first, ...others]]) => ({
      ...first,
      name,
      sourceId: isNew(labelIds, first?.sourceId) ? first?.sourceId : undefined,
      skeleton: first?.skeleton ?? others.find(({ skeleton }) => skeleton)?.skeleton,
    })),
    subsets: [...new Set(datasets.flatMap(({ subsets }) => subsets))],
    questions: datasets.find(({ questions }) => questions?.length)?.questions,
    origin: datasets[0]?.origin,
    items: () => distinct,
  };
}

/** Of an item that several have, the last one's stands. */
export const updateMerge = (datasets: readonly Dataset[], task: Task): Dataset =>
  united(
    datasets,
    alignedItems(datasets, task).map((row) => {
      const last = row.findLast(Boolean) as Item;
      return { ...last, file: last.file ?? row.find((item) => item?.file)?.file };
    }),
  );

export function consensusMerge(
  datasets: readonly Dataset[],
  names: string[],
  settings: ConsensusSettings,
  task: Task,
): { dataset: Dataset; report: MergeReport } {
  checkSettings(
    settings,
    datasets.flatMap(({ labels }) => labels),
    datasets.length,
  );
  const conflicts: MergeReport['errors'] = [];
  const counter = new AgreementCounter(names, settings);
  const rows = alignedItems(datasets, task);
  task.begin('Merging', rows.length);
  const items = rows.map((row): Item => {
    task.advance();
    const present = row.filter((item) => item !== undefined);
    const first = (present.find(({ file }) => file) ?? present[0]) as Item;
    const report = (type: ConflictType, message: string): unknown =>
      conflicts.push({ type, item: first.key, message });
    if (
      present.some(({ normalized }) => normalized) &&
      present.some(({ normalized, annotations }) => !normalized && annotations.length > 0)
    )
      throw new UserError(
        `${first.key}: One source is in pixels and another in shares of an image that it lacks. Add the image there.`,
      );
    if (present.length < row.length)
      report(
        'NoMatchingItemError',
        `The item is lacking in ${listSome(names.filter((_, source) => !row[source]))}.`,
      );
    const sources = row.map((item) => item?.annotations);
    const { merged, conflicts: own } = mergeItem(sources, names, settings);
    for (const { type, message } of own) report(type, message);
    counter.add(sources);
    const metadata = unlessEmpty(
      votedValues(
        present.map((item) => item.metadata ?? {}),
        0,
        'the item',
        report,
      ),
    );
    return {
      ...first,
      metadata,
      layers: undefined,
      annotations: changed(
        merged.map((each) => each ?? {}),
        (_, place) => merged[place],
      ),
    };
  });
  return { dataset: united(datasets, items), report: reportOf(conflicts, counter) };
}
