import sharp from 'sharp';

export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A picture with a photograph's make-up: soft light, things with sharp edges, and grain. Each seed gives another. */
export function photo(seed: number, width = 320, height = 240) {
  const random = seeded(seed);
  const pixels = new Uint8ClampedArray(3 * width * height);
  const tone = () => {
    const grey = 50 + 140 * random();
    return [0, 1, 2].map(() => grey + 50 * (random() - 0.5));
  };
  const grain = Float32Array.from({ length: 1021 }, () => 12 * (random() - 0.5));
  const paint = (left: number, top: number, w: number, h: number, isRound: boolean) => {
    const [[r, g, b], across, down] = [tone(), (60 * (random() - 0.5)) / w, (60 * (random() - 0.5)) / h];
    for (let y = Math.max(0, Math.ceil(top)); y < Math.min(height, top + h); y++) {
      const inset = isRound ? (w / 2) * (1 - Math.sqrt(1 - ((2 * (y - top)) / h - 1) ** 2)) : 0;
      for (
        let x = Math.max(0, Math.ceil(left + inset)), end = Math.min(width, left + w - inset);
        x < end;
        x++
      ) {
        const at = y * width + x;
        const light = (x - left) * across + (y - top) * down + grain[at % 1021]!;
        pixels[3 * at] = r! + light;
        pixels[3 * at + 1] = g! + light;
        pixels[3 * at + 2] = b! + light;
      }
    }
  };
  paint(0, 0, width, height, false);
  for (let thing = 0; thing < 40; thing++) {
    const [w, h] = [width, height].map((side) => side * (0.04 + 0.4 * random() ** 2));
    paint(random() * width - w! / 2, random() * height - h! / 2, w!, h!, random() < 0.5);
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}

export const photoFile = (seed: number, width?: number, height?: number) =>
  photo(seed, width, height).jpeg({ quality: 90 }).toBuffer();
