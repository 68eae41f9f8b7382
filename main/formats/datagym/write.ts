import { verticesOf } from '../../../shared/geometry/path.ts';
import type { Annotation, Dataset } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { asText } from '../../../shared/model/json.ts';
import { paletteColor } from '../../../shared/model/palette.ts';
import { asked } from '../../../shared/model/questions.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { WriteContext, Writer } from '../format.ts';
import { JsonList } from '../writing/json-list.ts';
import { claim } from '../writing/names.ts';
import { addQuestion, configurationOf, entryIn, KINDS, newEntry, prefixOf } from './entries.ts';
import type { Entry } from './entries.ts';
import { CONFIGURATION_FILE, STATUSES, TASKS_FILE } from './files.ts';
import { isSegmentation } from './limits.ts';

const MOST_LEVELS = 3;

type Answer = [key: string, value: Json];

const typeOfKind = (kind?: string): string =>
  [...KINDS].find(([, each]) => each === kind)?.[0] ?? 'rectangle';

/** A class has one type, so with one hole anywhere all its outlines are segmentations. */
function classTypes(dataset: Dataset): Map<string, string> {
  const met = new Map<string | undefined, string>();
  for (const { annotations } of dataset.items()) {
    for (const each of annotations) {
      if (isSegmentation(each)) met.set(each.label, 'image_segmentation');
      else if (!met.has(each.label)) met.set(each.label, typeOfKind(each.shape?.kind));
    }
  }
  return new Map(
    dataset.labels.map(({ name, allowedKinds }) => [name, met.get(name) ?? typeOfKind(allowedKinds?.[0])]),
  );
}

/** Answers under their whole paths become a tree again. What the configuration lacks is added to it. */
function classificationsOf(answers: Answer[], owner: Entry, level = 1): object {
  const taken = new Set<string>();
  const tree = answers
    .toSorted(([a], [b]) => a.split('/').length - b.split('/').length)
    .flatMap(([key, value]) => {
      if (taken.has(key)) return [];
      const values = value === null ? [] : [value].flat().map(asText);
      const under = (prefix: string): Answer[] =>
        answers.filter(([each]) => each.startsWith(prefix) && !taken.has(each));
      const isChoice = under(`${key}/${values[0]}/`).length > 0;
      const entry = entryIn(
        owner.questions,
        key,
        Array.isArray(value) ? 'checklist' : isChoice ? 'select' : 'freetext',
      );
      if (entry.type !== 'freetext') for (const each of values) entry.options.add(each);
      const prefix = prefixOf(key, entry, values);
      const inner = level < MOST_LEVELS ? under(prefix) : [];
      for (const [each] of inner) taken.add(each);
      const nested = classificationsOf(
        inner.map(([each, own]) => [each.slice(prefix.length), own]),
        entry,
        level + 1,
      );
      // DataGym reads only the first name of each nested object.
      const children = Object.entries(nested).map((child) => Object.fromEntries([child]));
      return [[key, [...(values.length > 0 ? values : [null]), ...children]] as const];
    });
  return Object.fromEntries(tree);
}

function geometryOf(shape: Shape | undefined, asSegmentation: boolean): object {
  if (shape?.kind === 'box') return { rectangle: [{ x: shape.x, y: shape.y, w: shape.w, h: shape.h }] };
  if (shape?.kind === 'polyline' || shape?.kind === 'points')
    return { [typeOfKind(shape.kind)]: verticesOf(shape.points) };
  const rings = shape?.kind === 'polygon' ? shape.parts.flat().map(verticesOf) : [];
  return asSegmentation ? { image_segmentation: rings } : { polygon: rings[0] };
}

export function write({ dataset, sink }: WriteContext): Writer {
  const [root, types, questions] = [newEntry(), classTypes(dataset), dataset.questions ?? []];
  const colors = new Map(dataset.labels.map(({ name, color }, i) => [name, color ?? paletteColor(i)]));
  const itemQuestions = questions.flatMap(({ scope, definition }) => (scope === 'item' ? definition : []));
  const itemKeys = new Set([...asked(itemQuestions)].map(({ key }) => key));
  for (const question of itemQuestions) addQuestion(root, question);
  const [used, ids] = [new Set<string>(), new Set<string>()];

  function classIn(owner: Entry, name: string): Entry {
    const known = owner.classes.get(name);
    if (known) return known;
    const entry = Object.assign(entryIn(owner.classes, name, types.get(name)), { color: colors.get(name) });
    for (const { scope, label = name, definition } of questions)
      if (scope === 'object' && label === name) addQuestion(entry, definition);
    used.add(name);
    return entry;
  }

  function labelsOf(
    parts: Map<number | undefined, [number, Annotation][]>,
    owner: Entry,
    parent?: number,
  ): object {
    const objectOf = ([position, { label = '', shape, attributes = {} }]: [number, Annotation]): object => {
      const entry = classIn(owner, label);
      const answers = Object.entries(attributes).filter(
        ([name, value]) => value !== false && !(name === 'is_crowd' && value === true),
      );
      const isAlone = parent === undefined && !parts.has(position);
      return {
        ...geometryOf(shape, isAlone && entry.type === 'image_segmentation'),
        classifications: classificationsOf(answers, entry),
        ...(parent === undefined && { nested_geometries: labelsOf(parts, entry, position) }),
      };
    };
    const classes = Map.groupBy(parts.get(parent) ?? [], ([, { label = '' }]) => label);
    return Object.fromEntries([...classes].map(([label, own]) => [label, own.map(objectOf)]));
  }

  const classes = [
    ...[...types].map(([name, type]) => ({
      class_name: name,
      [type === 'image_segmentation' ? 'classification_type' : 'geometry_type']: type,
    })),
    ...[...root.questions].map(([name, { type }]) => ({ class_name: name, classification_type: type })),
  ];
  const lists = new Map(
    dataset.subsets.map((subset) => [subset, new JsonList(sink.open(`${subset}/${TASKS_FILE}`))]),
  );
  for (const list of lists.values()) {
    list.file.write('[');
    list.add({ label_classes: classes });
  }
  return {
    add(item) {
      const name = item.name + item.extension;
      sink.copyMedia(item, `${item.subset}/images/${name}`);
      const answers = Object.entries(item.metadata ?? {}).filter(([key]) => itemKeys.has(key));
      lists.get(item.subset)?.add({
        internal_media_ID: claim(ids, String(item.sourceId ?? name), (id) => `${item.subset}/${id}`),
        external_media_ID: name,
        status: [...STATUSES].find(([, status]) => status === item.status)?.[0],
        keepData: item.replaces ? false : undefined,
        global_classifications: classificationsOf(answers, root),
        labels: labelsOf(
          Map.groupBy(item.annotations.entries(), ([, { parent }]) => parent),
          root,
        ),
      });
    },
    finish() {
      for (const { file } of lists.values()) file.write('\n]\n');
      for (const name of types.keys()) if (!used.has(name)) classIn(root, name);
      const inOrder = [...types.keys()].filter((name) => root.classes.has(name));
      const entries = configurationOf({
        ...root,
        classes: new Map(inOrder.map((name) => [name, classIn(root, name)])),
      });
      if (entries.length > 0) sink.write(CONFIGURATION_FILE, `${JSON.stringify(entries, null, 2)}\n`);
    },
  };
}
