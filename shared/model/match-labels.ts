import { fold, listSome } from '../text.ts';
import type { Label, SourceId } from './dataset.ts';

export interface KnownLabel {
  name: string;
  index: number;
  sourceId?: SourceId;
  formerNames?: readonly string[];
}

const loosely = (name: string): string => fold(name).replace(/[\s_-]+/g, '');

/**
 * The dataset's label for each of a model's. A name is matched as it is, and then without case and spacing.
 * A class that is only a number is a source id or, where the dataset has none, an index.
 */
export function matchLabels<Known extends KnownLabel>(
  incoming: readonly Label[],
  known: readonly Known[],
): { matches: Map<string, Known>; remark?: string } {
  const byName = new Map([
    ...known.flatMap((label) => label.formerNames?.map((name) => [name, label] as const) ?? []),
    ...known.map((label) => [label.name, label] as const),
  ]);
  const byLooseName = Map.groupBy(known, ({ name }) => loosely(name));
  const numbers = incoming.flatMap(({ unnamed, sourceId }) =>
    unnamed && sourceId !== undefined ? Number(sourceId) : [],
  );
  const goesByPlace = numbers.length > 0 && known.every(({ sourceId }) => sourceId === undefined);
  const first = numbers.includes(0) ? 0 : 1;

  function numbered({ sourceId }: Label, place: number): Known | undefined {
    if (sourceId === undefined) return known.find(({ index }) => index === place);
    return known.find((label) =>
      goesByPlace ? label.index === Number(sourceId) - first : String(label.sourceId) === String(sourceId),
    );
  }

  const pairs = incoming.flatMap((label, place) => {
    const [alike, another] = byLooseName.get(loosely(label.name)) ?? [];
    const match =
      (label.unnamed && numbered(label, place)) || (byName.get(label.name) ?? (another ? undefined : alike));
    return match ? [[label, match] as const] : [];
  });
  const examples = listSome(pairs.map(([{ sourceId }, { name }]) => `${sourceId} is "${name}"`));
  const remark = `The dataset has no category ids, so the results' were read as places in its class list, counted from ${first}: ${examples}.`;
  return {
    matches: new Map(pairs.map(([{ name }, match]) => [name, match])),
    remark: goesByPlace && pairs.length > 0 ? remark : undefined,
  };
}
