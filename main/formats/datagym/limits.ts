import type { Annotation, Dataset } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { asText } from '../../../shared/model/json.ts';
import { remembered } from '../../../shared/remembered.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { hasHoles } from '../../../shared/shapes/polygon.ts';
import { onePointEach } from '../common/limits.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

export const isSegmentation = ({ shape }: Annotation): boolean =>
  shape?.kind === 'polygon' && hasHoles(shape);

const enoughPoints = annotationLimit(
  'too-few-points',
  ['shape', 'shapes', 'has too few points and is left out', 'have too few points and are left out'],
  (annotation) => {
    const { shape } = annotation;
    if (shape?.kind === 'polygon') return (shape.parts[0]?.[0]?.length ?? 0) < 6 ? [] : annotation;
    const least = shape?.kind === 'polyline' ? 4 : 2;
    return shape && 'points' in shape && shape.points.length < least ? [] : annotation;
  },
);

const noNegatives = annotationLimit(
  'negative-coordinates',
  ['shape', 'shapes', "is cut at the image's top or left edge", "are cut at the image's top or left edge"],
  (annotation) => {
    const { shape } = annotation;
    const text = JSON.stringify(shape);
    if (!shape || !/[:,[]-/.test(text)) return annotation;
    if (shape.kind !== 'box') {
      const cut = JSON.parse(text, (_, value: unknown) =>
        typeof value === 'number' ? Math.max(0, value) : value,
      ) as Shape;
      return { ...annotation, shape: cut };
    }
    const within = (a: number, b: number): [number, number] => [
      Math.max(0, Math.min(a, b)),
      Math.max(0, a, b),
    ];
    const [[x, right], [y, bottom]] = [
      within(shape.x, shape.x + shape.w),
      within(shape.y, shape.y + shape.h),
    ];
    return { ...annotation, shape: { kind: 'box', x, y, w: right - x, h: bottom - y } };
  },
);

const oneLevel = annotationLimit(
  'deep-parts',
  [
    'part',
    'parts',
    'loses its link to a parent, since only shapes without holes nest, one level deep',
    'lose their links to parents, since only shapes without holes nest, one level deep',
  ],
  (annotation, { annotations }) => {
    if (annotation.parent === undefined) return annotation;
    const parent = annotations[annotation.parent];
    const fits =
      parent && parent.parent === undefined && !isSegmentation(parent) && !isSegmentation(annotation);
    return fits ? annotation : { ...annotation, parent: undefined };
  },
);

const textAnswers = annotationLimit(
  'text-answers',
  ['annotation', 'annotations', 'has attributes that become text', 'have attributes that become text'],
  (annotation) => {
    const entries = Object.entries(annotation.attributes ?? {});
    const isKept = ([name, value]: [string, Json]): boolean =>
      value === null ||
      value === false ||
      (name === 'is_crowd' && value === true) ||
      [value].flat().every((each) => typeof each === 'string');
    if (entries.every(isKept)) return annotation;
    const changed = entries.map(([name, value]): [string, Json] => [
      name,
      isKept([name, value]) ? value : Array.isArray(value) ? value.map(asText) : asText(value),
    ]);
    return { ...annotation, attributes: Object.fromEntries(changed) };
  },
  true,
);

const firstKinds = remembered<Dataset, Map<string, string | undefined>>(() => new Map());

const refusedClasses: Limit = {
  code: 'refused-classes',
  wording: [
    'shape',
    'shapes',
    'is written as it is, but DataGym wants a class (%) to have one kind of shape and a name of up to 56 plain letters and digits',
    'are written as they are, but DataGym wants a class (%) to have one kind of shape and a name of up to 56 plain letters and digits',
  ],
  isNote: true,
  apply(item, { dataset }) {
    const kinds = firstKinds(dataset);
    const names = item.annotations.flatMap(({ label = '', shape }) => {
      if (!kinds.has(label)) kinds.set(label, shape?.kind);
      return kinds.get(label) === shape?.kind && /^[\w -]{1,56}$/.test(label) ? [] : label;
    });
    return { item, count: names.length, names };
  },
};

export const LIMITS = [enoughPoints, noNegatives, onePointEach, oneLevel, textAnswers, refusedClasses];
