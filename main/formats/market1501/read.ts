import { counted, listSome } from '../../../shared/text.ts';
import { isImageName } from '../../media/encoding.ts';
import { extensionOf, folderOf, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { listedImage } from '../reading/listed-image.ts';
import { fieldsInName, findLists, LIST, PLACE, QUERY, subsetOfFolder } from './layout.ts';

function described(path: string): Pick<ReadItem, 'name' | 'metadata'> {
  const [, , folder = '', rest = path] = PLACE.exec(path) ?? [];
  const [fields, query] = [fieldsInName(rest), folder.toLowerCase() === QUERY];
  return { name: withoutExtension(rest), metadata: fields || query ? { ...fields, query } : undefined };
}

function* listedItems({ files, report, about }: ReadContext): Generator<ReadItem> {
  const lists = new Set(findLists(files));
  for (const file of files.candidates(LIST)) {
    if (!lists.has(file) && files.glimpse(file).trim() !== '') continue;
    const subset = LIST.exec(file)?.[1] ?? '';
    about.subsets.push(subset);
    for (const { text, line } of files.lines(file)) {
      const stated = stepsOf(text.replace(/^"(.*)"$/, '$1')).join('/');
      const path = stated.slice(PLACE.exec(stated)?.[1]?.length);
      if (isImageName(path))
        yield { ...listedImage(files, path, [folderOf(file)], subset, file), ...described(path) };
      else report.skip('bad-row', { file, line }, 'This is not the path of an image. Correct it.');
    }
  }
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report } = context;
  const items = [...listedItems(context)];
  const listed = new Set(items.map(({ path }) => path));
  for (const path of files.focus === undefined ? files.images : []) {
    const [, above = '', folder] = PLACE.exec(path) ?? [];
    if (folder === undefined || listed.has(path)) continue;
    const subset = subsetOfFolder(folder);
    const labelFile = above + folder;
    // The names are the labels, and the core refuses a format of which no file was used.
    if (files.used.size === 0) files.used.add(path);
    items.push({
      ...described(path),
      extension: extensionOf(path),
      subset,
      path,
      labelFile,
      annotations: [],
    });
  }
  const odd = items.flatMap(({ name, metadata }) => (metadata?.person_id === undefined ? name : []));
  if (odd.length > 0) {
    const message = `No person is named by ${counted(odd.length, 'file')} (${listSome(odd)}). A name looks like 0001_c1s1_001051_00.`;
    report.warn('no-person', {}, message);
  }
  yield* items;
}
