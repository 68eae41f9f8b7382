import sharp from 'sharp';

/** 60 x 40, white in its top left quarter and black elsewhere. */
const pixels = Buffer.from(
  Array.from({ length: 60 * 40 * 3 }, (_, i) => (Math.floor(i / 3) % 60 < 30 && i < 60 * 20 * 3 ? 255 : 0)),
);
const upright = () => sharp(pixels, { raw: { width: 60, height: 40, channels: 3 } });

/** Stored on its side, with the tag that turns it upright. */
const turned = () => upright().rotate(270).withMetadata({ orientation: 6 });

function bmp() {
  const header = Buffer.alloc(54);
  header.write('BM');
  for (const [offset, value] of [
    [2, 54 + pixels.length],
    [10, 54],
    [14, 40],
    [18, 60],
    [22, -40],
    [26, 1 + (24 << 16)],
  ])
    header.writeInt32LE(value!, offset);
  return Buffer.concat([header, pixels]);
}

/** Uses twelve of its sixteen bits, as a sensor does. */
function deep() {
  const values = Uint16Array.from({ length: 60 * 40 }, (_, i) => (pixels[3 * i] ? 4000 : 100));
  return sharp(values, { raw: { width: 60, height: 40, channels: 1 } }).toColourspace('grey16');
}

/** The same picture in every encoding that Plumbline shows. */
export const encodings = (): Record<string, Promise<Buffer>> => ({
  'plain.jpg': upright().jpeg().toBuffer(),
  'plain.png': upright().png().toBuffer(),
  'plain.webp': upright().webp().toBuffer(),
  'plain.avif': upright().avif().toBuffer(),
  'plain.gif': upright().gif().toBuffer(),
  'plain.bmp': Promise.resolve(bmp()),
  'plain.tif': upright().tiff().toBuffer(),
  'deep.tiff': deep().tiff({ compression: 'lzw' }).toBuffer(),
  'deep.png': deep().png().toBuffer(),
  'turned.jpg': turned().jpeg().toBuffer(),
  'turned.png': turned().png().toBuffer(),
  'turned.webp': turned().webp().toBuffer(),
  'turned.avif': turned().avif().toBuffer(),
  'turned.tif': turned().tiff().toBuffer(),
  'misnamed.png': upright().jpeg().toBuffer(),
});

/** Whether each quarter of a picture is bright, row by row. The right answer is `UPRIGHT`. */
export async function brightQuarters(bytes: Uint8Array) {
  const grey = await sharp(bytes)
    .resize(2, 2, { fit: 'fill', kernel: 'nearest' })
    .greyscale()
    .raw()
    .toBuffer();
  return [...grey].map((value) => (value > 200 ? 'bright' : value < 55 ? 'dark' : 'grey'));
}

export const UPRIGHT = ['bright', 'dark', 'dark', 'dark'];
