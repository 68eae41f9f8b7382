// A PNG whose pixels are numbers or colours that stand for classes or objects. It is read exactly as stored.
import { decode } from 'fast-png';
import type { DecodedPng } from 'fast-png';
import type { Size } from '../../../../shared/model/dataset.ts';
import type { Mask } from '../../../../shared/shapes/mask.ts';
import { BadRow } from '../../reading/reporter.ts';
import { MOST_MASK_PIXELS } from './size.ts';

export interface LabelPicture extends Size {
  /** Row by row: a grey level, a palette index or, if `isColour`, 0xRRGGBB. */
  values: Uint32Array;
  isColour: boolean;
  /** As 0xRRGGBB for each index. */
  palette?: number[];
}

function decoded(bytes: Buffer, name: string): DecodedPng {
  if (bytes.toString('latin1', 1, 4) !== 'PNG' || bytes.length < 24)
    throw new BadRow(`${name} is not a PNG file. A mask has to be one.`);
  if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MOST_MASK_PIXELS)
    throw new BadRow(`${name} has more than ${MOST_MASK_PIXELS} pixels, which a mask cannot.`);
  try {
    return decode(bytes, { checkCrc: true });
  } catch {
    throw new BadRow(`${name} is damaged. Export it again.`);
  }
}

export function readLabelPicture(bytes: Buffer, name: string): LabelPicture {
  const { width, height, data, depth, channels, palette } = decoded(bytes, name);
  const values = new Uint32Array(width * height);
  const [isColour, rowBytes, drop] = [channels >= 3, Math.ceil((width * depth) / 8), depth === 16 ? 8 : 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const i = at * channels;
      if (depth < 8)
        values[at] =
          ((data[y * rowBytes + ((x * depth) >> 3)] as number) >> (8 - depth - ((x * depth) & 7))) &
          ((1 << depth) - 1);
      else if (isColour)
        values[at] =
          (((data[i] as number) >> drop) << 16) |
          (((data[i + 1] as number) >> drop) << 8) |
          ((data[i + 2] as number) >> drop);
      else values[at] = data[i] as number;
    }
  }
  return {
    width,
    height,
    values,
    isColour,
    palette: palette?.map(([r = 0, g = 0, b = 0]) => (r << 16) | (g << 8) | b),
  };
}

/** Its numbers, also where it was saved in colour with three equal channels. Undefined if it has real colours. */
export function numbersOf(picture: LabelPicture): LabelPicture | undefined {
  if (!picture.isColour) return picture;
  const isGrey = picture.values.every((value) => value === (value & 255) * 0x010101);
  return isGrey
    ? { ...picture, isColour: false, values: picture.values.map((value) => value & 255) }
    : undefined;
}

export const emptyMask = ({ width, height }: Size): Mask => ({
  kind: 'mask',
  width,
  height,
  runs: [width * height],
});

/** A mask for each value that occurs, in one pass. */
export function masksByValue({
  width,
  height,
  values,
}: Pick<LabelPicture, 'width' | 'height' | 'values'>): Map<number, Mask> {
  const edges = new Map<number, number[]>();
  let open: number[] = [];
  for (let x = 0, at = 0, last = -1; x < width; x++) {
    for (let y = 0; y < height; y++, at++) {
      const value = values[y * width + x] as number;
      if (value === last) continue;
      open.push(at);
      edges.set(value, (open = edges.get(value) ?? []));
      open.push(at);
      last = value;
    }
  }
  return new Map(
    [...edges]
      .sort(([a], [b]) => a - b)
      .map(([value, own]) => [
        value,
        {
          kind: 'mask',
          width,
          height,
          runs: [...own, width * height].map((edge, i) => edge - (own[i - 1] ?? 0)),
        },
      ]),
  );
}

/** As 0xRRGGBB, however it is stored. */
export const colorIn = ({ isColour, palette }: LabelPicture, value: number): number =>
  isColour ? value : (palette?.[value] ?? value * 0x010101);
