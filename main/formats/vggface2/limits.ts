import { kindOf } from '../../../shared/model/dataset.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import { classFolders, NO_LABEL } from '../common/classes/folders.ts';
import { annotationLimit, renaming } from '../writing/limits.ts';
import { POINT_COLUMNS } from './layout.ts';

const personOf = ({ annotations }: Item): string | undefined =>
  annotations.find(({ label }) => label !== undefined)?.label;

export const fivePoints = annotationLimit(
  'five-points',
  [
    'set of points',
    'sets of points',
    'does not have five, and is left out',
    'do not have five, and are left out',
  ],
  (each) => (each.shape?.kind === 'points' && each.shape.points.length !== POINT_COLUMNS.length ? [] : each),
);

export const oneFace = annotationLimit(
  'one-face',
  [
    'annotation',
    'annotations',
    'is left out, as an image holds one person with one box, one set of points and one tag',
    'are left out, as an image holds one person with one box, one set of points and one tag',
  ],
  (annotation, item) => {
    const person = personOf(item);
    const first = item.annotations.find(
      (each) => each.label === person && kindOf(each) === kindOf(annotation),
    );
    return annotation === first && (annotation.shape || person !== undefined) ? annotation : [];
  },
);

export const inPersonFolder = renaming(
  'person-folders',
  ['image', 'images', "moves into its person's folder (%)", "move into their persons' folders (%)"],
  (item, { dataset }) => {
    const person = personOf(item);
    const folder = (person !== undefined && classFolders(dataset.labels).get(person)) || NO_LABEL;
    return item.name.startsWith(`${folder}/`) ? item.name : `${folder}/${item.name}`;
  },
);
