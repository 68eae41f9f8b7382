// tf.train.Example: a protocol buffer that maps names to lists of bytes, of floats or of integers.
import { BadRow } from '../reading/reporter.ts';

export interface Feature {
  bytes?: Buffer[];
  floats?: number[];
  integers?: number[];
}

const [VARINT, FIXED64, DELIMITED, FIXED32] = [0, 1, 2, 5];
const [BYTES_LIST, FLOAT_LIST, INT64_LIST] = [1, 2, 3];
const MOST_VARINT_BYTES = 10;

const damaged = (): BadRow => new BadRow('This is not a tf.train.Example. Export it again.');

function varintAt(bytes: Buffer, start: number): [value: number, end: number] {
  const first = bytes[start] ?? 128;
  if (first < 128) return [first, start + 1];
  let value = 0n;
  for (let n = 0; n < MOST_VARINT_BYTES && start + n < bytes.length; n++) {
    const byte = bytes.readUInt8(start + n);
    value |= BigInt(byte & 127) << BigInt(7 * n);
    if (byte < 128) return [Number(BigInt.asIntN(64, value)), start + n + 1];
  }
  throw damaged();
}

/** The bytes of each occurrence of a field. A packed list and a repeated value thus read alike. */
function fieldsAt(message: Buffer, wanted: number): Buffer[] {
  const found: Buffer[] = [];
  for (let at = 0; at < message.length;) {
    const [tag, afterTag] = varintAt(message, at);
    const wire = tag & 7;
    let start = afterTag;
    if (wire === DELIMITED) {
      const [length, afterLength] = varintAt(message, afterTag);
      [start, at] = [afterLength, afterLength + length];
    } else if (wire === VARINT) at = varintAt(message, start)[1];
    else if (wire === FIXED32 || wire === FIXED64) at = start + (wire === FIXED32 ? 4 : 8);
    else throw damaged();
    if (at < start || at > message.length) throw damaged();
    if (tag >> 3 === wanted) found.push(message.subarray(start, at));
  }
  return found;
}

function decodeFeature(feature: Buffer): Feature {
  const valuesOf = (kind: number): Buffer[] => fieldsAt(feature, kind).flatMap((list) => fieldsAt(list, 1));
  const [packedFloats, packedIntegers] = [
    Buffer.concat(valuesOf(FLOAT_LIST)),
    Buffer.concat(valuesOf(INT64_LIST)),
  ];
  const integers: number[] = [];
  for (let at = 0, value; at < packedIntegers.length; integers.push(value))
    [value, at] = varintAt(packedIntegers, at);
  const floats = Array.from({ length: packedFloats.length >> 2 }, (_, i) => packedFloats.readFloatLE(4 * i));
  return { bytes: valuesOf(BYTES_LIST), floats, integers };
}

export function decodeExample(example: Buffer): Map<string, Feature> {
  const entries = fieldsAt(example, 1).flatMap((features) => fieldsAt(features, 1));
  return new Map(
    entries.map((entry) => [
      fieldsAt(entry, 1)[0]?.toString() ?? '',
      decodeFeature(fieldsAt(entry, 2)[0] ?? Buffer.of()),
    ]),
  );
}

function varint(value: number): number[] {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return [...bytes, Number(rest)];
}

/** Messages stay lists of pieces, so that a picture is copied only once. */
function field(number: number, pieces: Uint8Array[]): Uint8Array[] {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  return [Buffer.of((number << 3) | DELIMITED, ...varint(length)), ...pieces];
}

function encodeFeature({ bytes = [], floats, integers }: Feature): Uint8Array[] {
  if (integers) return field(INT64_LIST, field(1, [Buffer.from(integers.flatMap(varint))]));
  if (!floats)
    return field(
      BYTES_LIST,
      bytes.flatMap((value) => field(1, [value])),
    );
  const packed = Buffer.alloc(4 * floats.length);
  floats.forEach((value, i) => packed.writeFloatLE(value, 4 * i));
  return field(FLOAT_LIST, field(1, [packed]));
}

export function encodeExample(features: Record<string, Feature>): Buffer {
  const entries = Object.entries(features).flatMap(([name, feature]) =>
    field(1, [...field(1, [Buffer.from(name)]), ...field(2, encodeFeature(feature))]),
  );
  return Buffer.concat(field(1, entries));
}
