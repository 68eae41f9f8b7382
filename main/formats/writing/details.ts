// What a dataset says beside its labelling: ids, keys, places in a sequence, and what defines its labels.
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, AnnotationKind, Dataset } from '../../../shared/model/dataset.ts';
import type { DatasetQuestion, Item, Label, MediaKind, SourceId } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { LABEL_PALETTE } from '../../../shared/model/palette.ts';
import { asked } from '../../../shared/model/questions.ts';
import { remembered } from '../../../shared/remembered.ts';
import { IdSet } from '../../../shared/text-table.ts';
import { baseName, withoutExtension } from '../files/paths.ts';

/** What one pass over a dataset has met so far. Labels and questions are judged at its end. */
export class Survey {
  readonly dataset: Dataset;
  readonly media = new Set<MediaKind>();
  readonly #ids = new Map<string, IdSet>();
  readonly #usages = new Map<
    string | undefined,
    { kinds: Set<AnnotationKind>; owners: Set<string | undefined>; attributes: Map<string, Json | undefined> }
  >();

  constructor(dataset: Dataset) {
    this.dataset = dataset;
  }

  /** Where ids must differ within a scope, the first to have one keeps it. */
  isFirst(scope: string, id: SourceId | undefined): boolean {
    let ids = this.#ids.get(scope);
    if (!ids) this.#ids.set(scope, (ids = new IdSet()));
    return id !== undefined && ids.take(id);
  }

  meet(annotation: Annotation, siblings: readonly Annotation[]): void {
    const { label, parent, attributes } = annotation;
    let usage = this.#usages.get(label);
    if (!usage)
      this.#usages.set(label, (usage = { kinds: new Set(), owners: new Set(), attributes: new Map() }));
    usage.kinds.add(kindOf(annotation));
    usage.owners.add(parent === undefined ? undefined : siblings[parent]?.label);
    for (const name in attributes) usage.attributes.set(name, attributes[name]);
  }

  hasMet(kind: AnnotationKind): boolean {
    return [...this.#usages.values()].some(({ kinds }) => kinds.has(kind));
  }

  /** Those of the annotations that are written with this label. */
  kindsOf({ name }: Label): AnnotationKind[] {
    return [...(this.#usages.get(name)?.kinds ?? [])];
  }

  /** The last value that an annotation with this label gave the attribute. */
  lastValue({ name }: Label, attribute: string): Json | undefined {
    return this.#usages.get(name)?.attributes.get(attribute);
  }

  /** The labels of what its annotations are parts of, and `undefined` for those that stand alone. */
  ownersOf({ name }: Label): (string | undefined)[] {
    return [...(this.#usages.get(name)?.owners ?? [])];
  }
}

/** Kept always, or only where the function says so. It is asked only of those that have the detail. */
type Rule<Subject extends unknown[]> = true | ((...subject: [...Subject, Survey]) => boolean);

export const ITEM_DETAILS = {
  place: ({ frame }) => frame !== undefined,
  itemId: ({ sourceId }) => sourceId !== undefined,
  externalId: ({ externalId }) => externalId !== undefined,
  // A key that is the file's path is made anew from where the file lies.
  key: ({ key, name, extension }) =>
    !(key.includes(baseName(name)) && key.includes(extension)) &&
    !baseName(name).startsWith(withoutExtension(baseName(key))),
} satisfies Record<string, (item: Item) => boolean>;

/** Each with its name in the report. */
export const LABEL_DETAILS = {
  // A project hands out the palette's by itself.
  color: ['colour', ({ color }) => color && !LABEL_PALETTE.includes(color)],
  parent: ['parent', ({ parent }) => parent],
  labelId: ['id', ({ sourceId }) => sourceId !== undefined],
  attributeNames: ['attribute names', ({ attributeNames }) => attributeNames?.length],
  allowedKinds: ['allowed shapes', ({ allowedKinds }) => allowedKinds?.length],
  keypointNames: ['keypoint names', ({ skeleton }) => skeleton?.points.length],
  joints: ['joints', ({ skeleton }) => skeleton?.joints.length],
  pose: ['usual pose', ({ skeleton }) => skeleton?.pose],
} satisfies Record<string, [string, (label: Label) => unknown]>;

/** The details that a variant keeps. The report notes any other that the dataset has. */
export type Details = Partial<
  Record<keyof typeof ITEM_DETAILS, Rule<[Item]>> &
    Record<keyof typeof LABEL_DETAILS, Rule<[Label]>> & {
      annotationId: Rule<[Annotation, Item]>;
      question: Rule<[DatasetQuestion]>;
      emptySubset: true;
    }
>;

export const EVERY_DETAIL: Details = Object.fromEntries(
  [...Object.keys({ ...ITEM_DETAILS, ...LABEL_DETAILS }), 'annotationId', 'question', 'emptySubset'].map(
    (detail) => [detail, true],
  ),
);

export const keeps = <Subject extends unknown[]>(
  rule: Rule<Subject> | undefined,
  ...subject: [...Subject, Survey]
): boolean => rule === true || (rule !== undefined && rule(...subject));

export const lostOfLabel = (label: Label, details: Details, survey: Survey): string[] =>
  Object.entries(LABEL_DETAILS).flatMap(([detail, [noun, has]]) =>
    has(label) && !keeps(details[detail as keyof typeof LABEL_DETAILS], label, survey) ? noun : [],
  );

/** Gives the function that finds which of an item's annotations, among those that can, first has an id. */
export function firstWithId(
  canHaveId: (annotation: Annotation) => boolean,
): (id: SourceId | undefined, item: Item) => Annotation | undefined {
  const byId = remembered(({ annotations }: Item) =>
    Map.groupBy(annotations.filter(canHaveId), ({ sourceId }) => String(sourceId)),
  );
  return (id, item) => byId(item).get(String(id))?.[0];
}

/** For a format that allows a label one of some lists of kinds, and widens that to what was used. */
export const isOneOf = (
  lists: Iterable<readonly AnnotationKind[]>,
  label: Label,
  survey: Survey,
): boolean => {
  const upright = (kinds: readonly AnnotationKind[]): string =>
    [...new Set(kinds.map((kind) => (kind === 'rotated-box' ? 'box' : kind)))].sort().join();
  const allowed = label.allowedKinds ?? [];
  return (
    upright([...allowed, ...survey.kindsOf(label)]) === upright(allowed) &&
    [...lists].some((list) => upright(list) === upright(allowed))
  );
};

export const isWithoutNumbersOrDefaults = ({ definition }: DatasetQuestion): boolean =>
  [...asked([definition])].every(
    ({ question }) => question.type !== 'number' && question.default === undefined,
  );

const holdsSomething = (value: Json | undefined): boolean =>
  typeof value === 'object' ? Object.values(value ?? {}).some(holdsSomething) : Boolean(value);

/** What the source said of the dataset as a whole goes only to its own format. */
export const lostOfHeader = ({ origin }: Dataset, format: string): string[] =>
  origin?.format === format
    ? []
    : Object.keys(origin?.header ?? {}).filter((key) => holdsSomething(origin?.header?.[key]));
