import type { Label } from '../../../../shared/model/dataset.ts';
import { firstFree } from '../../../../shared/text.ts';
import { asLines } from '../../files/rows.ts';
import { claim } from '../../writing/names.ts';

/** From entries such as `traffic light faaa1e`. */
export const coloredLabels = (entries: string): Label[] =>
  entries
    .trim()
    .split(/,\s+/)
    .map((entry) => ({ name: entry.slice(0, -7), color: `#${entry.slice(-6)}` }));

export const isBackgroundName = (name = ''): boolean => /^(background|unlabell?ed|void)$/i.test(name.trim());

/** The classes by their number in a picture, where 0 is always what nobody labelled. */
export function withBackgroundFirst(labels: readonly Label[]): readonly Label[] {
  if (isBackgroundName(labels[0]?.name)) return labels;
  const isTaken = (name: string): boolean => labels.some((label) => label.name === name);
  const name = ['background', 'unlabeled', 'void'].find((each) => !isTaken(each));
  return [{ name: name ?? firstFree('background', isTaken, '_') }, ...labels];
}

export const isOneWord = (name: string): boolean => !/[\s,;"]/.test(name);

/** Each name as one word that no other has, for lines that their tools split at blanks. */
export function wordsFor(labels: readonly Label[]): Map<string, string> {
  const taken = new Set(labels.map(({ name }) => name));
  return new Map(
    labels.map(({ name }) => [
      name,
      isOneWord(name) ? name : claim(taken, name.replace(/[\s,;"]+/g, '_'), String),
    ]),
  );
}

export const placesOf = (labels: readonly Label[], first = 0): Map<string | undefined, number> =>
  new Map(labels.map(({ name }, index) => [name, first + index]));

export const nameLines = (labels: readonly Label[]): string => asLines(labels.map(({ name }) => name));
