import { annotationChanges, CHANGE_TYPES, factChanges } from '../../shared/consensus/difference.ts';
import type { AnnotationChange } from '../../shared/consensus/difference.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import type { DiffSummary } from '../../shared/model/operations.ts';
import { fold } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';

export interface ItemDifference {
  before?: Item;
  after?: Item;
  facts: string[];
  changes: AnnotationChange[];
}

export interface Diff extends DiffSummary {
  /** Only the items that differ. */
  differences: ItemDifference[];
}

const CLUES: ((item: Item) => string)[] = [
  ({ key, subset }) => `${fold(key)}\0${subset}`,
  ({ subset, name }) => `${subset}\0${fold(name)}`,
  ({ key }) => fold(key),
  ({ name }) => fold(name),
  // In two snapshots, an image that was renamed on disk has two keys.
  ({ file, key }) => file ?? key,
];

/** The same item of several datasets in one row: by key, or by a name that only one item on each side has. */
export function alignedItems(datasets: readonly Dataset[], task: Task): (Item | undefined)[][] {
  const rows: (Item | undefined)[][] = [];
  task.begin('Reading');
  datasets.forEach((dataset, source) => {
    let free = Array.from(dataset.items(), (item) => (task.advance(), item));
    for (const clue of rows.length > 0 ? CLUES : []) {
      const waiting = Map.groupBy(
        rows.filter((row) => !row[source]),
        (row) => clue(row.find(Boolean) as Item),
      );
      const namesakes = Map.groupBy(free, clue);
      free = free.filter((item) => {
        const [row, another] = waiting.get(clue(item)) ?? [];
        return !row || another || namesakes.get(clue(item))?.length !== 1 || !(row[source] = item);
      });
    }
    for (const item of free) rows.push(datasets.map((_, place) => (place === source ? item : undefined)));
  });
  return rows;
}

export function diffDatasets(a: Dataset, b: Dataset, task: Task, iou?: number): Diff {
  const items = { added: 0, removed: 0, changed: 0, same: 0 };
  const annotations = Object.fromEntries(
    [...CHANGE_TYPES, 'same'].map((type) => [type, 0]),
  ) as Diff['annotations'];
  const cells = new Map<string, Diff['confusion'][number]>();
  const subsets = new Map<string, Diff['subsets'][number]>();
  const rows = alignedItems([a, b], task);
  task.begin('Comparing', rows.length);
  const differences = rows.flatMap(([before, after]) => {
    task.advance();
    for (const [side, item] of [
      ['before', before],
      ['after', after],
    ] as const) {
      if (!item) continue;
      const counts = subsets.get(item.subset) ?? { name: item.subset, before: 0, after: 0 };
      subsets.set(item.subset, { ...counts, [side]: counts[side] + 1 });
    }
    const changes = annotationChanges(before?.annotations ?? [], after?.annotations ?? [], iou);
    for (const change of changes) {
      for (const type of change.types.length > 0 ? change.types : (['same'] as const)) annotations[type]++;
      const cell = { before: labelOf(change, 'before'), after: labelOf(change, 'after') };
      cells.set(JSON.stringify(cell), { ...cell, count: (cells.get(JSON.stringify(cell))?.count ?? 0) + 1 });
    }
    const facts = before && after ? factChanges(before, after) : [];
    const state = !before
      ? 'added'
      : !after
        ? 'removed'
        : facts.length > 0 || changes.some(({ types }) => types.length > 0)
          ? 'changed'
          : 'same';
    items[state]++;
    return state === 'same' ? [] : { before, after, facts, changes };
  });
  const onlyIn = (one: Dataset, other: Dataset): string[] =>
    one.labels.flatMap(({ name, isGap }) =>
      isGap || other.labels.some((each) => each.name === name) ? [] : name,
    );
  return {
    items,
    annotations,
    confusion: [...cells.values()],
    labels: { added: onlyIn(b, a), removed: onlyIn(a, b) },
    subsets: [...subsets.values()],
    differences,
  };
}

export const labelOf = (change: AnnotationChange, side: 'before' | 'after'): string | null =>
  change[side] ? (change[side].label ?? '') : null;

/** Such as `2 added, 1 relabelled (cat → dog)`. */
export function summaryOf({ before, after, facts, changes }: ItemDifference): string {
  if (!before || !after) return before ? 'removed' : 'added';
  const counts = CHANGE_TYPES.flatMap((type) => {
    const own = changes.filter(({ types }) => types.includes(type));
    const example =
      type === 'relabelled'
        ? ` (${own[0]?.before?.label} → ${own[0]?.after?.label}${own.length > 1 ? ', …' : ''})`
        : '';
    return own.length > 0 ? `${own.length} ${type}${example}` : [];
  });
  return [...counts, ...facts].join(', ');
}
