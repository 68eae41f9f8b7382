import { paletteColor } from '../../shared/model/palette.ts';
import { outlineOf } from '../../shared/shapes/index.ts';
import { counted } from '../../shared/text.ts';
import type { Watch } from '../operations/import-into.ts';
import type { JobMessage } from './protocol.ts';

const PREVIEWS = 24;
const MARKS_PER_PREVIEW = 100;

/** An import is one transaction, so until it ends these messages are all that the window has to show. */
export function watchFor(post: (message: JobMessage) => void): Watch {
  let previews = 0;
  const labelsSeen = new Map<string | undefined, string>();
  return {
    onDetected: ({ title }, { images }) =>
      post({
        type: 'found',
        found: images.length > 0 ? `${title} · ${counted(images.length, 'image')}` : title,
      }),
    onItem({ key, file, size, unreadable, annotations }, labels) {
      if (previews >= PREVIEWS || file === undefined || !size || unreadable) return;
      previews++;
      const marks = annotations.slice(0, MARKS_PER_PREVIEW).flatMap(({ label, shape }) => {
        const declared = labels.all.find((each) => each.name === label)?.color;
        const color = labelsSeen.get(label) ?? declared ?? paletteColor(labelsSeen.size);
        labelsSeen.set(label, color);
        return shape ? [{ color, outline: outlineOf(shape) }] : [];
      });
      post({ type: 'preview', preview: { key, size, marks }, file });
    },
  };
}
