// What PCD and PLY share: a header of lines, and then numbers as text or as bytes.
import { BadCloud, requireFew } from './cloud.ts';
import type { Column } from './cloud.ts';

const LONGEST_LINE = 1 << 16;
const decoder = new TextDecoder();

export class Lines {
  /** Where the next line starts. */
  offset = 0;
  line = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    if (/^(255,254|254,255)$/.test(bytes.subarray(0, 2).join()))
      throw new BadCloud('it was saved as UTF-16, and has to be plain ASCII');
    this.#bytes = bytes;
  }

  get bytesLeft(): number {
    return Math.max(0, this.#bytes.length - this.offset);
  }

  /** The words of the next line that has any. */
  next(): string[] | undefined {
    while (this.bytesLeft > 0) {
      const found = this.#bytes.indexOf(10, this.offset);
      const end = found < 0 ? this.#bytes.length : found;
      this.line++;
      if (end - this.offset > LONGEST_LINE) throw this.fault('is too long');
      const text = decoder.decode(this.#bytes.subarray(this.offset, end)).trim();
      this.offset = end + 1;
      if (text !== '' && text !== '\x1a') return text.split(/\s+/);
    }
    return undefined;
  }

  fault(what: string): BadCloud {
    return new BadCloud(`line ${this.line} ${what}`);
  }

  /** `count` lines of `width` numbers, one after the other. */
  table(count: number, width: number): Float64Array {
    requireFew(count);
    if (2 * count * width - 1 > this.bytesLeft) throw cutShort(count);
    const values = new Float64Array(count * width);
    for (let row = 0; row < count; row++) {
      const words = this.next();
      if (!words) throw cutShort(count);
      if (words.length !== width)
        throw this.fault(`has ${words.length} values, and the header says ${width}`);
      words.forEach((word, index) => {
        const value = (values[row * width + index] = Number(word));
        if (Number.isNaN(value) && !/^[-+]?(nan|inf)/i.test(word))
          throw this.fault(`has "${word.slice(0, 20)}" where a number belongs`);
      });
    }
    return values;
  }
}

export const cutShort = (count: number): BadCloud =>
  new BadCloud(`it ends before the last of its ${count} points`);

export function wholeNumber(word: string | undefined, name: string): number {
  if (word !== undefined && /^\d{1,15}$/.test(word)) return Number(word);
  throw new BadCloud(`its header has no whole number for ${name}`);
}

type Getter = (view: DataView, at: number, isLittle: boolean) => number;

/** By PCD's letter, and the size in bytes. */
const GETTERS = new Map<string, Getter>([
  ['I1', (view, at) => view.getInt8(at)],
  ['U1', (view, at) => view.getUint8(at)],
  ['I2', (view, at, isLittle) => view.getInt16(at, isLittle)],
  ['U2', (view, at, isLittle) => view.getUint16(at, isLittle)],
  ['I4', (view, at, isLittle) => view.getInt32(at, isLittle)],
  ['U4', (view, at, isLittle) => view.getUint32(at, isLittle)],
  ['I8', (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
  ['U8', (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))],
  ['F4', (view, at, isLittle) => view.getFloat32(at, isLittle)],
  ['F8', (view, at, isLittle) => view.getFloat64(at, isLittle)],
]);

export function binaryColumn(
  bytes: Uint8Array,
  type: string,
  start: number,
  stride: number,
  isLittle = true,
): Column {
  const get = GETTERS.get(type);
  if (!get) throw new BadCloud(`its header names a type of number, ${type}, that does not exist`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return (point) => get(view, start + point * stride, isLittle);
}

export const INTENSITY_NAMES = [
  'intensity',
  'i',
  'scalar_intensity',
  'reflectance',
  'reflectivity',
  'remission',
];
