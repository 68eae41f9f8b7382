import { createHash } from 'node:crypto';
import type { Item } from '../../../shared/model/dataset.ts';
import { areaOf, boundsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { sniffEncoding } from '../../media/encoding.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import { MOST_MASK_PIXELS } from '../common/masks/size.ts';
import type { Feature } from './example.ts';
import { EDGES, FLAGS, OBJECT } from './layout.ts';

const texts = (values: readonly string[]): Feature => ({ bytes: values.map((value) => Buffer.from(value)) });

/** TensorFlow wants a mask for every object, so a box gets a blank one. */
function pngOf(shape: Shape, { size }: Item): Buffer {
  if (shape.kind === 'mask') return Buffer.from(labelPng(shape, paintMasks(shape, [[shape, 1]]), 'grey8'));
  if (!size || size.width * size.height > MOST_MASK_PIXELS) return Buffer.of();
  return Buffer.from(labelPng(size, paintMasks(size, []), 'grey8'));
}

export function imageFeatures(
  { name, extension, size, sourceId }: Item,
  media?: Uint8Array,
): Record<string, Feature> {
  const bytes = media ? Buffer.from(media.buffer, media.byteOffset, media.length) : Buffer.of();
  const fileName = name + (extension || '.jpg');
  return {
    'image/filename': texts([fileName]),
    'image/source_id': texts([String(sourceId ?? fileName)]),
    'image/height': { integers: [size?.height ?? 0] },
    'image/width': { integers: [size?.width ?? 0] },
    'image/encoded': { bytes: [bytes] },
    'image/format': texts([sniffEncoding(bytes) ?? '']),
    'image/key/sha256': texts([media ? createHash('sha256').update(media).digest('hex') : '']),
  };
}

export function objectFeatures(
  item: Item,
  ids: ReadonlyMap<string, number>,
  withMasks: boolean,
): Record<string, Feature> {
  const objects = item.annotations.flatMap(({ shape, ...rest }) => (shape ? { ...rest, shape } : []));
  if (objects.length === 0) return {};
  const { width = 1, height = 1 } = item.normalized ? {} : { ...item.size };
  const edges = objects.map(({ shape, stated }) => {
    const { x, y, w, h } = shape.kind === 'box' ? shape : (stated?.bounds ?? boundsOf(shape));
    return [x / width, y / height, (x + w) / width, (y + h) / height];
  });
  const features: Record<string, Feature> = {
    ...Object.fromEntries(EDGES.map((name, side) => [name, { floats: edges.map((own) => own[side] ?? 0) }])),
    [`${OBJECT}class/text`]: texts(objects.map(({ label = '' }) => label)),
    [`${OBJECT}class/label`]: { integers: objects.map(({ label = '' }) => ids.get(label) ?? 0) },
  };
  for (const name of [...FLAGS, 'is_crowd']) {
    const integers = objects.map(({ attributes }) =>
      Number([true, 1].includes(attributes?.[name] as number)),
    );
    if (integers.includes(1)) features[OBJECT + name] = { integers };
  }
  const poses = objects.map(({ attributes }) => attributes?.pose as string | number | undefined);
  if (poses.some((pose) => pose !== undefined))
    features[`${OBJECT}view`] = texts(poses.map((pose) => String(pose ?? 'Unspecified')));
  if (objects.some(({ stated }) => stated?.area !== undefined))
    features[`${OBJECT}area`] = { floats: objects.map(({ shape, stated }) => stated?.area ?? areaOf(shape)) };
  if (withMasks) features[`${OBJECT}mask`] = { bytes: objects.map(({ shape }) => pngOf(shape, item)) };
  return features;
}
