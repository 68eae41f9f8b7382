// Of a PLY file, only the vertices.
import { BadCloud, cloudOf } from './cloud.ts';
import type { Cloud, Column } from './cloud.ts';
import { binaryColumn, cutShort, INTENSITY_NAMES, Lines, wholeNumber } from './scanning.ts';

// prettier-ignore
const TYPES = new Map(Object.entries({
  char: 'I1', uchar: 'U1', short: 'I2', ushort: 'U2', int: 'I4', uint: 'U4', float: 'F4', double: 'F8',
  int8: 'I1', uint8: 'U1', int16: 'I2', uint16: 'U2', int32: 'I4', uint32: 'U4', float32: 'F4', float64: 'F8',
  int64: 'I8', uint64: 'U8',
}));
/** What brings a channel to 0 to 255. */
const CHANNEL_FACTORS: Record<string, number> = { F4: 255, F8: 255, U2: 1 / 257 };

interface Property {
  name: string;
  type: string;
  /** For a list, the type of its length. */
  lengthType?: string;
}

interface Element {
  name: string;
  count: number;
  properties: Property[];
}

const sizeOf = (type: string): number => Number(type[1]);
const strideOf = (properties: Property[]): number =>
  properties.reduce((sum, { type }) => sum + sizeOf(type), 0);

function headerOf(lines: Lines): { format?: string; elements: Element[] } {
  if (lines.next()?.[0]?.toLowerCase() !== 'ply') throw new BadCloud('it does not start as a PLY file does');
  const header: ReturnType<typeof headerOf> = { elements: [] };
  const typeOf = (word = ''): string => {
    const type = TYPES.get(word);
    if (!type) throw lines.fault('names a type of number that does not exist');
    return type;
  };
  for (;;) {
    const [keyword, first = '', ...rest] = lines.next() ?? [];
    if (keyword === undefined) throw new BadCloud('it ends within its header');
    if (keyword === 'end_header') return header;
    if (keyword === 'format') header.format = first;
    else if (keyword === 'element')
      header.elements.push({ name: first, count: wholeNumber(rest[0], 'an element'), properties: [] });
    else if (keyword === 'property')
      header.elements.at(-1)?.properties.push({
        name: rest.at(-1)?.toLowerCase() ?? '',
        ...(first === 'list'
          ? { lengthType: typeOf(rest[0]), type: typeOf(rest[1]) }
          : { type: typeOf(first) }),
      });
    else if (keyword !== 'comment' && keyword !== 'obj_info') throw lines.fault('is no part of a PLY header');
  }
}

/** Where a binary element that starts at `start` ends. */
function endOf(bytes: Uint8Array, start: number, { count, properties }: Element, isLittle: boolean): number {
  if (!properties.some(({ lengthType }) => lengthType)) return start + count * strideOf(properties);
  let at = start;
  for (let row = 0; row < count; row++)
    for (const { type, lengthType } of properties) {
      if (at + sizeOf(lengthType ?? type) > bytes.length) return Infinity;
      const length = lengthType ? binaryColumn(bytes, lengthType, at, 0, isLittle)(0) : 1;
      if (!Number.isInteger(length) || length < 0) return Infinity;
      at += length * sizeOf(type) + (lengthType ? sizeOf(lengthType) : 0);
    }
  return at;
}

export function readPly(bytes: Uint8Array): Cloud {
  const lines = new Lines(bytes);
  const { format = '', elements } = headerOf(lines);
  const vertices = elements.find(({ name }) => name === 'vertex');
  if (!vertices) throw new BadCloud('it has no vertices');
  const { count, properties } = vertices;
  if (properties.some(({ lengthType }) => lengthType))
    throw new BadCloud('its vertices hold lists, so it needs saving without them');
  const before = elements.slice(0, elements.indexOf(vertices));

  function columnMaker(): (index: number, type: string) => Column {
    if (format === 'ascii') {
      for (const element of before)
        for (let row = 0; row < element.count; row++) if (!lines.next()) throw cutShort(count);
      const table = lines.table(count, properties.length);
      if (vertices === elements.at(-1) && lines.next())
        throw lines.fault(`is beyond the ${count} points that the header counts`);
      return (index) => (point) => table[point * properties.length + index] ?? NaN;
    }
    if (!/^binary_(little|big)_endian$/.test(format)) throw new BadCloud('its header names no known format');
    const [isLittle, stride] = [format.includes('little'), strideOf(properties)];
    const start = before.reduce((at, element) => endOf(bytes, at, element, isLittle), lines.offset);
    if (start + count * stride > bytes.length) throw cutShort(count);
    return (index, type) =>
      binaryColumn(bytes, type, start + strideOf(properties.slice(0, index)), stride, isLittle);
  }

  const columnOf = columnMaker();
  const find = (names: string[]): Property | undefined =>
    names.map((name) => properties.find((each) => each.name === name)).find(Boolean);
  const column = (property?: Property): Column | undefined =>
    property && columnOf(properties.indexOf(property), property.type);
  const [x, y, z, intensity] = [['x'], ['y'], ['z'], INTENSITY_NAMES].map((names) => column(find(names)));
  const [red, green, blue] = ['red', 'green', 'blue'].map((name): Column | undefined => {
    const property = find([name, `diffuse_${name}`, name.slice(0, 1)]);
    const [value, factor] = [column(property), CHANNEL_FACTORS[property?.type ?? ''] ?? 1];
    return value && ((point) => Math.max(0, Math.min(255, Math.round(value(point) * factor))));
  });
  const color =
    red && green && blue && ((point: number) => (red(point) << 16) | (green(point) << 8) | blue(point));
  return cloudOf(count, { x, y, z, intensity, color });
}
