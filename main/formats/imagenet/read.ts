import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { toNumber } from '../files/decode-text.ts';
import { baseName, folderOf, joinPath, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { classesByFolder } from '../common/classes/folders.ts';
import { declareClassList, findClassList } from '../common/classes/plain-lists.ts';
import { listedImage } from '../reading/listed-image.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { findLists, findSynsets, IMAGE_ROW, SYNSETS } from './layout.ts';
import { readFolders } from './read-folders.ts';

/** With no class list, unused numbers up to here are classes too, so that the others keep theirs. */
const MOST_UNNAMED = 30_000;
const unnamed = (index: number): string => `class_${index}`;

/** Datumaro quotes a name that has spaces, but not its extension. */
function splitRow(text: string): [image: string, classes: string[]] {
  const inQuotes = /^"([^"]+)"([^\s,;]*)(.*)$/.exec(text);
  const [, image = '', rest = ''] = inQuotes
    ? ['', `${inQuotes[1]}${inQuotes[2]}`, inQuotes[3]]
    : (IMAGE_ROW.exec(text) ?? /^(\S+)\s+(\d.*)$/.exec(text) ?? /^(\S+)$/.exec(text) ?? []);
  if (image === '') throw new BadRow('A row must be an image, then its class numbers. Correct it.');
  return [image, rest.split(/[\s,;"]+/).filter(Boolean)];
}

function* readLists(context: ReadContext, lists: string[]): Generator<ReadItem> {
  const { files, report, labels, about } = context;
  const numbers = new Set<number>();
  about.variant = 'list';
  for (const file of lists) {
    const base = folderOf(file);
    const others = ['classes.txt', 'labels.txt'].filter((name) => !lists.includes(joinPath(base, name)));
    const classList = findClassList(files, base, SYNSETS, ...others) ?? findSynsets(files);
    const names = declareClassList(context, classList);
    const byName = classesByFolder(names);
    const labelOf = (cell: string): string => {
      const index = toNumber(cell) ?? -1;
      const isIndex = Number.isSafeInteger(index) && index >= 0;
      if (isIndex && classList === undefined) return (numbers.add(index), unnamed(index));
      const name = isIndex ? names[index] : byName.get(cell.toLowerCase());
      if (name !== undefined) return name;
      const range = classList === undefined ? '' : `, and ${classList} lists ${names.length}`;
      throw new BadRow(`There is no class ${quoted(cell)}. Classes are numbered from 0${range}. Correct it.`);
    };
    const stem = withoutExtension(baseName(file));
    const subset = /^labels$/i.test(stem) ? DEFAULT_SUBSET : stem;
    const folders = ['images', joinPath('images', subset), subset, ''].map((each) => joinPath(base, each));
    const items = new Map<string, ReadItem>();
    about.subsets.push(subset);
    for (const { text, line } of files.lines(file)) {
      const place = (): Place => ({ file, line });
      const [image, cells = []] = report.attempt(place, () => splitRow(text)) ?? [];
      if (image === undefined) continue;
      const item = items.get(image) ?? listedImage(files, image, folders, subset, file);
      items.set(image, item);
      for (const cell of cells) report.attempt(place, () => item.annotations.push({ label: labelOf(cell) }));
    }
    yield* items.values();
  }
  const highest = [...numbers].reduce(
    (most, each) => (each < MOST_UNNAMED ? Math.max(most, each) : most),
    -1,
  );
  labels.declare(
    Array.from({ length: highest + 1 }, (_, index) => ({ name: unnamed(index), unnamed: true })),
    {},
  );
}

export function read(context: ReadContext): Iterable<ReadItem> {
  const { files } = context;
  const lists = findLists(files);
  // Beside class folders, a list without classes only names a split.
  const hasClasses = (file: string): boolean => /[\s,;]"?\d+"?\s*$|\.\w+[ \t]+\S/m.test(files.glimpse(file));
  const isListed =
    lists.some(hasClasses) ||
    files.images.every((image) => /(^|\/)images\//i.test(image) || !image.includes('/'));
  return lists.length > 0 && isListed ? readLists(context, lists) : readFolders(context);
}
