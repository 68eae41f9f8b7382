import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Dataset, Item, Label } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { objectOf, textOf } from '../../../shared/model/json.ts';
import { firstFree } from '../../../shared/text.ts';
import { baseName } from '../files/paths.ts';
import { csvLine } from '../files/rows.ts';
import type { WriteContext, Writer } from '../format.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import type { GrowingFile, Sink } from '../writing/sink.ts';
import { BOX_FLAGS, COLUMNS, IMAGE_FACTS } from './columns.ts';
import type { TableKind } from './columns.ts';

const FILE_ENDINGS: Record<TableKind, string> = {
  image: 'images-with-rotation',
  tag: 'annotations-human-imagelabels',
  box: 'annotations-bbox',
  mask: 'annotations-object-segmentation',
};

function writeClasses({ labels, origin }: Dataset, isV6: boolean, sink: Sink): void {
  const shown = new Map(
    Object.entries(objectOf(origin?.format === 'open-images' ? origin.header?.displayNames : undefined)),
  );
  const rows = labels.map(({ name }) => [name, textOf(shown.get(name)) ?? name]);
  if (isV6) rows.unshift(['LabelName', 'DisplayName']);
  sink.write(`annotations/${isV6 ? 'oidv6-' : ''}class-descriptions.csv`, rows.map(csvLine).join(''));
  const names = new Set(labels.map(({ name }) => name));
  const root = firstFree('/m/0bl9f', (name) => names.has(name));
  const children = Map.groupBy(labels, ({ parent }) =>
    parent !== undefined && names.has(parent) ? parent : root,
  );
  const nodeOf = ({ name }: Label): object => ({
    LabelName: name,
    Subcategory: children.get(name)?.map(nodeOf),
  });
  sink.write(
    'annotations/bbox_labels_600_hierarchy.json',
    `${JSON.stringify(nodeOf({ name: root }), null, 2)}\n`,
  );
}

function edgesOf(box: Annotation | undefined, { size, normalized }: Item): (number | undefined)[] {
  if (box?.shape?.kind !== 'box') return [undefined, undefined, undefined, undefined];
  const [{ x, y, w, h }, { width = 1, height = 1 }] = [box.shape, normalized ? {} : { ...size }];
  return [x / width, (x + w) / width, y / height, (y + h) / height].map((share) => round(share, 8));
}

const flagCell = (value: Json | undefined): number => (value === undefined ? -1 : Number(value));
const inShellQuotes = (name: string): string =>
  /^[\w./-]+$/.test(name) ? name : `'${name.replaceAll("'", `'"'"'`)}'`;

export function write({ dataset, variant, sink }: WriteContext): Writer {
  writeClasses(dataset, variant === 'v6', sink);
  const sizes = sink.open('annotations/images.meta');
  const tables = new Map<string, GrowingFile>();
  let masks = 0;

  function tableOf(subset: string, kind: TableKind): GrowingFile {
    const prefix =
      variant === 'v6' && subset === 'train' && (kind === 'tag' || kind === 'box') ? 'oidv6-' : '';
    const file = `annotations/${prefix}${subset}-${FILE_ENDINGS[kind]}.csv`;
    const known = tables.get(file);
    if (known) return known;
    const table = sink.open(file);
    table.write(csvLine(COLUMNS[kind]));
    tables.set(file, table);
    return table;
  }

  function addAnnotation(annotation: Annotation, item: Item, box?: Annotation): void {
    const [{ shape, label = '', score = 1, attributes = {} }, { name, subset }] = [annotation, item];
    const tag = [name, textOf(attributes.source), label, score];
    if (!shape) return tableOf(subset, 'tag').write(csvLine(tag));
    if (shape.kind !== 'mask') {
      const flags = Object.values(BOX_FLAGS).map((flag) => flagCell(attributes[flag]));
      return tableOf(subset, 'box').write(csvLine([...tag, ...edgesOf(annotation, item), ...flags]));
    }
    const number = (masks++).toString(16).padStart(8, '0');
    const file = `${[baseName(name), label].map((part) => part.replace(/^\W+|[^\w-]/g, '').slice(0, 60)).join('_')}_${number}.png`;
    sink.write(`masks/${subset}/${file}`, labelPng(shape, paintMasks(shape, [[shape, 255]]), 'grey8'));
    const [id = number, iou, clicks] = [attributes.box_id, attributes.predicted_iou, attributes.clicks].map(
      textOf,
    );
    tableOf(subset, 'mask').write(csvLine([file, name, label, id, ...edgesOf(box, item), iou, clicks]));
  }

  for (const subset of dataset.subsets) tableOf(subset, 'image');
  return {
    add(item) {
      const { name, extension, subset, size, metadata, annotations } = item;
      const facts = Object.keys(IMAGE_FACTS).map((fact) => textOf(metadata?.[fact]));
      tableOf(subset, 'image').write(csvLine([name, subset, ...facts]));
      if (size) sizes.write(`${inShellQuotes(name)} ${size.height} ${size.width}\n`);
      sink.copyMedia(item, `images/${subset}/${name}${extension}`);
      const boxes = new Map(
        annotations
          .filter(({ group, shape }) => group && shape?.kind === 'box')
          .map((box) => [box.group, box]),
      );
      for (const annotation of annotations) addAnnotation(annotation, item, boxes.get(annotation.group));
    },
  };
}
