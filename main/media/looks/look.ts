// What one decoding of an image keeps, so that no check needs its pixels again.
import { createHash } from 'node:crypto';
import { Grid } from './grid.ts';
import { windowHashes } from './hashes.ts';

/** Raised whenever a look is computed differently, which makes the cache start afresh. */
export const LOOK_VERSION = 1;
/** The longer side at which an image is looked at. */
export const LOOK_SIDE = 256;
export const GREY_SIDE = 48;
export const COLOUR_SIDE = 12;

/** Brightness is from 0 to 255. */
export interface Measures {
  /** Equal for equal pixels, whatever else the files hold. */
  pixels: string;
  mean: number;
  deviation: number;
  /** The brightness that 99% of the pixels stay under. */
  highlights: number;
  /** The share of pixels that are white. */
  burnt: number;
  /** The share of pixels that have the commonest brightness, or nearly. */
  flat: number;
  /** How abrupt its edges are, whatever their contrast. */
  sharpness: number;
}

export interface Likeness {
  grey: Uint8Array;
  /** Red and blue less grey, halved, in turn. */
  colour: Int8Array;
}

export interface Look extends Likeness {
  measures: Measures;
  hashes: Int32Array;
}

/** Differences this small are noise from rounding and compression. */
const NOISE = 2;

function sharpnessOf(grey: Uint8Array, width: number, height: number): number {
  let [fine, coarse] = [0, 0];
  for (let y = 2; y < height - 2; y += 2) {
    for (let at = y * width + 2, end = at + width - 4; at < end; at++) {
      const twice = 2 * (grey[at] as number);
      const across = Math.abs(twice - (grey[at - 1] as number) - (grey[at + 1] as number)) - NOISE;
      const down = Math.abs(twice - (grey[at - width] as number) - (grey[at + width] as number)) - NOISE;
      const dx = (grey[at + 2] as number) - (grey[at - 2] as number);
      const dy = (grey[at + 2 * width] as number) - (grey[at - 2 * width] as number);
      // Each counts only if positive. A branch here would be mispredicted half the time.
      fine += across * (across & ~(across >> 31)) + down * (down & ~(down >> 31));
      coarse += dx * dx + dy * dy;
    }
  }
  return Math.sqrt(fine / (coarse || 1));
}

function tonesOf(histogram: Uint32Array, count: number): Omit<Measures, 'pixels' | 'sharpness'> {
  let [sum, squares, below, highlights, commonest] = [0, 0, 0, 0, 0];
  histogram.forEach((pixels, level) => {
    sum += pixels * level;
    squares += pixels * level * level;
    if (below < 0.99 * count) highlights = level;
    below += pixels;
    commonest = Math.max(commonest, pixels + (histogram[level - 1] ?? 0) + (histogram[level + 1] ?? 0));
  });
  const mean = sum / count;
  const burnt = histogram.subarray(250).reduce((a, b) => a + b) / count;
  return {
    mean,
    deviation: Math.sqrt(Math.max(0, squares / count - mean * mean)),
    highlights,
    burnt,
    flat: commonest / count,
  };
}

function colourOf(rgb: Uint8Array, grey: Uint8Array, width: number, height: number): Int8Array {
  const colour = new Int8Array(2 * COLOUR_SIDE ** 2);
  const [stepX, stepY] = [width / COLOUR_SIDE, height / COLOUR_SIDE];
  for (let cell = 0; cell < COLOUR_SIDE ** 2; cell++) {
    const [left, top] = [(cell % COLOUR_SIDE) * stepX, Math.floor(cell / COLOUR_SIDE) * stepY];
    let [red, blue, count] = [0, 0, 0];
    for (let y = Math.floor(top); y < top + stepY - 1e-6; y += 2) {
      for (let x = Math.floor(left); x < left + stepX - 1e-6; x += 2, count++) {
        const at = y * width + x;
        red += (rgb[3 * at] as number) - (grey[at] as number);
        blue += (rgb[3 * at + 2] as number) - (grey[at] as number);
      }
    }
    colour[2 * cell] = Math.round(red / count / 2);
    colour[2 * cell + 1] = Math.round(blue / count / 2);
  }
  return colour;
}

export function lookOf(rgb: Uint8Array, width: number, height: number): Look {
  const grey = new Uint8Array(width * height);
  const histogram = new Uint32Array(256);
  for (let at = 0, i = 0; at < grey.length; at++, i += 3) {
    const level =
      (77 * (rgb[i] as number) + 150 * (rgb[i + 1] as number) + 29 * (rgb[i + 2] as number) + 128) >> 8;
    grey[at] = level;
    (histogram[level] as number)++;
  }
  const small = new Grid(grey, width, height).sample(GREY_SIDE);
  return {
    measures: {
      pixels: createHash('sha1').update(rgb).digest('base64').slice(0, 16),
      ...tonesOf(histogram, grey.length),
      sharpness: sharpnessOf(grey, width, height),
    },
    grey: new Uint8Array(new Uint8ClampedArray(small).buffer),
    colour: colourOf(rgb, grey, width, height),
    hashes: windowHashes(small, GREY_SIDE),
  };
}
