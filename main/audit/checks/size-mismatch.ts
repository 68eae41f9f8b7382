import type { Size } from '../../../shared/model/dataset.ts';
import type { Check, Draft, ItemNote } from '../check.ts';
import { aboutObjects, shapesOf, showSize } from '../drafts.ts';
import { wasLabelledAsStored } from './exif-rotation.ts';

const differ = (a: Size, b: Size): boolean => a.width !== b.width || a.height !== b.height;

function statedWrongly(item: ItemNote): Draft[] {
  const { id: itemId, size, statedSize } = item;
  if (!size || !statedSize || !differ(size, statedSize)) return [];
  return [
    {
      items: [item],
      message: `The labels say ${showSize(statedSize)}, but the image is ${showSize(size)}.`,
      fixes: [
        ...(item.hasShapes ? [{ type: 'scale-shapes', itemId, from: statedSize } as const] : []),
        { type: 'keep-shapes', itemId },
      ],
    },
  ];
}

export const sizeMismatch: Check = {
  id: 'size-mismatch',
  group: 'Media',
  title: 'Wrong stated size',
  severity: 'error',
  why: 'The image was resized after it was labelled, or the size is wrong. Either the shapes miss their objects, or tools that scale by the stated size make them miss.',
  inItem(item) {
    const { size, statedSize } = item;
    return shapesOf(item).flatMap((object) => {
      const { shape, id } = object;
      if (
        shape.kind !== 'mask' ||
        !size ||
        !differ(shape, size) ||
        (statedSize && !differ(shape, statedSize))
      )
        return [];
      const from = { width: shape.width, height: shape.height };
      const message = `A mask is ${showSize(from)}, but the image is ${showSize(size)}.`;
      return aboutObjects(item, [object], message, [
        { type: 'scale-shapes', itemId: item.id, from, objectIds: [id] },
      ]);
    });
  },
  inPictures: ({ readable }) => readable.filter((item) => !wasLabelledAsStored(item)).flatMap(statedWrongly),
};
