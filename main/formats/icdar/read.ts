import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import { counted } from '../../../shared/text.ts';
import { linesOf } from '../files/decode-text.ts';
import { emptyMask, masksByValue } from '../common/masks/label-picture.ts';
import { baseName, folderOf, joinPath, looksLikeSubset } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { locateMedia } from '../reading/locate-media.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { readColours } from './bitmap.ts';
import { LABEL_FILE, pictureOf, placeOf, subsetHint, taskOf, WORD_ROW, wrappingOf } from './layout.ts';
import { LABEL, WHITE } from './limits.ts';
import { characterOf, regionOf, wordsOf } from './rows.ts';

function wordItems(context: ReadContext, file: string): Iterable<ReadItem> {
  const { files, report, about } = context;
  const folder = folderOf(file);
  const own = baseName(folder);
  const hint = /^ch(allenge)?\d/i.test(own) || !/^gt\./i.test(baseName(file)) ? subsetHint(file) : undefined;
  const subset = (looksLikeSubset(own) ? own : (hint ?? own)) || DEFAULT_SUBSET;
  about.subsets.push(subset);
  const items = new Map<string, ReadItem>();
  for (const { text: row, line } of files.lines(file)) {
    const [, image, rest] = WORD_ROW.exec(row) ?? [];
    if (image === undefined) {
      report.skip(
        'bad-row',
        { file, line },
        `${quoted(row)} must be an image's name, a comma and its words.`,
      );
      continue;
    }
    const item = items.get(image) ?? {
      ...locateMedia(context, image, [joinPath(folder, 'images'), folder, ...publishedFolders(file)], file),
      subset,
      labelFile: file,
      annotations: [],
    };
    items.set(image, item);
    const { text, ...attributes } = wordsOf(rest ?? '');
    if (rest) item.annotations.push({ text, attributes: unlessEmpty(attributes) });
  }
  return items.values();
}

/** The test sets' lists lie beside their images' folders, and use the same names as the training sets. */
const publishedFolders = (file: string): string[] => [
  file.replace(/_gt\.txt$/i, '_Images'),
  joinPath(folderOf(file), 'ch4_test_word_images_gt'),
];

function regionsIn({ files, report }: ReadContext, file: string): Annotation[] {
  return linesOf(files.textOrSkip(file) ?? '').flatMap(
    ({ text, line }) =>
      report.attempt(
        () => ({ file, line }),
        () => regionOf(text),
      ) ?? [],
  );
}

function charactersIn({ files, report }: ReadContext, file: string, item: ReadItem): Annotation[] {
  const rows = linesOf(files.textOrSkip(file) ?? '');
  const name = pictureOf(files, file);
  if (name === undefined && rows.length === 0) return [];
  if (name === undefined)
    throw new BadRow('Its picture is missing. Put the .bmp of the same name beside it.');
  const picture = readColours(files.bytes(name), name);
  item.statedSize = { width: picture.width, height: picture.height };
  const masks = masksByValue(picture);
  const taken = new Set([WHITE]);
  const words: Annotation[][] = [];
  rows.forEach(({ text, line }, i) => {
    // A blank line ends a word.
    if (rows[i - 1]?.line !== line - 1) words.push([]);
    report.attempt(
      () => ({ file, line }),
      () => {
        const { color, attributes } = characterOf(text);
        if (taken.has(color))
          throw new BadRow("Its colour is the background's or an earlier row's. Give it its own.");
        taken.add(color);
        words.at(-1)?.push({ label: LABEL, shape: masks.get(color) ?? emptyMask(picture), attributes });
      },
    );
  });
  const unlisted = [...masks.keys()].filter((color) => !taken.has(color)).length;
  if (unlisted > 0)
    report.skip(
      'unlisted-colours',
      { file },
      `${name} has ${counted(unlisted, 'colour')} that no row lists. Add a row for each.`,
    );
  return words.flatMap((word, i) =>
    word.length > 1 ? word.map((each) => ({ ...each, group: i + 1 })) : word,
  );
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, about } = context;
  const named = files.candidates(LABEL_FILE);
  const sources = (named.length > 0 ? named : files.candidates(/\.txt$/i)).map((file) => ({
    file,
    task: taskOf(files, file),
  }));
  about.variant = sources[0]?.task;
  const wrapping = wrappingOf(sources.map(({ file }) => file));
  const placed = [];
  for (const { file, task } of sources) {
    if (task === 'recognition') yield* wordItems(context, file);
    else placed.push({ file, task, place: placeOf(context, file, task, wrapping) });
  }
  // One image may have a file for each task.
  for (const own of Map.groupBy(placed, ({ file, place }) => place.path ?? file).values()) {
    let item: ReadItem | undefined;
    for (const { file, task, place } of own) {
      const into = (item ??= { ...place, labelFile: file, annotations: [] });
      const found = report.attempt(
        () => ({ file }),
        () => (task === 'segmentation' ? charactersIn(context, file, into) : regionsIn(context, file)),
      );
      into.annotations = into.annotations.concat(found ?? []);
    }
    if (item) yield item;
  }
}
