// Which of a task's data is the item itself, and where its file is.
import { createHash } from 'node:crypto';
import { SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import { SERIES_SETTINGS } from '../../../shared/series/layout.ts';
import type { SeriesSettings } from '../../../shared/series/layout.ts';
import { isSeriesName } from '../../../shared/series/table.ts';
import { firstFree } from '../../../shared/text.ts';
import { baseName, extensionOf, folderOf, isForeignPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { findUnder } from '../reading/find-images.ts';
import { locateMedia } from '../reading/locate-media.ts';
import type { Config, Shown } from './config.ts';
import { mediaOf } from './regions.ts';
import { isColumns, tableOf } from './series.ts';
import { LOCAL_FILES } from './vocabulary.ts';
import type { Medium } from './vocabulary.ts';

const USUAL_KEYS: [Medium, RegExp][] = [
  ['image', /^(image|img|photo|picture|ocr|captioning)s?(_?(url|path))?$/i],
  ['video', /^video(_?(url|path))?$/i],
  ['audio', /^audio(_?(url|path))?$/i],
  ['pdf', /^pdf$/i],
  ['html', /^html$/i],
  ['series', /^(time_?series|series|ts|csv)(_?(url|path))?$/i],
  ['text', /^(text|\$undefined\$)$/i],
];

/** A key may be a path, such as `pages[0].url`. */
function jsonAt(data: JsonObject, key = ''): Json | undefined {
  const step = (at: Json | undefined, name: string): Json | undefined =>
    Array.isArray(at) ? at[Number(name)] : objectOf(at)[name];
  return Object.hasOwn(data, key) ? data[key] : key.match(/[^.[\]]+/g)?.reduce(step, data);
}

/** Of a list of pages, the first is taken. */
function valueAt(data: JsonObject, key?: string): string | undefined {
  const value = jsonAt(data, key);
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
    const named = USUAL_KEYS.find(([, pattern]) => pattern.test(key))?.[0];
    const mayBeSeries = named === 'series' || media.includes('series');
    const value = mayBeSeries && isColumns(data[key]) ? '.csv' : valueAt(data, key);
    if (value === undefined) return [];
    const byValue =
      mayBeSeries && isSeriesName(value.replace(/[?#]\w{2,}=.*/, '')) ? 'series' : mediumByValue(value);
    // A column "ts" or "series" may as well hold a timestamp or a title.
    const byKey = named === 'series' && byValue !== named ? undefined : named;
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
    .filter(({ key, series }) => valueAt(data, key) !== undefined || (series && isColumns(jsonAt(data, key))))
    .filter(({ medium }) => !region || media.includes(medium));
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

function locate(
  context: ReadContext,
  stated: string,
  file: string,
  subset: string,
  isSeries = false,
): Subject {
  const embedded = /^data:image\/(\w+);base64,/.exec(stated);
  if (embedded) {
    const bytes = Buffer.from(stated.slice(embedded[0].length), 'base64');
    return { name: `image-${digestOf(stated)}`, extension: `.${embedded[1]}`, bytes };
  }
  const folders = [folderOf(file), folderOf(folderOf(file)), ''];
  function find(path: string): Subject {
    const media = locateMedia(context, path, folders, file);
    if (!isSeries || !isSeriesName(media.extension)) return media;
    // Tables are no media to the common code, since most of them hold labels.
    const steps = stepsOf(new URLSearchParams(path.split('?')[1]).get('d') ?? path);
    const [only, another] = context.files.named(baseName(media.name) + media.extension);
    const table = findUnder(context.files, folders, steps.join('/')) ?? (another ? undefined : only);
    return table === undefined ? media : { ...media, path: table, expectedPath: undefined };
  }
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

function seriesOf(
  context: ReadContext,
  given: Json | undefined,
  settings: SeriesSettings = {},
  { file, subset }: { file: string; subset: string },
): Subject {
  const table = isColumns(given) ? tableOf(given) : undefined;
  if (table)
    return { ...table, metadata: { [SERIES_SETTINGS]: { ...settings, separator: ',', inline: true } } };
  if (typeof given !== 'string')
    context.report.skip(
      'bad-series',
      { file },
      'A time series must be a URL, or lists of at most 20 million values.',
    );
  const found = locate(context, textOf(given) ?? 'series.csv', file, subset, true);
  return { ...found, metadata: { ...found.metadata, [SERIES_SETTINGS]: settings } };
}

/** The item without its labels. Other data is its metadata, and gives way to the keys in `answerKeys`. */
export function subjectOf(
  context: ReadContext,
  data: JsonObject,
  { key, medium, isUrl, series }: Shown,
  { file, subset, answerKeys }: { file: string; subset: string; answerKeys: ReadonlySet<string> },
): Subject {
  const [stated, kind] = [
    valueAt(data, key),
    medium === 'html' || medium === 'series' ? 'text' : medium,
  ] as const;
  const isInline = kind === 'text' && !isUrl;
  // Named by its content, so that the same text is the same item in every file.
  const subject: Subject =
    medium === 'series'
      ? seriesOf(context, jsonAt(data, key), series, { file, subset })
      : stated === undefined || isInline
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
    if (name === key && (typeof value !== 'object' || (subject.bytes && medium === 'series'))) continue;
    metadata.set(isTaken(name) ? firstFree(`${name} (data)`, (each) => each in data) : name, value);
  }
  return { ...subject, kind, metadata: Object.fromEntries(metadata) };
}
