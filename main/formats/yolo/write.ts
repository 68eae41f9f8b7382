import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import { folderOf } from '../files/paths.ts';
import type { WriteContext, Writer } from '../format.ts';
import type { GrowingFile } from '../writing/sink.ts';
import { labelPathOf, SIZES_FILE } from './layout.ts';
import { RowBuffer } from './row-buffer.ts';

/** Plain where every YAML version reads it as the same text; else quoted, as JSON is also YAML. */
function yamlText(text: string): string {
  const isPlain =
    /^[a-z][\w/.-]*( [\w/.-]+)*$/i.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text);
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return isPlain ? text : JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

/** Ultralytics refuses a file that lacks `train` or `val`, so the nearest subset stands in. */
function dataYaml({ subsets, labels }: Dataset): string {
  const train = subsets.find((name) => /^train/i.test(name)) ?? subsets[0] ?? '';
  const val = subsets.find((name) => /^val/i.test(name)) ?? train;
  const keys = new Map([['train', train], ['val', val], ...subsets.map((name) => [name, name] as const)]);
  return [
    ...[...keys].map(([key, subset]) => `${yamlText(key)}: ${yamlText(`images/${subset}`)}`),
    `nc: ${labels.length}`,
    labels.length > 0 ? 'names:' : 'names: {}',
    ...labels.map(({ name }, index) => `  ${index}: ${yamlText(name)}`),
    '',
  ].join('\n');
}

function objData({ subsets, labels }: Dataset): string {
  const lists = subsets.map((subset) => `${subset} = data/${subset}.txt\n`).join('');
  // Darknet looks for its validation list under `valid`.
  const val = subsets.includes('valid') ? undefined : subsets.find((name) => /^val/i.test(name));
  const alias = val === undefined ? '' : `valid = data/${val}.txt\n`;
  return `classes = ${labels.length}\n${lists}${alias}names = data/obj.names\nbackup = backup/\n`;
}

function formatRows(rows: RowBuffer, item: Item, classIndexes: Map<string, number>): Buffer {
  const { width, height } = item.size ?? { width: 1, height: 1 };
  for (const { shape, label = '' } of item.annotations) {
    rows.startRow(classIndexes.get(label) ?? 0);
    if (shape?.kind === 'box') {
      rows.add((shape.x + shape.w / 2) / width);
      rows.add((shape.y + shape.h / 2) / height);
      rows.add(shape.w / width);
      rows.add(shape.h / height);
    } else if (shape?.kind === 'polygon') {
      const ring = shape.parts[0]?.[0] ?? [];
      // Fewer than three points would be read as a box, so a faulty polygon repeats its points.
      for (let i = 0; i < Math.max(6, ring.length); i++)
        rows.add((ring[i % ring.length] ?? 0) / (i % 2 ? height : width));
    }
    rows.endRow();
  }
  return rows.take();
}

export function write({ dataset, variant, sink }: WriteContext): Writer {
  const darknet = variant === 'darknet';
  const imageFolder = (subset: string): string => (darknet ? `obj_${subset}_data` : `images/${subset}`);
  const lists = new Map<string, GrowingFile>();
  if (darknet) {
    sink.write('obj.data', objData(dataset));
    sink.write('obj.names', dataset.labels.map(({ name }) => `${name}\n`).join(''));
    for (const subset of dataset.subsets) lists.set(subset, sink.open(`${subset}.txt`));
  } else {
    sink.write('data.yaml', dataYaml(dataset));
    for (const subset of dataset.subsets)
      sink.folder(folderOf(labelPathOf(`${imageFolder(subset)}/any.jpg`)));
  }
  const classIndexes = new Map(dataset.labels.map(({ name }, index) => [name, index]));
  const rows = new RowBuffer();
  let sizes: GrowingFile | undefined;

  return {
    add(item) {
      const image = `${imageFolder(item.subset)}/${item.name}${item.extension || '.jpg'}`;
      sink.write(labelPathOf(image), formatRows(rows, item, classIndexes));
      lists.get(item.subset)?.write(`data/${image}\n`);
      if (!sink.copyMedia(item, image) && item.size) {
        (sizes ??= sink.open(SIZES_FILE)).write(`${image} ${item.size.height} ${item.size.width}\n`);
      }
    },
    finish() {
      for (const file of [...lists.values(), sizes]) file?.flush();
    },
  };
}
