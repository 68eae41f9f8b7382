import { AgreementCounter } from '../../shared/consensus/agreement.ts';
import type { Agreement } from '../../shared/consensus/agreement.ts';
import { mergeItem, votedValues } from '../../shared/consensus/merge-item.ts';
import type { ConflictType, ConsensusSettings } from '../../shared/consensus/merge-item.ts';
import { UserError } from '../../shared/errors.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import { firstFree, fold, listSome } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { changed } from '../transforms/remap-labels.ts';
import { alignedItems } from './diff.ts';

export interface MergeReport {
  errors: { type: ConflictType; item: string; message: string }[];
  /** Votes that were won, but not by all. */
  disagreements: MergeReport['errors'];
  agreement: Agreement;
}

export function checkSettings(
  settings: ConsensusSettings,
  labels: readonly { name: string }[],
  voters: number,
): void {
  const { groups, quorum } = settings;
  const wrong = (['iou', 'minScore', 'closeDistance'] as const).find(
    (name) => !(settings[name] >= 0 && settings[name] <= 1),
  );
  if (wrong) throw new UserError(`${wrong} is a share from 0 to 1, and not ${settings[wrong]}.`);
  if (quorum > voters)
    throw new UserError(`Only ${voters} vote, so nothing would reach a quorum of ${quorum}. Lower it.`);
  const names = labels.map(({ name }) => name);
  const unknown = groups.flat().find((label) => !names.includes(label.replace(/\?$/, '')));
  if (unknown !== undefined)
    throw new UserError(`A group names "${unknown}", which is no label. Use one of: ${listSome(names, 12)}.`);
}

export function reportOf(conflicts: MergeReport['errors'], { result }: AgreementCounter): MergeReport {
  const isError = ({ type }: { type: ConflictType }): boolean => type !== 'Disagreement';
  return {
    errors: conflicts.filter(isError),
    disagreements: conflicts.filter((each) => !isError(each)),
    agreement: result,
  };
}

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
