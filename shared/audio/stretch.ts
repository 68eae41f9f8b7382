// Speed without a change of pitch: short grains are overlapped where their waves agree (WSOLA).
import { silence } from './sound.ts';
import type { Piece } from './sound.ts';

/** In frames: the length of a grain, and how far from its due place one may be taken. */
export const grainOf = (rate: number): number => Math.ceil(rate * 0.02);

/** The place near `due` that goes on most like `next` does. */
function bestMatch(values: Float32Array, next: number, due: number, grain: number): number {
  const [reach, step] = [grain >> 1, Math.ceil(grain / 200)];
  let [best, most] = [due, 0];
  for (let place = due - reach; place <= due + reach; place += Math.ceil(step / 2)) {
    let product = 0;
    let energy = 1e-9;
    for (let i = 0; i < grain; i += step) {
      const value = values[place + i] ?? 0;
      product += value * (values[next + i] ?? 0);
      energy += value * value;
    }
    const likeness = product / Math.sqrt(energy);
    if (likeness > most) [best, most] = [place, likeness];
  }
  return best;
}

/**
 * The frames `from` to `to` of a piece that has three grains to spare on either side, at a speed.
 * `next` is the frame that would follow what was heard last, and comes back for the following call.
 */
export function stretch(
  { at, samples }: Piece,
  { from, to, next }: { from: number; to: number; next: number },
  speed: number,
  grain: number,
): { samples: Float32Array[]; next: number } {
  const length = Math.max(1, Math.round((to - from) / speed));
  const output = silence(samples.length, length);
  // One channel may be silent while another speaks.
  const mix = new Float32Array(samples[0]?.length ?? 0);
  for (const values of samples) values.forEach((value, i) => (mix[i] = (mix[i] ?? 0) + value));
  let old = next - at;
  for (let done = 0; done < length; done += grain) {
    const place = bestMatch(mix, old, Math.round(from - at + done * speed), grain);
    const count = Math.min(grain, length - done);
    output.forEach((into, channel) => {
      const values = samples[channel] ?? mix;
      for (let i = 0; i < count; i++)
        into[done + i] = ((values[old + i] ?? 0) * (count - i) + (values[place + i] ?? 0) * i) / count;
    });
    old = place + count;
  }
  return { samples: output, next: old + at };
}
