import { kindOf } from '../../../shared/model/dataset.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import { paletteColor } from '../../../shared/model/palette.ts';
import type { WriteContext, Writer } from '../format.ts';
import { labelMapText } from '../segmentation-mask/class-list.ts';
import { makePainter } from '../segmentation-mask/paint.ts';
import type { GrowingFile } from '../writing/sink.ts';
import { listStems } from './class-lists.ts';
import { ACTIONS, FLAGS } from './names.ts';
import { documentOf } from './write-xml.ts';
import type { ActionsOf } from './write-xml.ts';

/** An image and its tags, or a person and what they do. */
interface Marked {
  subset: string;
  key: string;
  on: string[];
}

/** A list for each name and subset, with 1 or -1 in every row. */
function writeMarks(
  { sink, dataset }: WriteContext,
  task: string,
  names: string[],
  wanted: Set<string>,
  rows: Marked[],
): void {
  const bySubset = Map.groupBy(rows, ({ subset }) => subset);
  for (const [name, stem] of listStems(names, dataset.subsets)) {
    for (const subset of wanted.has(name) ? dataset.subsets : []) {
      const lines = (bySubset.get(subset) ?? []).map(
        ({ key, on }) => `${key} ${on.includes(name) ? ' 1' : '-1'}\n`,
      );
      sink.write(`ImageSets/${task}/${stem}_${subset}.txt`, lines.join(''));
    }
  }
}

/** Exported as actions, every yes-or-no attribute is one. Among other tasks, only those known to be. */
function actionFinder({ dataset, variant }: WriteContext): ActionsOf {
  const declared = new Map(dataset.labels.map(({ name, attributeNames }) => [name, attributeNames]));
  return ({ attributes = {}, label = '' }) =>
    Object.keys(attributes).filter(
      (name) =>
        typeof attributes[name] === 'boolean' &&
        /^[a-z_][\w.-]*$/i.test(name) &&
        ![...FLAGS, 'is_crowd'].includes(name) &&
        (variant === 'action' || ACTIONS.includes(name) || declared.get(label)?.includes(name)),
    );
}

export function write(context: WriteContext): Writer {
  const { dataset, sink, variant } = context;
  const does = (task: string): boolean => variant === 'all' || variant.endsWith(task);
  const main = variant.endsWith('segmentation') ? 'Segmentation' : 'Main';
  const painter = does('segmentation')
    ? makePainter(sink, dataset.labels, 'palette', variant !== 'class-segmentation')
    : undefined;
  const actionsOf = does('action') ? actionFinder(context) : undefined;
  const lists = new Map<string, GrowingFile>();
  const list = (task: string, subset: string): GrowingFile => {
    const file = `ImageSets/${task}/${subset}.txt`;
    return lists.get(file) ?? (lists.set(file, sink.open(file)).get(file) as GrowingFile);
  };
  for (const subset of dataset.subsets) list(main, subset);
  const [images, people, labelActions] = [[] as Marked[], [] as Marked[], new Map<string, Set<string>>()];

  /** The lists of layouts and actions name an object by its place in the XML file, from 1. */
  function listObjects({ name, subset, annotations }: Item): void {
    const parents = new Set(annotations.map(({ parent }) => annotations[parent ?? -1]));
    const objects = annotations.filter(({ shape, parent }) => shape?.kind === 'box' && parent === undefined);
    const before = people.length;
    objects.forEach((object, i) => {
      if (does('layout') && parents.has(object))
        list('Layout', subset).write(`${/\s/.test(name) ? `"${name}"` : name}  ${i + 1}\n`);
      const [actions, label] = [actionsOf?.(object) ?? [], object.label ?? ''];
      if (actions.length === 0) return;
      labelActions.set(label, new Set([...(labelActions.get(label) ?? []), ...actions]));
      people.push({
        subset,
        key: `${name}  ${i + 1}`,
        on: actions.filter((each) => object.attributes?.[each]),
      });
    });
    if (people.length > before) list('Action', subset).write(`${name}\n`);
  }

  return {
    add(item) {
      const { name, subset, annotations } = item;
      const isSegmented = main === 'Segmentation' || annotations.some(({ shape }) => shape?.kind === 'mask');
      list(main, subset).write(`${name}\n`);
      if (isSegmented) painter?.paint(item);
      if (isSegmented && main === 'Main') list('Segmentation', subset).write(`${name}\n`);
      if (does('layout') || actionsOf) listObjects(item);
      if (does('classification')) {
        const tags = annotations.filter((each) => kindOf(each) === 'tag');
        images.push({ subset, key: name, on: tags.map(({ label = '' }) => label) });
      }
      if (variant !== 'classification')
        sink.write(`Annotations/${name}.xml`, documentOf(item, isSegmented, actionsOf));
      sink.copyMedia(item, `JPEGImages/${name}${item.extension}`);
    },
    finish() {
      const hasMasks = [...lists.keys()].some((file) => file.startsWith('ImageSets/Segmentation/'));
      const classes =
        painter && hasMasks
          ? painter.classes
          : dataset.labels.map(({ name, color }, i) => ({ name, color: color ?? paletteColor(i) }));
      sink.write('labelmap.txt', labelMapText(classes, labelActions));
      const names = classes.map(({ name }) => name);
      const tagged = new Set(variant === 'classification' ? names : images.flatMap(({ on }) => on));
      writeMarks(context, 'Main', names, tagged, images);
      const actions = new Set([...labelActions.values()].flatMap((own) => [...own]));
      writeMarks(context, 'Action', [...actions], actions, people);
      if (actions.size > 0) for (const subset of dataset.subsets) list('Action', subset);
    },
  };
}
