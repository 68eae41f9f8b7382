// Which of a task's data is the item itself, and where its file is.
import { createHash } from 'node:crypto';
import { SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { firstFree } from '../../../shared/text.ts';
import { listOf, objectOf, textOf } from '../files/json.ts';
import { extensionOf, folderOf, isForeignPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { locateMedia } from '../reading/locate-media.ts';
import type { Config, Shown } from './config.ts';
import { mediaOf } from './regions.ts';
import { LOCAL_FILES } from './vocabulary.ts';
import type { Medium } from './vocabulary.ts';

const USUAL_KEYS: [Medium, RegExp][] = [
  ['image', /^(image|img|photo|picture|ocr|captioning)s?(_?(url|path))?$/i],
  ['video', /^video(_?(url|path))?$/i],
  ['audio', /^audio(_?(url|path))?$/i],
  ['pdf', /^pdf$/i],
  ['html', /^html$/i],
  ['text', /^(text|\$undefined\$)$/i],
];

/** A key may be a path, such as `pages[0].url`. Of a list of pages, the first is taken. */
function valueAt(data: JsonObject, key = ''): string | undefined {
  const step = (at: Json | undefined, name: string): Json | undefined =>
    Array.isArray(at) ? at[Number(name)] : objectOf(at)[name];
  const value = Object.hasOwn(data, key) ? data[key] : key.match(/[^.[\]]+/g)?.reduce(step, data);
  return textOf(value) ?? textOf(listOf(value)[0]);
}

function mediumByValue(value: string): Medium | undefined {
  if (value.startsWith('data:image/')) return 'image';
  // A sentence may end in a file's name.
  if (/\n|\s\w+:\/\//.test(value) || (!/^\S*[\\/]/.test(value) && value.split(' ').length > 4))
    return undefined;
  const kind = mediaKindOf(value) ?? mediaKindOf(value.replace(/[?#].*/, ''));
  return kind === 'point-cloud' || kind === 'text' ? undefined : kind;
}

function guess(
  data: JsonObject,
  media: readonly Medium[],
  target: string | undefined,
  lengths: Config['lengths'],
): Shown {
  const weighed = Object.keys(data).flatMap((key) => {
    const value = valueAt(data, key);
    if (value === undefined) return [];
    const [byValue, byKey] = [mediumByValue(value), USUAL_KEYS.find(([, pattern]) => pattern.test(key))?.[0]];
    const own =
      (byKey === 'text' && key !== '$undefined$') || byKey === 'html' ? byKey : (byValue ?? byKey ?? 'text');
    const fits = media.length === 0 || media.includes(own);
    const signs = [
      key === target?.replace(/^\$/, ''),
      fits && byValue,
      fits && byKey,
      isForeignPath(value) === !(media[0] ?? 'text').match(/text|html/),
    ];
    const weight =
      signs.reduce((sum, sign) => 2 * sum + Number(Boolean(sign)), 0) + 1 - 1 / ((lengths.get(key) ?? 0) + 1);
    return { key, medium: fits ? own : (media[0] ?? own), weight };
  });
  const { key, medium = media[0] ?? 'text' } = weighed.sort((a, b) => b.weight - a.weight)[0] ?? {};
  return { name: target ?? '', key, medium, isUrl: false };
}

/** The object that has the task's regions, else the one that its controls label. Without a config it is guessed. */
export function shownIn(
  data: JsonObject,
  results: readonly JsonObject[],
  { objects, controls, lengths }: Config,
): Shown {
  const region = results.find((result) => mediaOf(result).length > 0);
  const [media, target] = [region ? mediaOf(region) : [], textOf((region ?? results[0])?.to_name)];
  const present = objects
    .map((each) => ('$undefined$' in data && each.key !== undefined ? { ...each, key: '$undefined$' } : each))
    .filter(({ key, medium }) => valueAt(data, key) !== undefined && (!region || media.includes(medium)));
  const labelled = present.find(({ name }) => [...controls.values()].some(({ toName }) => toName === name));
  const shown =
    present.find(({ name }) => name === target) ??
    labelled ??
    present[0] ??
    guess(data, media, target, lengths);
  return { ...shown, name: target ?? shown.name };
}

const digestOf = (content: string): string => createHash('sha1').update(content).digest('hex').slice(0, 12);

type Subject = Omit<ReadItem, 'subset' | 'annotations'>;

function locate(context: ReadContext, stated: string, file: string, subset: string): Subject {
  const embedded = /^data:image\/(\w+);base64,/.exec(stated);
  if (embedded) {
    const bytes = Buffer.from(stated.slice(embedded[0].length), 'base64');
    return { name: `image-${digestOf(stated)}`, extension: `.${embedded[1]}`, bytes };
  }
  const find = (path: string): Subject =>
    locateMedia(context, path, [folderOf(file), folderOf(folderOf(file)), ''], file);
  const own = stated.startsWith(LOCAL_FILES)
    ? stepsOf(new URLSearchParams(stated.split('?')[1]).get('d') ?? '')
    : [];
  let found = find(stated);
  if (own[0] === 'media' && own[1] === subset && own.length > 2) {
    const path = own.slice(2).join('/');
    return {
      path: found.path,
      name: withoutExtension(path),
      extension: extensionOf(path),
      expectedPath: path,
    };
  }
  // An upload gets eight hexadecimal digits before its name, which the owner's copy lacks.
  if (found.path === undefined) {
    const original = stated.replace(/(\/data\/upload\/(?:\d+\/)?)[\da-f]{8}-/, '$1');
    if (original !== stated) found = find(original);
  }
  return {
    ...found,
    metadata: isForeignPath(stated) || stated.includes('://') ? { [SOURCE_URL]: stated } : undefined,
  };
}

/** The item without its labels. Other data is its metadata, and gives way to the keys in `answerKeys`. */
export function subjectOf(
  context: ReadContext,
  data: JsonObject,
  { key, medium, isUrl }: Shown,
  { file, subset, answerKeys }: { file: string; subset: string; answerKeys: ReadonlySet<string> },
): Subject {
  const [stated, kind] = [valueAt(data, key), medium === 'html' ? 'text' : medium] as const;
  const isInline = kind === 'text' && !isUrl;
  // Named by its content, so that the same text is the same item in every file.
  const subject: Subject =
    stated === undefined || isInline
      ? {
          name: `${kind}-${digestOf(stated ?? JSON.stringify(data))}`,
          extension: '',
          metadata: isInline ? { [medium]: stated ?? '' } : {},
        }
      : locate(context, stated, file, subset);
  const metadata = new Map(Object.entries(subject.metadata ?? {}));
  const isTaken = (name: string): boolean =>
    metadata.has(name) || answerKeys.has(name) || (kind === 'text' && /^(text|html)$/.test(name));
  for (const [name, value] of Object.entries(data)) {
    if (name === key && typeof value !== 'object') continue;
    metadata.set(isTaken(name) ? firstFree(`${name} (data)`, (each) => each in data) : name, value);
  }
  return { ...subject, kind, metadata: Object.fromEntries(metadata) };
}
