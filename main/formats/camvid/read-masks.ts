import type { Annotation, Label } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { vocColor } from '../common/masks/colors.ts';
import { colorIn, masksByValue } from '../common/masks/label-picture.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import type { ReadContext } from '../format.ts';
import { isBackgroundName, withBackgroundFirst } from '../common/classes/names.ts';
import type { Classes, ClassLists } from '../common/classes/numbered.ts';
import { labelsByColor, regionsByColor } from '../common/masks/read-pictures.ts';
import { backgroundOf, CAMVID_CLASSES, SEGNET_CLASSES } from './classes.ts';

const STANDARD_COLORS = labelsByColor(CAMVID_CLASSES);
const NONE: Label[] = [];
/** The number that trainers pass over. */
const IGNORED = 255;

/** Datumaro leaves out the colours that it made up: VOC's, with the background first. */
const colorsOf = remembered(({ list }: Classes) => {
  if (list.some(({ color }) => color !== undefined)) return labelsByColor(list);
  const background = backgroundOf(list);
  const ordered = withBackgroundFirst(
    background ? [background, ...list.filter((each) => each !== background)] : list,
  );
  return new Map(ordered.map(({ name }, index) => [vocColor(index), name]));
});

/** A picture holds colours or class numbers, and how it was saved does not always say which. */
export function masksOf(
  context: ReadContext,
  lists: ClassLists,
  picture: LabelPicture,
  file: string,
): Annotation[] {
  const listed = lists.near(file);
  const colors = listed ? colorsOf(listed) : STANDARD_COLORS;
  const masks = masksByValue(picture);
  const values = [...masks.keys()];
  const numberOf = (value: number): number => (picture.isColour ? value & 255 : value);
  const areColors = values
    .map((value) => colorIn(picture, value))
    .every((color) => color === 0 || colors.has(color));
  const count = (listed?.list ?? SEGNET_CLASSES).length;
  const areNumbers = values.every(
    (value) =>
      (!picture.isColour || value === numberOf(value) * 0x010101) &&
      (numberOf(value) < count || numberOf(value) === IGNORED),
  );
  const isGrey = !picture.isColour && !picture.palette;
  if (isGrey ? areColors && !areNumbers : areColors || !areNumbers) {
    if (!listed) lists.standard(CAMVID_CLASSES);
    return regionsByColor(context, picture, colors, file, masks);
  }
  // With other numbers than SegNet's, its names would be a wrong guess.
  const classes = listed ?? lists.standard(areNumbers ? SEGNET_CLASSES : NONE);
  return [...masks].flatMap(([value, shape]) => {
    if (numberOf(value) === IGNORED && count <= IGNORED) return [];
    const label = classes.nameOf(numberOf(value), file);
    return isBackgroundName(label) ? [] : { label, shape };
  });
}
