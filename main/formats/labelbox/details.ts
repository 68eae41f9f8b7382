import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item, Label } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { isWithoutNumbersOrDefaults } from '../writing/details.ts';
import type { Details, Survey } from '../writing/details.ts';
import { TAGS } from './layout.ts';
import { isKnownById, UUID } from './limits.ts';

/** The same for the annotations that are written on one line. */
export function lineKey(annotation: Annotation, { kind }: Item): unknown {
  const { shape, frame, track, sourceId, label, attributes, score } = annotation;
  if (kindOf(annotation) === 'tag')
    return frame === undefined ? TAGS : JSON.stringify([sourceId, label, attributes, score]);
  if (kind !== 'video') return annotation;
  return shape?.kind === 'mask' ? 'masks' : (track ?? annotation);
}

/** A line has the uuid of its first annotation, unless an earlier line has that. */
const linesByUuid = remembered((item: Item) => {
  const lines = [...Map.groupBy(item.annotations, (each) => lineKey(each, item))].filter(
    ([key]) => key !== TAGS,
  );
  return new Map(lines.reverse().map(([key, [first]]) => [first?.sourceId, key]));
});

const keepsUuid = (annotation: Annotation, item: Item): boolean =>
  UUID.test(String(annotation.sourceId)) &&
  linesByUuid(item).get(annotation.sourceId) === lineKey(annotation, item);

/** Any other label is only an option among the tags. */
const isTool = (label: Label, survey: Survey): boolean =>
  survey.kindsOf(label).some((kind) => kind !== 'tag') || !survey.hasMet('tag');

export const DETAILS: Details = {
  key: true,
  externalId: true,
  itemId: isKnownById,
  annotationId: keepsUuid,
  color: isTool,
  question: (question, survey) =>
    isWithoutNumbersOrDefaults(question) &&
    (question.scope === 'item' ||
      survey.dataset.labels.some(
        (label) => [undefined, label.name].includes(question.label) && isTool(label, survey),
      )),
  emptySubset: true,
};
