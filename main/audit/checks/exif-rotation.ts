import type { Check, Draft, Pictured } from '../check.ts';

const TURNS = [
  '',
  '',
  'mirrored',
  'upside down',
  'mirrored top to bottom',
  'on its side and mirrored',
  'on its side',
];

/** The stated size is that of the stored pixels, so the tool that made the labels ignored EXIF. */
export const wasLabelledAsStored = ({ look: { orientation, size }, statedSize }: Pictured): boolean =>
  orientation >= 5 &&
  size.width !== size.height &&
  statedSize?.width === size.height &&
  statedSize.height === size.width;

function draftOf(item: Pictured): Draft {
  const { orientation } = item.look;
  const stored = `It is stored ${TURNS[orientation > 6 ? orientation - 2 : orientation]} (EXIF orientation ${orientation})`;
  if (!wasLabelledAsStored(item))
    return { items: [item], message: `${stored}. Plumbline shows and labels it upright.` };
  return {
    items: [item],
    severity: 'error',
    message: `${stored}, and its stated size shows that it was labelled that way.`,
    fixes: [
      { type: 'turn-shapes', itemId: item.id, orientation },
      { type: 'keep-shapes', itemId: item.id },
    ],
  };
}

export const exifRotation: Check = {
  id: 'exif-rotation',
  group: 'Media',
  title: 'EXIF rotation',
  severity: 'warning',
  why: 'Some loaders turn such an image upright and some do not, so its shapes may miss their objects in training.',
  inPictures: ({ readable }) => readable.filter(({ look }) => look.orientation > 1).map(draftOf),
};
