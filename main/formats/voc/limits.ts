import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { saysSomething } from '../writing/assessment.ts';
import { annotationLimit, renaming } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';
import { isPoint } from './names.ts';

const isBox = (annotation: Annotation | undefined): boolean => annotation?.shape?.kind === 'box';

export const oneTagPerClass = annotationLimit(
  'repeated-tags',
  ['tag', 'tags', 'repeats another and is left out', 'repeat others and are left out'],
  (annotation, { annotations }) => {
    const isAlike = (other: Annotation): boolean =>
      kindOf(other) === 'tag' && other.label === annotation.label;
    return isAlike(annotation) && annotations.find(isAlike) !== annotation ? [] : annotation;
  },
);

/** In a class's list, a comma or a semicolon may also stand between the name and its mark. */
export const listableNames = renaming(
  'listable-names',
  ['file', 'files', 'gets a name that a class list can hold (%)', 'get names that class lists can hold (%)'],
  ({ name }) => name.replace(/[,;]$/, '_'),
);

/** Only a box has attributes, and the only list among them is its `point`. */
export const xmlAttributes: Limit = {
  code: 'unheld-attributes',
  wording: ['annotation', 'annotations', 'loses attributes or answers (%)', 'lose attributes or answers (%)'],
  apply(item, context) {
    const names: string[] = [];
    const limit = annotationLimit(this.code, this.wording, (annotation) => {
      const all = Object.entries(annotation.attributes ?? {});
      const lost = all.filter(
        ([name, value]) =>
          saysSomething(value) &&
          (!isBox(annotation) || (typeof value === 'object' && !(name === 'point' && isPoint(value)))),
      );
      if (lost.length === 0) return annotation;
      names.push(...lost.map(([name]) => name));
      return { ...annotation, attributes: Object.fromEntries(all.filter((entry) => !lost.includes(entry))) };
    });
    return { ...limit.apply(item, context), names };
  },
};

export const boxesAsParts = annotationLimit(
  'unheld-parents',
  [
    'part',
    'parts',
    'loses its link to a parent, as one is no box',
    'lose their links to parents, as only boxes have them',
  ],
  (annotation, { annotations }) =>
    annotation.parent === undefined || (isBox(annotation) && isBox(annotations[annotation.parent]))
      ? annotation
      : { ...annotation, parent: undefined },
);
