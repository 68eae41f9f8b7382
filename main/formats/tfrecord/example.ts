// tf.train.Example: a protocol buffer that maps names to lists of bytes, of floats or of integers.
import { field, fieldsAt, varint, varintAt } from '../files/protobuf.ts';

export interface Feature {
  bytes?: Buffer[];
  floats?: number[];
  integers?: number[];
}

const [BYTES_LIST, FLOAT_LIST, INT64_LIST] = [1, 2, 3];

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
