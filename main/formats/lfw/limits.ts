import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { remembered } from '../../../shared/remembered.ts';
import { fold } from '../../../shared/text.ts';
import { joinPath } from '../files/paths.ts';
import { tagOf } from '../common/limits.ts';
import { annotationLimit, renaming } from '../writing/limits.ts';
import { safeStep } from '../writing/names.ts';
import { MATCHES, MISMATCHES } from './layout.ts';

export const pointsOfPerson = annotationLimit(
  'person-points',
  [
    'set of points',
    'sets of points',
    "takes the label of its image's tag, or none",
    "take the labels of their images' tags, or none",
  ],
  (annotation, item) => {
    const label = tagOf(item)?.label;
    return annotation.label === label ? annotation : { ...annotation, label };
  },
);

const nameOf = (item: Item): string => (tagOf(item) ? item.name : item.name.replaceAll('/', '_'));

export const noFalsePerson = renaming(
  'flat-names',
  [
    'image without a tag',
    'images without a tag',
    'leaves its folder, which would be read as a person (%)',
    'leave their folders, which would be read as persons (%)',
  ],
  nameOf,
);

/** The person in each image that keeps its name, by `SUBSET/PERSON/NAME`. */
const partnersIn = remembered((dataset: Dataset) => {
  const partners = new Map<string, string | undefined>();
  const taken = new Set<string>();
  for (const item of dataset.items()) {
    const [person, name] = [tagOf(item)?.label, nameOf(item).split('/').map(safeStep).join('/')];
    const key = fold(`${item.subset}/${name}`);
    if (name === item.name && !taken.has(key))
      partners.set(joinPath(item.subset, person ?? '', name), person);
    taken.add(key);
  }
  return partners;
});

export const onlyPairs = annotationLimit(
  'only-pairs',
  [
    'annotation',
    'annotations',
    'loses lists other than pairs, or pairs whose other image is renamed or not in its subset',
    'lose lists other than pairs, or pairs whose other image is renamed or not in their subset',
  ],
  (annotation, { subset }, { dataset }) => {
    const { attributes = {}, shape, label } = annotation;
    const isPair = (name: string, other: Json): boolean =>
      typeof other === 'string' &&
      partnersIn(dataset).has(`${subset}/${other}`) &&
      (name === MISMATCHES || partnersIn(dataset).get(`${subset}/${other}`) === label);
    const held = Object.entries(attributes).flatMap(([name, value]): [string, Json][] => {
      if (typeof value !== 'object' || value === null) return [[name, value]];
      const isPairs = !shape && (name === MATCHES || name === MISMATCHES) && Array.isArray(value);
      return isPairs ? [[name, value.filter((other) => isPair(name, other))]] : [];
    });
    const left = Object.fromEntries(held);
    return JSON.stringify(left) === JSON.stringify(attributes)
      ? annotation
      : { ...annotation, attributes: left };
  },
);
