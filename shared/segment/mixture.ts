// The colours of an object or of its background, as a few Gaussians.
import type { Pixels } from './grid.ts';

const COMPONENTS = 6;
const MOST_SAMPLES = 3000;
/** Added to every variance, so that a flat colour still allows for noise. */
const NOISE = 9;

interface Gaussian {
  mean: [number, number, number];
  variances: [number, number, number];
  /** The log of its share of the cells times its density at a colour, but for a constant. */
  logDensity(red: number, green: number, blue: number): number;
}

function gaussianOf({ data }: Pixels, cells: readonly number[], total: number): Gaussian {
  let [r, g, b, rr, gg, bb, rg, rb, gb] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const cell of cells) {
    const red = data[4 * cell] ?? 0;
    const green = data[4 * cell + 1] ?? 0;
    const blue = data[4 * cell + 2] ?? 0;
    r += red;
    g += green;
    b += blue;
    rr += red * red;
    gg += green * green;
    bb += blue * blue;
    rg += red * green;
    rb += red * blue;
    gb += green * blue;
  }
  const n = cells.length;
  const [mr, mg, mb] = [r / n, g / n, b / n];
  [rr, gg, bb] = [rr / n - mr * mr + NOISE, gg / n - mg * mg + NOISE, bb / n - mb * mb + NOISE];
  [rg, rb, gb] = [rg / n - mr * mg, rb / n - mr * mb, gb / n - mg * mb];
  // The covariance's cofactors, which over its determinant are its inverse.
  const [crr, cgg, cbb] = [gg * bb - gb * gb, rr * bb - rb * rb, rr * gg - rg * rg];
  const [crg, crb, cgb] = [rb * gb - rg * bb, rg * gb - rb * gg, rg * rb - rr * gb];
  const determinant = rr * crr + rg * crg + rb * crb;
  const [peak, falloff] = [Math.log(n / total) - Math.log(determinant) / 2, 0.5 / determinant];
  return {
    mean: [mr, mg, mb],
    variances: [rr, gg, bb],
    logDensity(red, green, blue) {
      const x = red - mr;
      const y = green - mg;
      const z = blue - mb;
      const crossed = crg * x * y + crb * x * z + cgb * y * z;
      return peak - falloff * (crr * x * x + cgg * y * y + cbb * z * z + 2 * crossed);
    },
  };
}

/** Halves the most varied group along its most varied channel, again and again. Nothing is left to chance. */
function splitUp(pixels: Pixels, cells: number[]): Gaussian[] {
  const groupOf = (members: number[]): { members: number[]; fit: Gaussian; spread: number } => {
    const fit = gaussianOf(pixels, members, cells.length);
    return { members, fit, spread: (Math.max(...fit.variances) - NOISE) * Math.sqrt(members.length) };
  };
  let groups = [groupOf(cells)];
  while (groups.length < COMPONENTS) {
    const [widest, ...rest] = groups.sort((a, b) => b.spread - a.spread);
    if (!widest || widest.spread < 1) break;
    const { mean, variances } = widest.fit;
    const channel = variances.indexOf(Math.max(...variances));
    const isLow = (cell: number): boolean => (pixels.data[4 * cell + channel] ?? 0) < (mean[channel] ?? 0);
    const halves = [widest.members.filter(isLow), widest.members.filter((cell) => !isLow(cell))];
    groups = [...rest, ...halves.map(groupOf)];
  }
  return groups.map(({ fit }) => fit);
}

export class Mixture {
  #parts: Gaussian[] = [];
  #likeliest = 0;

  /** Moves towards the colours of the cells on one side. With no such cell, it stays as it is. */
  learn(pixels: Pixels, sides: Uint8Array, side: number): void {
    const all: number[] = [];
    for (let cell = 0; cell < sides.length; cell++) if (sides[cell] === side) all.push(cell);
    if (all.length === 0) return;
    const count = Math.min(all.length, MOST_SAMPLES);
    const cells = Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)] ?? 0);
    if (this.#parts.length === 0) this.#parts = splitUp(pixels, cells);
    const groups = this.#parts.map((): number[] => []);
    for (const cell of cells) {
      this.logDensity(pixels, cell);
      groups[this.#likeliest]?.push(cell);
    }
    this.#parts = groups.filter(({ length }) => length > 0).map((group) => gaussianOf(pixels, group, count));
  }

  /** By the likeliest component alone. Before anything is learnt, every colour is equally unlikely. */
  logDensity({ data }: Pixels, cell: number): number {
    let best = -1e9;
    for (let i = 0; i < this.#parts.length; i++) {
      const value =
        this.#parts[i]?.logDensity(data[4 * cell] ?? 0, data[4 * cell + 1] ?? 0, data[4 * cell + 2] ?? 0) ??
        best;
      if (value <= best) continue;
      best = value;
      this.#likeliest = i;
    }
    return best;
  }
}
