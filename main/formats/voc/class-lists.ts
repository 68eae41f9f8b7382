// Classification: `cat_train.txt` marks each image of a subset as having a cat or not.
import { firstFree, fold } from '../../../shared/text.ts';
import type { Line } from '../files/decode-text.ts';
import { looksLikeSubset } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { quoted } from '../reading/values.ts';
import { safeStep } from '../writing/names.ts';

export interface List {
  file: string;
  /** Less the extension. */
  name: string;
  lines: Line[];
}

const MARKED = /^(.*[^\s,;])[\s,;]+([+-]?[01])(?:\.0*)?$/;

/** What the lists of each class or action are called, before `_SUBSET`. A reader works out the same. */
export function listStems(names: readonly string[], subsets: readonly string[]): Map<string, string> {
  const taken = new Set(subsets.map(fold));
  const listsOf = (stem: string): string[] => subsets.map((subset) => fold(`${stem}_${subset}`));
  return new Map(
    names.map((name) => {
      const stem = firstFree(safeStep(name), (each) => listsOf(each).some((list) => taken.has(list)), '_');
      for (const list of listsOf(stem)) taken.add(list);
      return [name, stem];
    }),
  );
}

/** The subset that a list is about, if its name is a class's or an action's and then a subset's. */
export function subsetAfter(name: string, names: ReadonlySet<string>): string | undefined {
  const endings = [...name.matchAll(/(?<=.)_/g)].map(({ index }) => name.slice(index + 1));
  return endings.find((ending) => names.has(ending)) ?? endings.find(looksLikeSubset);
}

/** `img 1` may also be the name of an image. */
export const hasMarks = ({ lines }: List, isItem: (name: string) => boolean): boolean =>
  lines.some(({ text }) => MARKED.test(text) && !isItem(text) && !text.startsWith('# '));

export interface Marks {
  label: string;
  subset: string;
  /** Every image that it names, and whether that has the class. */
  images: [name: string, isOn: boolean][];
}

/** One list at a time, since each of them names every image. */
export function marksReader(
  { report }: ReadContext,
  classes: readonly string[],
  subsets: ReadonlySet<string>,
): (list: List) => Marks {
  const own = new Map(
    [...listStems(classes, [...subsets])].flatMap(([label, stem]) =>
      [...subsets].map((subset) => [fold(`${stem}_${subset}`), { label, subset }] as const),
    ),
  );
  return ({ file, name, lines }) => {
    const subset = subsetAfter(name, subsets) ?? '';
    let hard = 0;
    const images = lines.flatMap(({ text, line }): Marks['images'] => {
      const [, image, mark] = MARKED.exec(text) ?? [];
      if (image !== undefined && Number(mark) === 0) hard++;
      if (image !== undefined) return [[image, Number(mark) === 1]];
      if (!text.startsWith('#'))
        report.skip('bad-row', { file, line }, `${quoted(text)} must be a name and then 1, 0 or -1.`);
      return [];
    });
    if (hard > 0) {
      const message =
        'A 0 in a class list means that the class is there only as difficult objects. It gives no tag.';
      report.warn('difficult-class', {}, message);
    }
    return { ...(own.get(fold(name)) ?? { label: name.slice(0, -subset.length - 1), subset }), images };
  };
}
