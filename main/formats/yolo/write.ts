import type { Dataset, Item, Label } from '../../../shared/model/dataset.ts';
import { boundsOf, outlineOf } from '../../../shared/shapes/index.ts';
import { folderOf } from '../files/paths.ts';
import { asLines } from '../files/rows.ts';
import type { WriteContext, Writer } from '../format.ts';
import { partnerOf, triplesOf } from '../../../shared/model/keypoints.ts';
import type { GrowingFile } from '../writing/sink.ts';
import { classFolders, classifiedPath } from './classify.ts';
import { labelPathOf, SIZES_FILE } from './layout.ts';
import { RowBuffer } from './row-buffer.ts';

/** Plain where every YAML version reads it as the same text; else quoted, as JSON is also YAML. */
function yamlText(text: string): string {
  const isPlain =
    /^[a-z][\w/.-]*( [\w/.-]+)*$/i.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text);
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return isPlain ? text : JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

function poseLines(labels: readonly Label[], keypoints: number): string[] {
  const names = labels.flatMap(({ skeleton }, index) =>
    skeleton ? [`  ${index}: [${skeleton.points.map(yamlText).join(', ')}]`] : [],
  );
  // Mirroring an image for training swaps each left point with its right one.
  const points = labels.find(({ skeleton }) => skeleton?.points.length === keypoints)?.skeleton?.points ?? [];
  const mirrored = points.map((name) =>
    points.indexOf(name.replace(/left|right/, (side) => (side === 'left' ? 'right' : 'left'))),
  );
  const flips =
    mirrored.some((index, own) => index !== own) && !mirrored.includes(-1)
      ? [`flip_idx: [${mirrored.join(', ')}]`]
      : [];
  return [`kpt_shape: [${keypoints}, 3]`, ...flips, ...(names.length > 0 ? ['kpt_names:', ...names] : [])];
}

/** Ultralytics refuses a file that lacks `train` or `val`, so the nearest subset stands in. */
function dataYaml({ dataset: { subsets, labels }, variant }: WriteContext, keypoints: number): string {
  const train = subsets.find((name) => /^train/i.test(name)) ?? subsets[0] ?? '';
  const val = subsets.find((name) => /^val/i.test(name)) ?? train;
  const keys = new Map([['train', train], ['val', val], ...subsets.map((name) => [name, name] as const)]);
  return [
    // Nothing else would tell these two from other layouts when they are read again.
    ...(variant === 'obb' || variant === 'classify' ? [`task: ${variant}`] : []),
    ...[...keys].map(
      ([key, subset]) =>
        `${yamlText(key)}: ${yamlText(variant === 'classify' ? subset : `images/${subset}`)}`,
    ),
    ...(variant === 'pose' ? poseLines(labels, keypoints) : []),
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

function formatRows(
  rows: RowBuffer,
  item: Item,
  classIndexes: Map<string, number>,
  keypoints: number,
): Buffer {
  const { width, height } = item.size ?? { width: 1, height: 1 };
  for (const annotation of item.annotations) {
    const { shape, label = '' } = annotation;
    const partner = keypoints > 0 ? partnerOf(annotation, item.annotations)?.shape : undefined;
    if (!shape || (partner && shape.kind === 'skeleton')) continue;
    rows.startRow(classIndexes.get(label) ?? 0);
    if (shape.kind === 'box' || shape.kind === 'skeleton') {
      const { x, y, w, h } = shape.kind === 'box' ? shape : boundsOf(shape);
      for (const share of [(x + w / 2) / width, (y + h / 2) / height, w / width, h / height]) rows.add(share);
      const skeleton = partner ?? shape;
      const triples = skeleton.kind === 'skeleton' ? triplesOf(skeleton) : [];
      for (let i = 0; i < 3 * keypoints; i++) rows.add((triples[i] ?? 0) / ([width, height][i % 3] ?? 1));
    } else {
      const ring = outlineOf(shape).rings?.[0] ?? [];
      // Fewer than three points would be read as a box, so a faulty polygon repeats its points.
      for (let i = 0; i < Math.max(6, ring.length); i++)
        rows.add((ring[i % ring.length] ?? 0) / (i % 2 ? height : width));
    }
    rows.endRow();
  }
  return rows.take();
}

export function write(context: WriteContext): Writer {
  const { dataset, variant, sink, mostKeypoints } = context;
  const names = dataset.labels.map(({ name }) => name);
  const keypoints = variant === 'pose' ? Math.max(1, mostKeypoints) : 0;
  const imageFolder = (subset: string): string =>
    variant === 'darknet' ? `obj_${subset}_data` : `images/${subset}`;
  const folders = variant === 'classify' ? classFolders(names) : undefined;
  const lists = new Map<string, GrowingFile>();
  if (variant === 'darknet') {
    sink.write('obj.data', objData(dataset));
    sink.write('obj.names', asLines(names));
    for (const subset of dataset.subsets) lists.set(subset, sink.open(`${subset}.txt`));
  } else {
    sink.write('data.yaml', dataYaml(context, keypoints));
    for (const subset of folders ? [] : dataset.subsets)
      sink.folder(folderOf(labelPathOf(`${imageFolder(subset)}/any.jpg`)));
  }
  const classIndexes = new Map(names.map((name, index) => [name, index]));
  const rows = new RowBuffer();
  let sizes: GrowingFile | undefined;

  return {
    add(item) {
      const image = folders
        ? classifiedPath(item, folders)
        : `${imageFolder(item.subset)}/${item.name}${item.extension || '.jpg'}`;
      if (!folders) sink.write(labelPathOf(image), formatRows(rows, item, classIndexes, keypoints));
      lists.get(item.subset)?.write(`data/${image}\n`);
      // With classes as folders, this list is the only trace of an image that is not copied.
      if (!sink.copyMedia(item, image) && (item.size || folders)) {
        (sizes ??= sink.open(SIZES_FILE)).write(
          `${image} ${item.size?.height ?? 0} ${item.size?.width ?? 0}\n`,
        );
      }
    },
  };
}
