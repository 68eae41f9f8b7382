import type { Item, Label } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { remembered } from '../../../shared/remembered.ts';
import { tagOf } from '../common/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { renaming } from '../writing/limits.ts';
import { fieldsInName, NUMBERS, QUERY } from './layout.ts';

const padded = (value: Json | undefined, digits: number): string => String(value).padStart(digits, '0');
const isCount = (value: Json | undefined): boolean => Number.isSafeInteger(value) && Number(value) >= 0;

function personIn(value: Json | undefined): string | undefined {
  if (isCount(value)) return padded(value, 4);
  return typeof value !== 'object' && /^-?\d+$/.test(String(value)) ? String(value) : undefined;
}

/** Labels that are all numbers are the ids. Otherwise their places are, from 1, since 0 means a distractor. */
const personsByLabel = remembered((labels: readonly Label[]) => {
  const areIds = labels.every(({ name }) => personIn(name));
  return new Map(labels.map(({ name }, i) => [name, areIds ? name : padded(i + 1, 4)]));
});

/** CVAT keeps the fields on a tag named market-1501. Any other tag names the person. */
export const tagsToFields: Limit = {
  code: 'tags-to-person',
  wording: [
    'tag',
    'tags',
    "is not kept as a tag; an image's first gives its person_id, unless it has one",
    "are not kept as tags; an image's first gives its person_id, unless it has one",
  ],
  apply(item, { dataset }) {
    if (item.annotations.length === 0) return { item, count: 0 };
    const { label = '', attributes = {} } = tagOf(item) ?? {};
    const stated = Object.entries(attributes).flatMap(([name, value]): [string, Json][] => {
      if (name === QUERY) return [[name, /^(true|1)$/i.test(String(value))]];
      if (NUMBERS.includes(name) && /^\d+$/.test(String(value))) return [[name, Number(value)]];
      return name === 'person_id' && value !== '' ? [[name, value]] : [];
    });
    const isPerson = label !== 'market-1501' && !fieldsInName(item.name);
    const person = isPerson ? personsByLabel(dataset.labels).get(label) : undefined;
    const metadata = {
      ...(person && { person_id: person }),
      ...Object.fromEntries(stated),
      ...item.metadata,
    };
    return { item: { ...item, metadata, annotations: [] }, count: item.annotations.length };
  },
};

export const needsPerson: Limit = {
  code: 'no-person',
  wording: [
    'image',
    'images',
    'has no whole number as its person_id, and loses its %',
    'have no whole number as their person_id, and lose their %',
  ],
  apply(item) {
    const { metadata = {} } = item;
    if (personIn(metadata.person_id ?? fieldsInName(item.name)?.person_id)) return { item, count: 0 };
    const names = ['person_id', ...NUMBERS].filter((name) => name in metadata);
    const left = Object.fromEntries(Object.entries(metadata).filter(([name]) => !names.includes(name)));
    return names.length > 0 ? { item: { ...item, metadata: left }, count: 1, names } : { item, count: 0 };
  },
};

/** A former name stays at the end, where readers ignore it, and keeps two images of one person apart. */
function nameOf({ name, metadata = {} }: Item): string {
  const own = fieldsInName(name);
  const person = personIn(metadata.person_id ?? own?.person_id);
  if (person === undefined) return name;
  const fields: JsonObject = { ...own, person_id: person };
  for (const key of NUMBERS) if (isCount(metadata[key])) fields[key] = Number(metadata[key]);
  if (own && Object.keys(fields).every((key) => fields[key] === own[key])) return name;
  const { camera_id = 1, track_id = 1, frame_id = 0, bbox_id = 0 } = fields;
  const start = `${person}_c${String(camera_id)}s${String(track_id)}_${padded(frame_id, 6)}_${padded(bbox_id, 2)}`;
  return own ? start : `${start}_${name.replaceAll('/', '_')}`;
}

export const fieldsInNames = renaming(
  'person-names',
  [
    'file',
    'files',
    'is named after its person and camera (%)',
    'are named after their persons and cameras (%)',
  ],
  nameOf,
);
