import { inflateSync } from 'node:zlib';
import type { Size } from '../../../shared/model/dataset.ts';

const MOST_INFLATED = 64 << 20;

/** The file's text and that of its object streams, in which newer PDFs pack their pages. */
function textsOf(bytes: Buffer): string[] {
  const whole = bytes.toString('latin1');
  const texts = [whole];
  let room = MOST_INFLATED;
  for (const { index, 0: head } of whole.matchAll(/\/ObjStm[^]{0,300}?stream\r?\n/g)) {
    try {
      const text = inflateSync(bytes.subarray(index + head.length), { maxOutputLength: room }).toString(
        'latin1',
      );
      room -= text.length;
      texts.push(text);
    } catch {
      return [];
    }
  }
  return texts;
}

/** In points, where all pages of a PDF are alike and upright. Otherwise it would take parsing the whole file. */
export function pageSizeOf(pdf: Buffer): Size | undefined {
  const text = textsOf(pdf).join('\n');
  const sizes = [...text.matchAll(/\/(?:Media|Crop)Box\s*(?:\[([^\]]{0,200})\])?/g)].map(([, box = '']) => {
    const [left = 0, bottom = 0, right = 0, top = 0] = box.trim().split(/\s+/).map(Number);
    return { width: Math.abs(right - left), height: Math.abs(top - bottom) };
  });
  const [first] = sizes;
  const isAlike = ({ width, height }: Size): boolean =>
    first !== undefined && width * height > 0 && Math.hypot(width - first.width, height - first.height) < 1;
  return sizes.every(isAlike) && !/\/Rotate\s+-?(90|270)/.test(text) ? first : undefined;
}
