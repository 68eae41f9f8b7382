import { fold, listSome } from '../text.ts';
import type { Label, SourceId } from '../model/dataset.ts';
import { Glance } from './glance.ts';

export interface KnownLabel {
  name: string;
  index: number;
  sourceId?: SourceId;
  formerNames?: readonly string[];
}

const loosely = (name: string): string => fold(name).replace(/[\s_-]+/g, '');

interface Numbering<Known> {
  find(number: string): Known | undefined;
  /** Left out where it goes without saying. */
  title?: string;
}

/** The ways in which a model may have numbered the dataset's classes, the likeliest first. */
function numberings<Known extends KnownLabel>(
  incoming: readonly Label[],
  known: readonly Known[],
): Numbering<Known>[] {
  const byId = new Map(known.map((label) => [String(label.sourceId), label]));
  const byIndex = new Map(known.map((label) => [label.index, label]));
  const place = (first: number): Numbering<Known> => ({
    find: (number) => byIndex.get(Number(number) - first),
    title: `places in the class list, counted from ${first}`,
  });
  const ids = { find: (number: string) => byId.get(number) };
  const lessOne = {
    find: (number: string) => byId.get(String(Number(number) + 1)),
    title: 'the category ids less one',
  };
  const numbers = incoming.flatMap(({ unnamed, sourceId }) => (unnamed ? (sourceId ?? []) : []));
  if (numbers.length === 0) return [place(0), place(1), { ...ids, title: 'category ids' }];
  if (known.some(({ sourceId }) => sourceId !== undefined)) return [ids, place(0), place(1), lessOne];
  return numbers.map(Number).includes(0) ? [place(0), place(1)] : [place(1), place(0)];
}

/**
 * The dataset's label for each of a model's. A name is matched as it is, and then without case and spacing.
 * A class that is only a number is read the likeliest way, unless another agrees far better with the labels.
 */
export function matchLabels<Known extends KnownLabel>(
  incoming: readonly Label[],
  known: readonly Known[],
  glance = new Glance(),
): { matches: Map<string, Known>; remarks: string[] } {
  const byName = new Map([
    ...known.flatMap((label) => label.formerNames?.map((name) => [name, label] as const) ?? []),
    ...known.map((label) => [label.name, label] as const),
  ]);
  const byLooseName = Map.groupBy(known, ({ name }) => loosely(name));

  const readings = numberings(incoming, known).map(({ find, title }) => {
    const [matches, examples] = [new Map<string, Known>(), [] as string[]];
    incoming.forEach(({ name, unnamed, sourceId }, place) => {
      const [alike, another] = byLooseName.get(loosely(name)) ?? [];
      const numbered = unnamed ? find(String(sourceId ?? place)) : undefined;
      const match = numbered ?? byName.get(name) ?? (another ? undefined : alike);
      if (numbered) examples.push(`${sourceId ?? place} is "${numbered.name}"`);
      if (match) matches.set(name, match);
    });
    const agreement = glance.meetings.filter(
      ([predicted, truth]) => matches.get(predicted)?.name === truth,
    ).length;
    return {
      matches,
      agreement,
      remark:
        title && examples.length > 0
          ? `The model's class numbers were read as ${title}: ${listSome(examples)}.`
          : [],
    };
  });
  const { matches, remark } = readings.reduce((a, b) => (b.agreement > 2 * a.agreement + 3 ? b : a));
  return { matches, remarks: [remark, glance.doubt((name) => matches.get(name)?.name) ?? []].flat() };
}
