import { createHash } from 'node:crypto';
import { messageOf } from '../../shared/errors.ts';
import type { MediaKind, Size } from '../../shared/model/dataset.ts';
import { readHead, readSlices } from '../system/disk.ts';
import { decode } from './decoder/client.ts';
import { sniffEncoding } from './encoding.ts';
import type { Encoding } from './encoding.ts';

export interface ImageFacts {
  encoding: Encoding;
  /** Upright. */
  size: Size;
  /** EXIF's number: 1 is upright as stored, and 5 to 8 swap width and height. */
  orientation: number;
  /** More than eight bits a channel. */
  deep: boolean;
}

export type Probe = ImageFacts | { problem: string };

/** The first is enough unless a thumbnail or a colour profile comes before the size. */
const HEAD_BYTES = [4 * 1024, 96 * 1024];
const PNG_BIT_DEPTH_AT = 24;
const BMP_HEADER_SIZE_AT = 14;

/** Whether the header alone settles size and orientation, which spares a trip to the decoder. */
function headerSuffices(encoding: Encoding, head: Buffer): boolean {
  if (encoding === 'png') return head.includes('IDAT') && !head.includes('eXIf') && !head.includes('zTXt');
  // OS/2's shorter header has its size elsewhere.
  if (encoding === 'bmp') return (head[BMP_HEADER_SIZE_AT] ?? 0) >= 40;
  return encoding === 'jpeg' || encoding === 'gif';
}

async function probeHeader(encoding: Encoding, head: Buffer): Promise<ImageFacts | undefined> {
  const { imageSize } = await import('image-size');
  try {
    const { width, height, orientation = 1 } = imageSize(head);
    if (!(width > 0 && height > 0) || orientation > 8) return undefined;
    const size = orientation >= 5 ? { width: height, height: width } : { width, height };
    return { encoding, size, orientation, deep: encoding === 'png' && head[PNG_BIT_DEPTH_AT] === 16 };
  } catch {
    return undefined;
  }
}

/** Measures an image without decoding its pixels. */
export async function probeImage(file: string): Promise<Probe> {
  try {
    let encoding: Encoding | undefined;
    for (const length of HEAD_BYTES) {
      const head = readHead(file, length);
      encoding = sniffEncoding(head);
      if (!encoding) return { problem: head.length ? 'it is not an image of a known type' : 'it is empty' };
      const quick = headerSuffices(encoding, head) ? await probeHeader(encoding, head) : undefined;
      if (quick) return quick;
    }
    return { encoding: encoding as Encoding, ...(await decode('measure', { file })) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** A file of any kind. Only pictures, videos and PDFs have a size. */
export const probeMedia = (file: string, kind: MediaKind): Promise<{ size?: Size } | { problem: string }> =>
  kind === 'image'
    ? probeImage(file)
    : decode('measureMedia', { file, kind }).catch((error: unknown) => ({ problem: messageOf(error) }));

const SAMPLE_BYTES = 8 * 1024;

/** Recognises a file under a new name from its length, start, middle and end, without reading it all. */
export function fingerprintOf(file: string): string {
  const hash = createHash('sha1');
  const samples = readSlices(file, (size) => {
    hash.update(String(size));
    return [0, Math.floor(size / 2), -SAMPLE_BYTES].map((start) => [start, SAMPLE_BYTES]);
  });
  for (const sample of samples) hash.update(sample);
  return hash.digest('hex').slice(0, 20);
}
