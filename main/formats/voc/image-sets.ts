import { counted, listSome } from '../../../shared/text.ts';
import { isImageName } from '../../media/encoding.ts';
import { baseName, joinPath, stepsOf, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { hasMarks, marksReader, subsetAfter } from './class-lists.ts';
import type { List } from './class-lists.ts';

export const TASK_FOLDERS = ['main', 'segmentation', 'layout', 'action', ''];

export interface ImageSets {
  subsets: string[];
  /** These three are by the image's name, composed. */
  spellings: Map<string, string>;
  subsetsOf: Map<string, string[]>;
  tags: Map<string, Set<string>>;
  /** The task folders that list any image. */
  tasks: Set<string>;
  /** They repeat what the XML files say. */
  actionLists: string[];
}

type IsItem = (name: string) => boolean;

/** None for a comment. */
function nameIn(text: string, task: string, isItem: IsItem): string[] {
  const stated = joinPath(...stepsOf(text));
  // A layout list has the number of the person after the name.
  const bare = stated.replace(/\s+-?\d+$/, '').replace(/^"|"$/g, '');
  const spellings = [stated, withoutExtension(stated), bare, withoutExtension(baseName(stated))];
  const known = (task === 'layout' ? [bare, ...spellings] : spellings).find(isItem);
  if (known !== undefined) return [known];
  if (text.startsWith('#') || stated === '') return [];
  return [task === 'layout' ? bare : isImageName(stated) ? withoutExtension(stated) : stated];
}

/** By convention trainval is the union of two subsets, so it stands only for what no other lists. */
function settleUnion(subsets: Map<string, Set<string>>): void {
  const union = subsets.get('trainval');
  if (!union || subsets.size === 1) return;
  subsets.delete('trainval');
  const others = [...subsets.values()];
  const rest = [...union].filter((name) => !others.some((members) => members.has(name)));
  if (rest.length > 0) subsets.set('trainval', new Set(rest));
}

/** The members of each subset in one task's folder. Tags and action lists are added to `sets`. */
function readTask(
  context: ReadContext,
  task: string,
  paths: readonly string[],
  { isItem, classes }: Known,
  sets: ImageSets,
): Map<string, Set<string>> {
  const nameOf = (file: string): string => withoutExtension(baseName(file));
  const listAt = (file: string): List => ({
    file,
    name: nameOf(file),
    lines: [...context.files.lines(file)],
  });
  const names = new Set(paths.map(nameOf));
  function isOfOneClass(file: string): boolean {
    const subset = task === 'layout' ? undefined : subsetAfter(nameOf(file), names);
    if (subset === undefined) return false;
    const list = listAt(file);
    return list.lines.length === 0 ? names.has(subset) : hasMarks(list, isItem);
  }
  const marked = new Set(paths.filter(isOfOneClass));
  const plain = paths.filter((file) => !marked.has(file));
  const subsets = new Map(plain.map((file) => [nameOf(file), new Set<string>()]));
  const readMarks = marksReader(context, classes, new Set(subsets.keys()));
  const keyOf = (name: string): string => {
    const key = name.normalize('NFC');
    sets.spellings.set(key, name);
    return key;
  };
  for (const file of marked) {
    if (task === 'action') {
      sets.actionLists.push(file);
      continue;
    }
    const { label, subset, images } = readMarks(listAt(file));
    const members = subsets.get(subset) ?? new Set();
    if (images.length > 0) subsets.set(subset, members);
    for (const [text, isOn] of images) {
      const [name] = (isItem(text) || /^#\S/.test(text) ? [text] : nameIn(text, task, isItem)).map(keyOf);
      if (name === undefined) continue;
      members.add(name);
      if (isOn) sets.tags.set(name, (sets.tags.get(name) ?? new Set<string>()).add(label));
    }
  }
  const isKnown = (name: string): boolean => isItem(name) || sets.spellings.has(name.normalize('NFC'));
  for (const { name, lines } of plain.map(listAt)) {
    const listed = lines.flatMap(({ text }) => nameIn(text, task, isKnown)).map(keyOf);
    subsets.set(name, new Set([...listed, ...(subsets.get(name) ?? [])]));
  }
  settleUnion(subsets);
  return subsets;
}

interface Known {
  /** Tells a name from a comment. */
  isItem: IsItem;
  classes: readonly string[];
}

/** What the lists under one base folder say. Each task splits the images its own way; the first to list one wins. */
export function readImageSets(
  context: ReadContext,
  base: string,
  tasks: readonly string[],
  known: Known,
): ImageSets {
  const lists = Map.groupBy(
    context.files.paths.filter((path) => /^imagesets\/([^/]+\/)?[^/]+\.txt$/i.test(under(base, path) ?? '')),
    (path) => under(base, path)?.split('/').slice(1, -1).join().toLowerCase(),
  );
  const sets: ImageSets = {
    subsets: [],
    spellings: new Map(),
    subsetsOf: new Map(),
    tags: new Map(),
    tasks: new Set(),
    actionLists: [],
  };
  const present = tasks.filter((task) => lists.has(task));
  for (const task of present.filter((each, i) => each !== '' || i === 0)) {
    const earlier = new Map(sets.subsetsOf);
    const moved = new Set<string>();
    for (const [subset, names] of readTask(context, task, lists.get(task) ?? [], known, sets)) {
      const fresh = [...names].filter((name) => !earlier.has(name));
      for (const name of names) if (earlier.get(name)?.includes(subset) === false) moved.add(name);
      for (const name of fresh) sets.subsetsOf.set(name, [...(sets.subsetsOf.get(name) ?? []), subset]);
      if (task === present[0] || fresh.length > 0) sets.subsets.push(subset);
      if (names.size > 0) sets.tasks.add(task);
    }
    if (moved.size === 0) continue;
    const message = `The ${task} lists put ${counted(moved.size, 'image')} (${listSome([...moved])}) in another subset than the ${present[0]} lists do, which were followed.`;
    context.report.warn('other-split', {}, message);
  }
  return sets;
}
