import type { Dataset, DatasetQuestion, Label } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { folderOf, joinPath } from '../files/paths.ts';
import { isOneOf } from '../writing/details.ts';
import type { Details, Survey } from '../writing/details.ts';
import { LABEL_TYPES } from './vocabulary.ts';

/** A label has one type, and with other shapes alone it is no skeleton. */
const staysSkeleton = (label: Label, survey: Survey): boolean =>
  survey.kindsOf(label).length === 0 || survey.kindsOf(label).includes('skeleton');

const isAttribute = ({ scope, definition: { type, required, options } }: DatasetQuestion): boolean =>
  scope === 'object' &&
  type !== 'checklist' &&
  !required &&
  options.every((each) => each.questions.length === 0);

const isAsked = (name: string, label: Label, { dataset: { questions = [] } }: Survey): boolean =>
  questions.some(
    (each) =>
      each.scope === 'object' &&
      [undefined, label.name].includes(each.label) &&
      each.definition.name === name &&
      each.definition.type !== 'checklist',
  );

const common: Details = {
  color: true,
  attributeNames: (label, survey) =>
    (label.attributeNames ?? []).every(
      (name) => typeof (survey.lastValue(label, name) ?? null) !== 'object' || isAsked(name, label, survey),
    ),
  allowedKinds: (label, survey) =>
    label.skeleton?.points.length && staysSkeleton(label, survey)
      ? label.allowedKinds?.join() === 'skeleton'
      : isOneOf(
          [...LABEL_TYPES.values()].filter(([kind]) => kind !== 'skeleton'),
          label,
          survey,
        ),
  keypointNames: staysSkeleton,
  joints: staysSkeleton,
  pose: staysSkeleton,
  question: isAttribute,
};

/** A task of images is a sequence only if each of them has a frame number of its own. */
const unnumberedSubsets = remembered((dataset: Dataset): Set<string> => {
  const [unnumbered, taken] = [new Set<string>(), new Set<string>()];
  for (const { kind, subset, frame } of dataset.items()) {
    if (kind !== 'image' || unnumbered.has(subset)) continue;
    if (frame === undefined || taken.has(`${frame}/${subset}`)) unnumbered.add(subset);
    taken.add(`${frame}/${subset}`);
  }
  return unnumbered;
});

export const IMAGE_DETAILS: Details = {
  ...common,
  place: ({ subset }, { dataset }) => !unnumberedSubsets(dataset).has(subset),
  emptySubset: true,
};

export const VIDEO_DETAILS: Details = {
  ...common,
  place: ({ subset, name, frame }, survey) => survey.isFirst(joinPath(subset, folderOf(name)), frame),
};
