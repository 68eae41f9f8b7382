// The colour-coded picture of the segmentation task.
import { decode } from 'bmp-ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { colorIn, readLabelPicture } from '../common/masks/label-picture.ts';
import { MOST_MASK_PIXELS } from '../common/masks/size.ts';
import { BadRow } from '../reading/reporter.ts';

const HEADER_BYTES = 54;
/** Run-length coding packs at most 255 pixels into two bytes. */
const MOST_PIXELS_A_BYTE = 128;

/** Row by row, as 0xRRGGBB. */
type Colours = Size & { values: Uint32Array };

function fromBmp(bytes: Buffer): Colours {
  const [width, height] = [bytes.readInt32LE(18), Math.abs(bytes.readInt32LE(22))];
  if (
    width < 1 ||
    height < 1 ||
    width * height > Math.min(MOST_MASK_PIXELS, bytes.length * MOST_PIXELS_A_BYTE)
  )
    throw new RangeError('The file cannot hold its stated size');
  const { data } = decode(bytes, { toRGBA: true });
  return { width, height, values: new Uint32Array(width * height).map((_, i) => data.readUIntBE(4 * i, 3)) };
}

/** Some tools save a PNG under the name `.bmp`. */
export function readColours(bytes: Buffer, name: string): Colours {
  if (bytes.toString('latin1', 0, 2) !== 'BM') {
    const picture = readLabelPicture(bytes, name);
    return { ...picture, values: picture.values.map((value) => colorIn(picture, value)) };
  }
  try {
    return fromBmp(bytes);
  } catch {
    throw new BadRow(`${name} is damaged. Export it again.`);
  }
}

export function bmpOf({ width, height }: Size, values: Uint32Array): Buffer {
  const rowBytes = Math.ceil((3 * width) / 4) * 4;
  const bytes = Buffer.alloc(HEADER_BYTES + rowBytes * height);
  bytes.write('BM');
  const onePlaneOf24Bits = 1 | (24 << 16);
  [bytes.length, 0, HEADER_BYTES, 40, width, height, onePlaneOf24Bits, 0, rowBytes * height].forEach(
    (value, i) => bytes.writeUInt32LE(value, 2 + 4 * i),
  );
  values.forEach((color, i) => {
    const rowFromBottom = height - 1 - Math.floor(i / width);
    bytes.writeUIntLE(color, HEADER_BYTES + rowFromBottom * rowBytes + 3 * (i % width), 3);
  });
  return bytes;
}
