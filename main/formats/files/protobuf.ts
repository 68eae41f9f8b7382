// The wire format of protocol buffers, as far as TFRecord and ONNX files need it.
import { BadRow } from '../reading/reporter.ts';

const [VARINT, FIXED64, DELIMITED, FIXED32] = [0, 1, 2, 5];
const MOST_VARINT_BYTES = 10;

const damaged = (): BadRow => new BadRow('This is not a valid protocol buffer. Export it again.');

export function varintAt(bytes: Buffer, start: number): [value: number, end: number] {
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
export function fieldsAt(message: Buffer, wanted: number): Buffer[] {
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

export function varint(value: number): number[] {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return [...bytes, Number(rest)];
}

/** Messages stay lists of pieces, so that a picture is copied only once. */
export function field(number: number, pieces: Uint8Array[]): Uint8Array[] {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  return [Buffer.of(...varint((number << 3) | DELIMITED), ...varint(length)), ...pieces];
}
