// The Point Cloud Library's format.
import type { Vector } from '../shapes/cuboid-3d.ts';
import { BadCloud, cloudOf, countOf, requireFew } from './cloud.ts';
import type { Cloud, Column } from './cloud.ts';
import { unpackLzf } from './lzf.ts';
import { binaryColumn, cutShort, INTENSITY_NAMES, Lines, wholeNumber } from './scanning.ts';

type Header = Map<string, string[]>;

interface Field {
  name: string;
  type: string;
  /** In a point: the values and the bytes before it, and its own bytes. */
  index: number;
  start: number;
  bytes: number;
}

const KEYWORD = /^(VERSION|FIELDS|COLUMNS|SIZE|TYPE|COUNT|WIDTH|HEIGHT|VIEWPOINT|POINTS|DATA)$/;
const isColor = ({ name }: Field): boolean => name === 'rgb' || name === 'rgba';

function headerOf(lines: Lines): Header {
  const header: Header = new Map();
  while (!header.has('DATA')) {
    const [word, ...values] = lines.next() ?? [];
    if (word === undefined) throw new BadCloud('it ends within its header');
    if (word.startsWith('#')) continue;
    if (!KEYWORD.test(word.toUpperCase())) throw lines.fault('is no part of a PCD header');
    header.set(word.toUpperCase(), values);
  }
  return header;
}

function sensorIn(header: Header): Vector {
  const [x = 0, y = 0, z = 0] = header.get('VIEWPOINT')?.map(Number) ?? [];
  if (!Number.isFinite(x + y + z)) throw new BadCloud('its VIEWPOINT is not made of numbers');
  return [x, y, z];
}

/** From the start of the file alone. */
export const pcdSensor = (head: Uint8Array): Vector => sensorIn(headerOf(new Lines(head)));

function layoutOf(header: Header): { fields: Field[]; width: number; stride: number } {
  const names = header.get('FIELDS') ?? header.get('COLUMNS') ?? [];
  for (const key of ['SIZE', 'TYPE', 'COUNT'])
    if ((header.get(key) ?? names).length !== names.length)
      throw new BadCloud(`its header's ${key} does not have one entry for each of its FIELDS`);
  let [width, stride] = [0, 0];
  const fields = names.map((name, i) => {
    const size = wholeNumber(header.get('SIZE')?.[i] ?? '4', 'SIZE');
    const count = wholeNumber(header.get('COUNT')?.[i] ?? '1', 'COUNT');
    const type = (header.get('TYPE')?.[i] ?? 'F').toUpperCase() + size;
    const field = { name: name.toLowerCase(), type, index: width, start: stride, bytes: size * count };
    width += count;
    stride += field.bytes;
    return field;
  });
  return { fields: fields.filter(({ bytes }) => bytes > 0), width, stride };
}

const [asFloat, asBits] = ((buffer) => [new Float32Array(buffer), new Uint32Array(buffer)])(
  new ArrayBuffer(4),
);

/** As text, a colour is a whole number, or in older files the float that has the same bits. */
function colorIn(value: number): number {
  if (Number.isInteger(value) && value >= -(2 ** 31) && value < 2 ** 32) return value;
  asFloat[0] = value;
  return asBits[0] ?? 0;
}

export function readPcd(bytes: Uint8Array): Cloud {
  const lines = new Lines(bytes);
  const header = headerOf(lines);
  const stated = (key: string, otherwise?: string): number =>
    wholeNumber(header.get(key)?.[0] ?? otherwise, key);
  const count = header.has('POINTS') ? stated('POINTS') : stated('WIDTH') * stated('HEIGHT', '1');
  requireFew(count);
  const { fields, width, stride } = layoutOf(header);
  const encoding = header.get('DATA')?.[0]?.toLowerCase();
  const body = bytes.subarray(lines.offset);
  // A colour's four bytes are packed channels, whichever type it claims.
  const typeOf = (field: Field): string => (isColor(field) && field.type === 'F4' ? 'U4' : field.type);

  function columnMaker(): (field: Field) => Column {
    if (encoding === 'ascii') {
      const table = lines.table(count, width);
      if (lines.next()) throw lines.fault(`is beyond the ${count} points that the header counts`);
      return (field) => {
        const column: Column = (point) => table[point * width + field.index] ?? NaN;
        return isColor(field) ? (point) => colorIn(column(point)) : column;
      };
    }
    if (encoding === 'binary' || count === 0) {
      if (count * stride > body.length) throw cutShort(count);
      return (field) => binaryColumn(body, typeOf(field), field.start, stride);
    }
    if (encoding !== 'binary_compressed')
      throw new BadCloud('its DATA is none of ascii, binary and binary_compressed');
    const length = binaryColumn(body, 'U4', 0, 4);
    if (body.length < 8 || 8 + length(0) > body.length) throw cutShort(count);
    if (length(1) !== count * stride) throw new BadCloud('its compressed points do not match its header');
    // Here all the values of one field lie together.
    const unpacked = unpackLzf(body.subarray(8, 8 + length(0)), length(1));
    return (field) => binaryColumn(unpacked, typeOf(field), field.start * count, field.bytes);
  }

  const columnOf = columnMaker();
  const [x, y, z, intensity, color] = [['x'], ['y'], ['z'], INTENSITY_NAMES, ['rgb', 'rgba']].map((names) => {
    const field = names.map((name) => fields.find((each) => each.name === name)).find(Boolean);
    return field && columnOf(field);
  });
  return cloudOf(count, { x, y, z, intensity, color }, sensorIn(header));
}

/** Beyond this a float is coarser than a millimetre. */
const FAR = 10_000;

export function writePcd(cloud: Cloud): Uint8Array {
  const { positions, intensities, colors, sensor } = cloud;
  const count = countOf(cloud);
  const size = positions.some((value) => Math.abs(value) > FAR && Math.fround(value) !== value) ? 8 : 4;
  const names = ['x', 'y', 'z', ...(intensities ? ['intensity'] : []), ...(colors ? ['rgb'] : [])];
  const each = (word: (index: number) => string | number): string => names.map((_, i) => word(i)).join(' ');
  const head = new TextEncoder().encode(
    `# .PCD v0.7 - Point Cloud Data file format\nVERSION 0.7\nFIELDS ${names.join(' ')}\n` +
      `SIZE ${each((i) => (i < 3 ? size : 4))}\nTYPE ${each(() => 'F')}\nCOUNT ${each(() => 1)}\n` +
      `WIDTH ${count}\nHEIGHT 1\nVIEWPOINT ${sensor.join(' ')} 1 0 0 0\nPOINTS ${count}\nDATA binary\n`,
  );
  const stride = 3 * size + 4 * (names.length - 3);
  const bytes = new Uint8Array(head.length + count * stride);
  bytes.set(head);
  const view = new DataView(bytes.buffer, head.length);
  for (let point = 0; point < count; point++) {
    const at = point * stride;
    for (let axis = 0; axis < 3; axis++) {
      view[size === 8 ? 'setFloat64' : 'setFloat32'](
        at + axis * size,
        positions[3 * point + axis] ?? 0,
        true,
      );
      if (colors) view.setUint8(at + stride - 2 - axis, colors[3 * point + axis] ?? 0);
    }
    if (intensities) view.setFloat32(at + 3 * size, intensities[point] ?? 0, true);
  }
  return bytes;
}
