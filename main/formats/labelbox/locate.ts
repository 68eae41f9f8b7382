// From what is said of a data row to a file of the dataset.
import { DEFAULT_SUBSET, SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { MediaKind } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { baseName, baseOf, extensionOf, folderOf, joinPath, looksLikeSubset } from '../files/paths.ts';
import { nameInSubset, stepsOf, subsetOnPath, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { itemKindOf, mediaKindOf } from '../../media/kinds.ts';
import { locateMedia } from '../reading/locate-media.ts';
import type { LocatedMedia } from '../reading/locate-media.ts';
import { mediaFolder, stemOf } from './layout.ts';
import type { Row } from './records.ts';
import { subsetOfRows } from './rows.ts';

type Located = Pick<ReadItem, 'name' | 'extension' | 'subset' | 'path' | 'expectedPath' | 'kind'>;

const TYPES: [RegExp, MediaKind][] = [
  [/image/i, 'image'],
  [/video/i, 'video'],
  [/audio/i, 'audio'],
  [/pdf|document/i, 'pdf'],
  [/text|html/i, 'text'],
];

export const kindOfType = ({ type = '' }: Row): MediaKind | undefined =>
  TYPES.find(([each]) => each.test(type))?.[1];

const isUrl = (data: string): boolean => /^[a-z][a-z0-9+.-]+:\/\/.*$/i.test(data);
export const isTiled = ({ data = '' }: Row): boolean => /^\s*\{.*"tile_?layer_?url"/is.test(data);

/** Its path within its subset, where it is laid out as we write it. */
const ownPath = ({ data = '', subset, file }: Row): string | undefined =>
  subset !== undefined && subsetOfRows(file) === subset ? under(mediaFolder(subset), data) : undefined;

const isPath = (data: string): boolean => mediaKindOf(data) !== undefined && !data.includes('\n');

/** Row data that is no file of ours is kept as metadata. */
export function dataOf(row: Row, kind: MediaKind): JsonObject {
  const { data, type = '' } = row;
  if (data === undefined || ownPath(row) !== undefined) return {};
  if (isUrl(data)) return { [SOURCE_URL]: data };
  if (isPath(data)) return {};
  return { [kind === 'text' ? (/html/i.test(type) ? 'html' : 'text') : 'row_data']: data };
}

const split = (path: string): Pick<Located, 'name' | 'extension'> =>
  itemKindOf(path)
    ? { name: withoutExtension(path), extension: extensionOf(path) }
    : { name: path, extension: '' };

/** An image wins, since a text file of its name is likelier to be its labels. */
const byStem = (files: ReadContext['files'], stem: string): string[] =>
  files.imagesNamed(stem).length > 0 ? files.imagesNamed(stem) : files.mediaNamed(stem);

export function locate(row: Row, context: ReadContext): Located {
  const { files } = context;
  const { file, data = '', globalKey, externalId, id } = row;
  const own = ownPath(row);
  if (own !== undefined && row.subset !== undefined) {
    const name = stepsOf(own).join('/') || 'item';
    const expectedPath = joinPath(folderOf(folderOf(file)), mediaFolder(row.subset), name);
    const kind = itemKindOf(name);
    return { ...split(name), subset: row.subset, kind, path: kind && files.find(expectedPath), expectedPath };
  }
  const stated = [globalKey, externalId, isUrl(data) || isPath(data) ? data : '', id];
  const folders = [...new Set([folderOf(file), baseOf(file)])];
  const tried = new Map<string | undefined, LocatedMedia>();
  const stem = stemOf(file);
  const subsetAt = (path = ''): string =>
    row.subset ?? subsetOnPath(path) ?? (looksLikeSubset(stem) ? stem : subsetOnPath(file)) ?? DEFAULT_SUBSET;
  for (const each of stated.filter((text): text is string => Boolean(text))) {
    const media = locateMedia(context, each, folders, file);
    const bare = media.name + media.extension;
    const atPath = media.kind ? [] : folders.flatMap((folder) => files.imagesAt(joinPath(folder, bare)));
    const [only, another] = media.kind || atPath.length > 0 ? atPath : byStem(files, baseName(bare));
    const path = media.path ?? (another ? undefined : only);
    if (path !== undefined) {
      const subset = subsetAt(path);
      const name = nameInSubset(under(baseOf(file), path) ?? path, subset);
      return { name, extension: extensionOf(path), subset, path, kind: mediaKindOf(path) };
    }
    tried.set(each, media);
  }
  // Labelbox puts ids in front of the names of the files that it stores, so the owner's own name is the better one.
  const typed = [...tried.values()].find(({ kind }) => kind);
  const byKey = tried.get(globalKey);
  const named = byKey?.kind ? byKey : (tried.get(externalId) ?? typed ?? byKey ?? tried.get(id));
  const { name, extension } = split(named?.expectedPath ?? 'item');
  return { name, extension: extension || (typed?.extension ?? ''), subset: subsetAt(), kind: typed?.kind };
}
