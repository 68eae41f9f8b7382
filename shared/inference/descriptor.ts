// What "find similar" compares without a model: the colours, the edges and the layout of the audit's small picture.

const unit = (values: number[]): number[] => {
  const length = Math.hypot(...values) || 1;
  return values.map((value) => value / length);
};

/** Each bin's root, less their mean, so that large bins do not decide alone. */
function histogram(bins: number[]): number[] {
  const roots = bins.map(Math.sqrt);
  const mean = roots.reduce((a, b) => a + b) / roots.length;
  return unit(roots.map((root) => root - mean));
}

const HUES = 7;
const DIRECTIONS = 8;

/** `grey` and `colour` are squares; the second holds red and blue less grey, halved, in turn. */
export function descriptorOf({ grey, colour }: { grey: Uint8Array; colour: Int8Array }): number[] {
  const side = Math.sqrt(grey.length);
  const zeros = (length: number): number[] => Array<number>(length).fill(0);
  const [edges, layout, tones, hues] = [zeros(9 * DIRECTIONS), zeros(36), zeros(8), zeros(HUES ** 2)];
  const cell = (x: number, y: number, cells: number): number =>
    Math.floor((y * cells) / side) * cells + Math.floor((x * cells) / side);
  for (let y = 1; y < side - 1; y++)
    for (let x = 1, at = y * side + 1; x < side - 1; x++, at++) {
      const [dx, dy] = [
        (grey[at + 1] as number) - (grey[at - 1] as number),
        (grey[at + side] as number) - (grey[at - side] as number),
      ];
      const direction = Math.round((Math.atan2(dy, dx) / Math.PI + 1) * DIRECTIONS) % DIRECTIONS;
      (edges[cell(x, y, 3) * DIRECTIONS + direction] as number) += Math.sqrt(dx * dx + dy * dy);
      (layout[cell(x, y, 6)] as number) += grey[at] as number;
      (tones[(grey[at] as number) >> 5] as number)++;
    }
  // Most colours are near grey, so the bins are finer there.
  const bin = (value = 0): number =>
    Math.max(0, Math.min(HUES - 1, Math.round(3 + Math.sign(value) * Math.sqrt(Math.abs(value) / 4))));
  for (let at = 0; at < colour.length; at += 2)
    (hues[bin(colour[at]) * HUES + bin(colour[at + 1])] as number)++;
  const weighed = (bins: number[], weight: number): number[] =>
    histogram(bins).map((value) => value * weight);
  return [...weighed(hues, 1), ...weighed(edges, 0.8), ...weighed(layout, 0.5), ...weighed(tones, 0.5)];
}

/** A byte for each number, which is ample for ranking. */
export function packed(vector: ArrayLike<number>): Int8Array {
  const values = Array.from(vector);
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-12);
  return Int8Array.from(values, (value) => Math.round((127 * value) / largest));
}

export function cosine(a: Int8Array, b: Int8Array): number {
  let [both, one, other] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    both += (a[i] as number) * (b[i] as number);
    one += (a[i] as number) ** 2;
    other += (b[i] as number) ** 2;
  }
  return both / (Math.sqrt(one * other) || 1);
}
