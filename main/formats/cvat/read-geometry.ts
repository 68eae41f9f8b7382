import { tidy } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { MOST_MASK_PIXELS } from '../common/masks/size.ts';
import { toNumber, toNumbers } from '../files/decode-text.ts';
import type { XmlElement } from '../files/xml.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { uncropped } from '../common/masks/cropped-mask.ts';
import { CUBOID_FIELDS } from './vocabulary.ts';

export function numberIn({ attributes, line }: XmlElement, name: string, otherwise?: number): number {
  const number = attributes[name] ? toNumber(attributes[name]) : otherwise;
  if (number !== undefined) return number;
  throw new BadRow(`"${name}" is ${quoted(attributes[name])}. It must be a number.`, line);
}

export function countIn(element: XmlElement, name: string): number {
  const count = numberIn(element, name);
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw new BadRow(`"${name}" is ${count}. It must be a whole number from 0.`, element.line);
}

export function pointsIn({ attributes: { points = '' }, line }: XmlElement): number[] {
  const pairs = points.split(';').flatMap((pair) => (pair.trim() === '' ? [] : [pair.split(',')]));
  const numbers = pairs.length > 0 && pairs.every((pair) => pair.length === 2) && toNumbers(pairs.flat());
  if (numbers) return numbers;
  throw new BadRow(`"points" is ${quoted(points)}. It must be pairs of numbers, as in "1.5,2;3,4".`, line);
}

function maskIn(element: XmlElement, size: Size | undefined): Shape {
  const runs = toNumbers((element.attributes.rle ?? '').split(','));
  if (!runs?.every((run) => Number.isInteger(run) && run >= 0))
    throw new BadRow('"rle" must be whole numbers with commas between them. Export it again.');
  const total = runs.reduce((sum, run) => sum + run, 0);
  const [width, height] = [countIn(element, 'width'), countIn(element, 'height')];
  // Some exports measure from the first pixel to the last, which is one short.
  const [w, h] = total === width * height ? [width, height] : [width + 1, height + 1];
  if (total !== w * h || total > MOST_MASK_PIXELS)
    throw new BadRow(
      `The mask's runs cover ${total} pixels, which does not suit ${width} x ${height}. Export it again.`,
    );
  const pixels = new Uint8Array(total);
  runs.reduce((at, run, i) => (pixels.fill(i % 2, at, at + run), at + run), 0);
  const [x, y] = [Math.round(numberIn(element, 'left')), Math.round(numberIn(element, 'top'))];
  return uncropped({ x, y, w, h, pixels }, size);
}

/** Of anything but a skeleton or a tag. */
export function geometryOf(element: XmlElement, size: Size | undefined): Shape {
  const numbers = (...names: string[]): number[] => names.map((name) => numberIn(element, name));
  const angle = numberIn(element, 'rotation', 0);
  switch (element.name) {
    case 'box': {
      const [x = 0, y = 0, right = 0, bottom = 0] = numbers('xtl', 'ytl', 'xbr', 'ybr');
      const rect = { x, y, w: tidy(right - x), h: tidy(bottom - y) };
      return angle ? { kind: 'rotated-box', ...rect, angle } : { kind: 'box', ...rect };
    }
    case 'ellipse': {
      const [cx = 0, cy = 0, rx = 0, ry = 0] = numbers('cx', 'cy', 'rx', 'ry');
      return { kind: 'ellipse', x: tidy(cx - rx), y: tidy(cy - ry), w: 2 * rx, h: 2 * ry, angle };
    }
    case 'polygon':
      return polygonOf(pointsIn(element));
    case 'polyline':
      return { kind: 'polyline', points: pointsIn(element) };
    case 'points':
      return { kind: 'points', points: pointsIn(element) };
    case 'cuboid':
      return { kind: 'cuboid', points: numbers(...CUBOID_FIELDS) };
    case 'mask':
      return maskIn(element, size);
    default:
      throw new BadRow(`<${element.name}> is no shape that CVAT writes. Remove it or correct its name.`);
  }
}
