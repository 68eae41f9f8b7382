// A record is its length in eight bytes, their checksum, the data, and its checksum.
import fs from 'node:fs';
import { pipeline } from 'node:stream';
import { createUnzip } from 'node:zlib';
import { codeOf } from '../../../shared/errors.ts';
import { readHead } from '../../system/disk.ts';
import { BadRow } from '../reading/reporter.ts';
import { maskedCrc } from './crc32c.ts';

const [LENGTH_BYTES, HEADER_BYTES, CRC_BYTES] = [8, 12, 4];
const MOST_BYTES = 2 ** 29;
const CHUNK_BYTES = 1 << 20;

export function framed(data: Uint8Array): Buffer {
  const record = Buffer.alloc(HEADER_BYTES + data.length + CRC_BYTES);
  record.writeBigUInt64LE(BigInt(data.length));
  record.writeUInt32LE(maskedCrc(record.subarray(0, LENGTH_BYTES)), LENGTH_BYTES);
  record.set(data, HEADER_BYTES);
  record.writeUInt32LE(maskedCrc(data), HEADER_BYTES + data.length);
  return record;
}

const endsInItsCrc = (bytes: Buffer): boolean =>
  bytes.length >= CRC_BYTES &&
  maskedCrc(bytes.subarray(0, -CRC_BYTES)) === bytes.readUInt32LE(bytes.length - CRC_BYTES);

/** GZIP or ZLIB, whatever the file is called. A plain record's length may begin with the same bytes. */
export function isCompressed(file: string): boolean {
  const head = readHead(file, HEADER_BYTES);
  return !endsInItsCrc(head) && /^(1f8b|78(01|5e|9c|da))/.test(head.toString('hex'));
}

async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  try {
    const unzip = isCompressed(file) ? createUnzip() : undefined;
    const stream = fs.createReadStream(file, { highWaterMark: CHUNK_BYTES });
    // Errors of either stream come out of the last.
    yield* (unzip ? pipeline(stream, unzip, () => undefined) : stream) as AsyncIterable<Buffer>;
  } catch (error) {
    if (codeOf(error).startsWith('E')) throw new BadRow('This file cannot be opened. Check its permissions.');
    if (!codeOf(error).startsWith('Z_')) throw error;
    throw new BadRow('The compressed data is damaged or cut short here. Copy or export the file again.');
  }
}

/** Each record's data, or undefined where it fails its checksum. Throws where the next cannot be found. */
export async function* recordsIn(file: string): AsyncGenerator<Buffer | undefined> {
  let [pending, held, wanted, isHeader] = [[] as Buffer[], 0, HEADER_BYTES, true];
  for await (const chunk of chunksOf(file)) {
    pending.push(chunk);
    if ((held += chunk.length) < wanted) continue;
    let rest = Buffer.concat(pending);
    for (; rest.length >= wanted; isHeader = !isHeader) {
      const piece = rest.subarray(0, wanted);
      rest = rest.subarray(wanted);
      if (!isHeader) yield endsInItsCrc(piece) ? piece.subarray(0, -CRC_BYTES) : undefined;
      else if (!endsInItsCrc(piece))
        throw new BadRow(
          'Its length fails its checksum, so nothing from here on can be read. Copy or export the file again.',
        );
      wanted = isHeader ? Number(piece.readBigUInt64LE()) + CRC_BYTES : HEADER_BYTES;
      if (wanted > MOST_BYTES) throw new BadRow('It is over 512 MB, so nothing from here on is read.');
    }
    [pending, held] = [[rest], rest.length];
  }
  if (held > 0 || !isHeader) throw new BadRow('The file is cut short here. Copy or export it again.');
}
