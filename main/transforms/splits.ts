import { connected } from '../../shared/connected.ts';
import { UserError } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import { mapItems } from '../../shared/model/dataset.ts';
import type { OptionSpec } from '../../shared/model/options.ts';
import { answerIn } from '../../shared/model/questions.ts';
import { raise } from '../../shared/numbers.ts';
import type { Task } from '../jobs/task.ts';
import { checkedShares, lotOf, randomSplit } from './random-split.ts';
import type { Shares } from './random-split.ts';
import { transform } from './transform.ts';

const OPTIONS: OptionSpec[] = [
  {
    name: 'subset',
    short: 's',
    title: 'Subsets',
    type: 'shares',
    default: { train: 0.8, val: 0.2 },
    help: 'NAME:SHARE, for each subset',
  },
  { name: 'seed', type: 'number', default: 0, help: 'another number gives another split' },
];

export const splitAtRandom = transform<{ subset: Shares; seed: number }>({
  id: 'random_split',
  title: 'Split at random',
  help: 'Deals the items into subsets.',
  options: OPTIONS,
  apply: (dataset, { subset, seed }) => randomSplit(dataset, subset, seed),
});

async function copiesIn(dataset: Dataset, task: Task): Promise<string[][]> {
  const [{ Audit }, { datasetSubject }] = await Promise.all([
    import('../audit/audit.ts'),
    import('../audit/subjects.ts'),
  ]);
  const subject = datasetSubject(dataset);
  const audit = new Audit(subject);
  let first: string | undefined;
  for (const item of subject.items()) {
    audit.add({ ...item, annotations: [] });
    first ??= item.file;
  }
  const { copies } = await audit.lookAtPictures(`split of ${first}`, task);
  return copies.map((group) => group.map(({ key }) => key));
}

/** Stands for the items themselves among the labels, so that the subsets' sizes are balanced too. */
const ITEMS = Symbol();
type Counts = Map<string | symbol | undefined, number>;

function countsOf(labels: Iterable<string | symbol | undefined>): Counts {
  const counts: Counts = new Map();
  for (const label of labels) raise(counts, label);
  return counts;
}

/** The groups with the rarest labels choose first, each the subset that lacks most of what it has. */
function deal(groups: Counts[], shares: number[]): number[] {
  const totals: Counts = new Map();
  for (const [label, count] of groups.flatMap((group) => [...group])) raise(totals, label, count);
  const given = shares.map((): Counts => new Map());
  const rarity = groups.map((group) => Math.min(...[...group.keys()].map((label) => totals.get(label) ?? 0)));
  const size = (index: number): number => groups[index]?.get(ITEMS) ?? 0;
  const places: number[] = [];
  for (const index of [...groups.keys()].sort(
    (a, b) => (rarity[a] ?? 0) - (rarity[b] ?? 0) || size(b) - size(a),
  )) {
    const own = [...(groups[index] ?? [])];
    // How much the squared shares of each label, weighed by what the subset should get, would grow.
    const costs = shares.map((share, subset) =>
      own.reduce(
        (sum, [label, count]) =>
          sum +
          ((label === ITEMS ? own.length : 1) * count * (2 * (given[subset]?.get(label) ?? 0) + count)) /
            (totals.get(label) ?? 1) ** 2 /
            share,
        0,
      ),
    );
    const place = (places[index] = costs.indexOf(Math.min(...costs)));
    for (const [label, count] of own) given[place]?.set(label, (given[place].get(label) ?? 0) + count);
  }
  return places;
}

export const stratifiedSplit = transform<{
  subset: Shares;
  seed: number;
  group?: string;
  partsCopies: boolean;
}>({
  id: 'stratified_split',
  title: 'Split evenly, without leaks',
  help: 'Gives each subset its share of every label, and keeps copies of a picture on one side.',
  options: [
    ...OPTIONS,
    {
      name: 'group',
      type: 'text',
      help: 'a metadata key, such as patient; items with one value stay together',
    },
    {
      name: 'partsCopies',
      title: 'Don’t look for copies',
      type: 'flag',
      default: false,
      help: 'skip the search for near-duplicates',
    },
  ],
  async apply(dataset, { subset, seed, group, partsCopies }, task) {
    const parts = checkedShares(subset).filter(([, share]) => share > 0);
    const groupKey = group?.replace(/^meta\./, '');
    const items = Array.from(dataset.items(), ({ key, annotations, metadata = {} }) => ({
      key,
      lot: lotOf(key, seed),
      labels: annotations.map(({ label }) => label),
      group: groupKey ? JSON.stringify(answerIn(metadata, groupKey) ?? undefined) : undefined,
    })).sort((a, b) => a.lot - b.lot);
    if (groupKey && items.every((item) => item.group === undefined))
      throw new UserError(`No item has the metadata "${groupKey}". Import it first, or check its name.`);
    const together = [
      ...[...Map.groupBy(items, (item) => item.group)].flatMap(([value, members]) =>
        value === undefined ? [] : [members.map(({ key }) => key)],
      ),
      ...(partsCopies ? [] : await copiesIn(dataset, task)),
    ];
    const linked = connected(
      items,
      ({ key }) => key,
      together.flatMap(([first = '', ...rest]) => rest.map((key) => [first, key] as const)),
    );
    const isLinked = new Set(linked.flat());
    const groups = [...linked, ...items.flatMap((item) => (isLinked.has(item) ? [] : [[item]]))];
    const places = deal(
      groups.map((members) => countsOf(members.flatMap(({ labels }) => [ITEMS, ...labels]))),
      parts.map(([, share]) => share),
    );
    const subsets = new Map(
      groups.flatMap((members, i) => members.map(({ key }) => [key, parts[places[i] ?? 0]?.[0]])),
    );
    return {
      ...mapItems(dataset, (item) => ({ ...item, subset: subsets.get(item.key) ?? item.subset })),
      subsets: parts.map(([name]) => name),
    };
  },
});
