// What an item adds to each tally. A test holds this to the query compiler, which says the same in SQL.
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import type { ItemFlag } from '../../../shared/model/filter.ts';
import { raise } from '../../../shared/numbers.ts';
import type { ItemFacts, ObjectGroup } from './facts.ts';

export const EVERYTHING = '';
export const inSubset = (name: string): string => `subset ${name}`;
export const withLabel = (id: number): string => `label ${id}`;
export const inBatch = (id: number): string => `batch ${id}`;

export const EMPTY_LAYER = 0;
/** Items are also counted by stretches of ids, so that any place in a list is found without going through it. */
export const IDS_PER_BLOCK = 4096;

// prettier-ignore
export type TallyFacet =
  /** These count items. */
  | 'block' | 'subset' | 'status' | 'flag' | 'tag' | 'meta' | 'attr'
  /** This counts the items that are no images. */
  | 'kind'
  /** These count annotations. */
  | 'objects' | 'label' | 'size' | 'confidence';

function entryOf<Key, Inner, Value>(map: Map<Key, Map<Inner, Value>>, key: Key): Map<Inner, Value> {
  let inner = map.get(key);
  if (!inner) map.set(key, (inner = new Map<Inner, Value>()));
  return inner;
}

type Counts = Map<TallyFacet, Map<string | number, number>>;

function add(counts: Counts, facet: TallyFacet, value: string | number, count: number): void {
  const values = entryOf(counts, facet);
  raise(values, value, count);
}

function addObjects(counts: Counts, [, labelId, , size, confidence, count]: ObjectGroup, sign: number): void {
  add(counts, 'objects', '', sign * count);
  if (labelId !== null) add(counts, 'label', labelId, sign * count);
  if (size !== null) add(counts, 'size', size, sign * count);
  if (confidence !== null) add(counts, 'confidence', confidence, sign * count);
}

/** The item's status and flags, for someone who works in a layer. */
function standingIn(facts: ItemFacts, layerId: number, own: ObjectGroup[]): [status: string, ItemFlag[]] {
  const [, isBenchmark, isMissing, batchId, hasPrelabels, objects, work] = facts;
  const [, status = 'todo', isEdited, isInReview] = work.find(([id]) => id === layerId) ?? [];
  const isFinished = status === 'done' || status === 'approved';
  const isBare = own.length === 0 && !objects.some(([id]) => id === TRUTH_LAYER_ID);
  const flags: Record<ItemFlag, unknown> = {
    unlabelled: own.length === 0,
    prelabelled: hasPrelabels && !isFinished && (isBare || (isInReview && !own.some((group) => group[6]))),
    edited: isEdited,
    benchmark: isBenchmark,
    missing: isMissing,
    queued: batchId !== null && !isFinished && status !== 'skipped',
  };
  return [status, (Object.keys(flags) as ItemFlag[]).filter((flag) => flags[flag])];
}

/** Changes to the tallies, summed over many items before any is written. */
export class Differences {
  readonly #layers = new Map<number, Map<string, Counts>>();

  /** `sign` is 1 for what an item is now, and -1 for what it was. */
  count(itemId: number, facts: ItemFacts, sign: number): void {
    const [, , , , , objects, work, metadata, attributes, kind = 'image'] = facts;
    const everything = this.#counts(EMPTY_LAYER, EVERYTHING);
    for (const key of metadata) add(everything, 'meta', key, sign);
    for (const key of attributes) add(everything, 'attr', key, sign);
    if (kind !== 'image') add(everything, 'kind', kind, sign);
    const block = Math.floor(itemId / IDS_PER_BLOCK);
    this.#countAs(facts, block, EMPTY_LAYER, EMPTY_LAYER, sign);
    for (const layerId of new Set([...objects, ...work].map(([id]) => id))) {
      this.#countAs(facts, block, layerId, layerId, sign);
      this.#countAs(facts, block, EMPTY_LAYER, layerId, -sign);
    }
  }

  *rows(): Generator<[scope: string, facet: TallyFacet, layerId: number, value: string, count: number]> {
    for (const [layerId, scopes] of this.#layers)
      for (const [scope, counts] of scopes)
        for (const [facet, values] of counts)
          for (const [value, count] of values)
            if (count !== 0) yield [scope, facet, layerId, String(value), count];
  }

  #counts(layerId: number, scope: string): Counts {
    return entryOf(entryOf(this.#layers, layerId), scope);
  }

  #countAs(facts: ItemFacts, block: number, seenIn: number, keptIn: number, sign: number): void {
    const [subset, , , batchId, , objects] = facts;
    const own = objects.filter(([id]) => id === seenIn);
    const [status, flags] = standingIn(facts, seenIn, own);
    const tags = new Set(own.flatMap(([, labelId, isTag]) => (isTag && labelId !== null ? labelId : [])));
    const countIn = (scope: string, groups: ObjectGroup[]): void => {
      const counts = this.#counts(keptIn, scope);
      add(counts, 'block', block, sign);
      add(counts, 'subset', subset, sign);
      add(counts, 'status', status, sign);
      for (const flag of flags) add(counts, 'flag', flag, sign);
      for (const tag of tags) add(counts, 'tag', tag, sign);
      for (const group of groups) addObjects(counts, group, sign);
    };
    countIn(EVERYTHING, own);
    countIn(inSubset(subset), own);
    for (const [labelId, groups] of Map.groupBy(own, ([, id]) => id))
      if (labelId !== null) countIn(withLabel(labelId), groups);
    if (batchId !== null) add(this.#counts(keptIn, inBatch(batchId)), 'status', status, sign);
  }
}
