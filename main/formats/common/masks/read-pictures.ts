// From a PNG of class numbers or colours to an item's masks.
import { codeOf } from '../../../../shared/errors.ts';
import { pixelCount } from '../../../../shared/geometry/runs.ts';
import type { Annotation, Label } from '../../../../shared/model/dataset.ts';
import type { Mask } from '../../../../shared/shapes/mask.ts';
import { counted, listSome } from '../../../../shared/text.ts';
import { packedColor, rgbOf } from './colors.ts';
import { colorIn, masksByValue, numbersOf, readLabelPicture } from './label-picture.ts';
import type { LabelPicture } from './label-picture.ts';
import { baseName } from '../../files/paths.ts';
import type { ReadContext, ReadItem } from '../../format.ts';
import { BadRow } from '../../reading/reporter.ts';
import { isBackgroundName } from '../classes/names.ts';
import type { Classes } from '../classes/numbered.ts';
import type { IdScheme } from './id-schemes.ts';

/** The item with what `interpret` finds in the picture. One that cannot be read is reported. */
export function withPicture(
  { files, report }: ReadContext,
  item: ReadItem,
  file: string,
  interpret: (picture: LabelPicture) => Annotation[],
): ReadItem {
  function bytes(): Buffer {
    try {
      return files.bytes(file);
    } catch (error) {
      if (!codeOf(error).startsWith('E')) throw error;
      throw new BadRow('This file cannot be opened. Check its permissions.');
    }
  }
  const found = report.attempt(
    () => ({ file }),
    () => {
      const picture = readLabelPicture(bytes(), baseName(file));
      const statedSize = { width: picture.width, height: picture.height };
      return { statedSize, annotations: [...item.annotations, ...interpret(picture)] };
    },
  );
  return { ...item, labelFile: item.labelFile ?? file, ...found };
}

export function masksByNumber(picture: LabelPicture): [number, Mask][] {
  const numbers = numbersOf(picture);
  if (numbers) return [...masksByValue(numbers)];
  throw new BadRow('This picture has colours where it should have numbers. Export it again as a grey PNG.');
}

export function objectsIn(
  picture: LabelPicture,
  scheme: IdScheme,
  classes: Classes,
  file: string,
  ignored: readonly number[] = [],
): Annotation[] {
  return masksByNumber(picture).flatMap(([value, shape]) => {
    if (ignored.includes(value)) return [];
    const { classId, isCrowd } = scheme.split(value);
    const label = classes.nameOf(classId, file);
    if (value === 0 && isBackgroundName(label)) return [];
    return { label, shape, ...(isCrowd && { attributes: { is_crowd: true } }) };
  });
}

/** Of classes that share a colour, the first has it. */
export const labelsByColor = (labels: readonly Label[]): Map<number, string> =>
  new Map(labels.toReversed().flatMap(({ name, color }) => (color ? [[packedColor(color), name]] : [])));

/** Black is what nobody labelled, unless a real class has it. Other unknown colours are reported. */
export function regionsByColor(
  { report }: ReadContext,
  picture: LabelPicture,
  labels: ReadonlyMap<number, string>,
  file: string,
  masks = masksByValue(picture),
): Annotation[] {
  const [regions, strays]: [Annotation[], string[]] = [[], []];
  let pixels = 0;
  for (const [value, shape] of masks) {
    const color = colorIn(picture, value);
    const label = labels.get(color);
    if (color === 0 && isBackgroundName(label ?? 'background')) continue;
    if (label !== undefined) regions.push({ label, shape });
    else {
      strays.push(rgbOf(color).join(' '));
      pixels += pixelCount(shape.runs);
    }
  }
  if (strays.length > 0) {
    const what = `No class has the colour of ${counted(pixels, 'pixel')} (${listSome(strays)})`;
    report.skip('stray-colours', { file }, `${what}. Add it to label_colors.txt, or repaint them.`);
  }
  return regions;
}

/** Where a format tells objects apart, a region of colour is a crowd. */
export const crowdsByColor = (
  context: ReadContext,
  picture: LabelPicture,
  { list }: Classes,
  file: string,
): Annotation[] =>
  regionsByColor(context, picture, labelsByColor(list), file).map((region) => ({
    ...region,
    attributes: { is_crowd: true },
  }));
