import type { Item, Label } from '../../../shared/model/dataset.ts';
import { distinctColors, hexColor, vocColor } from '../common/masks/colors.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import type { Sink } from '../writing/sink.ts';
import { isBackground, VOID } from './conventions.ts';

export interface Painter {
  /** For labelmap.txt, with the background. */
  classes: { name: string; color: string }[];
  /** An image without masks gets plain background, if its size is known. */
  paint(item: Item): void;
}

type Style = 'palette' | 'rgb' | 'grey';

const OBJECT_PALETTE = Array.from({ length: 256 }, (_, index) => vocColor(index));

export function makePainter(
  sink: Sink,
  given: readonly Label[],
  style: Style,
  withObjects: boolean,
): Painter {
  const labels = given.some(({ name }) => isBackground(name)) ? given : [{ name: 'background' }, ...given];
  const background = labels.findIndex(({ name }) => isBackground(name));
  const colors = distinctColors(labels.toSpliced(background, 1), [0]).toSpliced(background, 0, 0);
  const indexes = new Map(labels.map(({ name }, index) => [name, index]));
  const voidAt = style === 'palette' && labels.length <= VOID.index ? indexes.get(VOID.name) : undefined;
  // Whoever trains on VOC expects its void at 255.
  if (voidAt !== undefined) indexes.set(VOID.name, VOID.index);
  const palette = OBJECT_PALETTE.map((spare, i) => colors[i === VOID.index ? (voidAt ?? i) : i] ?? spare);

  function write(
    folder: string,
    item: Item,
    numbers: number[],
    empty: number,
    colorOf: readonly number[],
  ): void {
    const masks = item.annotations.flatMap(({ shape }) => (shape?.kind === 'mask' ? [shape] : []));
    const size = item.size ?? masks[0];
    if (!size) return;
    const isByte = numbers.every((number) => number < 256) && empty < 256;
    const as =
      style === 'grey'
        ? isByte
          ? 'grey8'
          : 'grey16'
        : style === 'palette' && isByte
          ? colorOf.slice(0, 256)
          : 'rgb';
    const valueOf = (number: number): number =>
      as === 'rgb' ? (colorOf[number] ?? vocColor(number)) : number;
    const painted = masks.map((mask, i) => [mask, valueOf(numbers[i] ?? 0)] as const);
    sink.write(`${folder}/${item.name}.png`, labelPng(size, paintMasks(size, painted, valueOf(empty)), as));
  }

  return {
    classes: labels.map(({ name }, i) => ({ name, color: hexColor(colors[i] ?? 0) })),
    paint(item) {
      const names = item.annotations.flatMap(({ shape, label = '' }) =>
        shape?.kind === 'mask' ? [label] : [],
      );
      const classes = names.map((name) => indexes.get(name) ?? background);
      write('SegmentationClass', item, classes, background, colors.length > 256 ? colors : palette);
      if (!withObjects) return;
      const border = voidAt !== undefined && names.length < VOID.index ? names.indexOf(VOID.name) : -1;
      let count = 0;
      const objects = names.map((_, i) => (i === border ? VOID.index : ++count));
      write('SegmentationObject', item, objects, 0, OBJECT_PALETTE);
    },
  };
}
