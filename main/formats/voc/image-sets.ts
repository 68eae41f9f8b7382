import { linesOf } from '../files/decode-text.ts';
import type { Line } from '../files/decode-text.ts';
import { baseName, joinPath, stepsOf, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { isImageName } from '../../media/encoding.ts';

const TASK_FOLDERS = ['main', 'segmentation', 'layout', 'action', ''];

/** `cat_train.txt` marks each image of a subset as having a cat or not. It is no subset itself. */
const isClassList = (name: string, lines: Line[], others: string[]): boolean =>
  others.some((other) => name.endsWith(`_${other}`)) && lines.every(({ text }) => /\s(-1|0|1)$/.test(text));

/** The image names in each subset under one base folder. `isItem` tells a name from a comment. */
export function readImageSets(
  { files }: ReadContext,
  base: string,
  isItem: (name: string) => boolean,
): Map<string, string[]> {
  const lists = Map.groupBy(
    files.paths.filter((path) => /^imagesets\/([^/]+\/)?[^/]+\.txt$/i.test(under(base, path) ?? '')),
    (path) => under(base, path)?.split('/').slice(1, -1).join().toLowerCase(),
  );
  const paths = TASK_FOLDERS.map((task) => lists.get(task)).find(Boolean) ?? [];
  const names = paths.map((path) => withoutExtension(baseName(path)));
  const subsets = new Map<string, string[]>();
  paths.forEach((path, index) => {
    const name = names[index] ?? '';
    const lines = linesOf(files.text(path));
    if (isClassList(name, lines, names) && lines.length > 0) return void files.used.delete(path);
    const members = lines.flatMap(({ text }) => {
      const stated = joinPath(...stepsOf(text));
      const spellings = [
        stated,
        withoutExtension(stated),
        stated.replace(/\s+-?\d+$/, '').replace(/^"|"$/g, ''),
      ];
      const known = [...spellings, withoutExtension(baseName(stated))].find(isItem);
      if (known !== undefined) return [known];
      return text.startsWith('#') ? [] : [isImageName(stated) ? withoutExtension(stated) : stated];
    });
    subsets.set(name, [...new Set(members)]);
  });

  // By convention trainval is the union of two subsets, so it stands only for what no other lists.
  const union = subsets.get('trainval');
  if (union && subsets.size > 1) {
    subsets.delete('trainval');
    const listed = new Set([...subsets.values()].flat());
    const rest = union.filter((name) => !listed.has(name));
    if (rest.length > 0) subsets.set('trainval', rest);
  }
  return subsets;
}
