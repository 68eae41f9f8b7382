import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { masksByValue, readLabelPicture } from '../common/masks/label-picture.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { withoutExtension } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { MASK_PATH, VOID } from './conventions.ts';
import type { Legend } from './legend.ts';

/** One image's two pictures. */
export interface MaskFiles {
  /** The image's. */
  name?: string;
  classes?: string;
  objects?: string;
}

/** By base folder, and then by the composed name of their image. */
export function findMasks(files: DatasetFiles): Map<string, Map<string, MaskFiles>> {
  const bases = new Map<string, Map<string, MaskFiles>>();
  for (const file of files.focus === undefined ? files.images : []) {
    const [, base = '', kind = '', suffix, inside] = MASK_PATH.exec(file) ?? [];
    if (inside === undefined) continue;
    const masks = bases.get(base) ?? new Map<string, MaskFiles>();
    const name = withoutExtension(inside);
    const key = name.normalize('NFC');
    const own = masks.get(key) ?? { name };
    const role = /class/i.test(kind) ? 'classes' : 'objects';
    if (own[role] === undefined || (!suffix && /\.png$/i.test(file))) own[role] = file;
    bases.set(base, masks.set(key, own));
  }
  return bases;
}

/** A mask for each object and class that meet in some pixel, in the order of the objects. */
function regionsOf(classes: LabelPicture, objects?: LabelPicture): { value: number; shape: Mask }[] {
  if (!objects) return [...masksByValue(classes)].map(([value, shape]) => ({ value, shape }));
  const numbers = new Map<number, number>();
  const values = new Uint32Array(classes.values.length);
  for (let i = 0, last = -1, number = 0; i < values.length; i++) {
    const pair = (objects.values[i] as number) * 2 ** 24 + (classes.values[i] as number);
    if (pair !== last) numbers.set(pair, (number = numbers.get(pair) ?? numbers.size));
    values[i] = number;
    last = pair;
  }
  const pairs = [...numbers.keys()];
  return [...masksByValue({ ...classes, values })]
    .map(([number, shape]) => ({ pair: pairs[number] as number, shape }))
    .sort((a, b) => a.pair - b.pair)
    .map(({ pair, shape }) => ({ value: pair % 2 ** 24, shape }));
}

export interface ReadMasks {
  size?: Size;
  annotations: Annotation[];
  isGrey?: boolean;
}

export function readMasks({ files, report }: ReadContext, legend: Legend, own: MaskFiles): ReadMasks {
  const [classes, objects] = [own.classes, own.objects].map((file) =>
    file === undefined
      ? undefined
      : report.attempt(
          () => ({ file }),
          () => readLabelPicture(files.bytes(file), 'This'),
        ),
  );
  const picture = classes ?? objects;
  if (!picture) return { annotations: [] };
  const about = {
    size: { width: picture.width, height: picture.height },
    isGrey: !picture.isColour && !picture.palette,
  };
  if (!classes) {
    report.warn(
      'no-class-mask',
      { file: own.objects },
      'It has no class mask, so its objects have no label.',
    );
    const regions = regionsOf(picture).filter(({ value }) => value !== 0);
    const isVoid = (value: number): boolean => (picture.palette?.[value] ?? value) === VOID.color;
    return {
      ...about,
      annotations: regions.map(({ value, shape }) => ({
        label: isVoid(value) ? VOID.name : undefined,
        shape,
      })),
    };
  }
  const fits = objects?.width === classes.width && objects.height === classes.height;
  if (objects && !fits) {
    const message = `Its size is not that of ${own.classes}, so only classes were read. Export both again.`;
    report.skip('bad-row', { file: own.objects }, message);
  }
  const regions = regionsOf(classes, fits ? objects : undefined);
  const labels = report.attempt(
    () => ({ file: own.classes }),
    () => legend.labelsOf(classes, [...new Set(regions.map(({ value }) => value))], own.classes ?? ''),
  );
  return {
    ...about,
    annotations: regions.flatMap(({ value, shape }) =>
      labels?.has(value) ? [{ label: labels.get(value), shape }] : [],
    ),
  };
}
