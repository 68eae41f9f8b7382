import { isOneWord } from '../common/classes/names.ts';
import { holdsAttribute } from '../writing/fit.ts';
import { annotationLimit } from '../writing/limits.ts';
import { ATTRIBUTES, attributesOf, columnsOf } from './columns.ts';

export const flagsAsNumbers = annotationLimit(
  'flags-as-numbers',
  [
    'box',
    'boxes',
    'has "truncated" or "occluded" written as 1',
    'have "truncated" or "occluded" written as 1',
  ],
  (box) => {
    const set = ['truncated', 'occluded'].filter((name) => box.attributes?.[name] === true);
    if (set.length === 0) return box;
    return { ...box, attributes: { ...box.attributes, ...Object.fromEntries(set.map((name) => [name, 1])) } };
  },
  true,
);

const placeholders = annotationLimit(
  'placeholder-values',
  [
    'box',
    'boxes',
    'loses a value that KITTI takes for "unknown"',
    'lose values that KITTI takes for "unknown"',
  ],
  (box) => {
    const given = Object.entries(box.attributes ?? {});
    const back = attributesOf(columnsOf(box.attributes));
    const kept = given.filter(([name, value]) => !holdsAttribute(ATTRIBUTES, name, value) || name in back);
    return kept.length === given.length ? box : { ...box, attributes: Object.fromEntries(kept) };
  },
);

export const oneWordLabels = annotationLimit(
  'one-word-labels',
  [
    'box',
    'boxes',
    'has underscores in its label, whose own spelling is in dataset_meta.json',
    'have underscores in their labels, whose own spellings are in dataset_meta.json',
  ],
  (box) => (isOneWord(box.label ?? '') ? box : { ...box }),
  true,
);

export const ROW_LIMITS = [flagsAsNumbers, placeholders, oneWordLabels];
