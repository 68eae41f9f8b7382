import { BadCloud } from './cloud.ts';

/** Three bytes stand for at most 264. */
const MOST_GROWTH = 88;

export function unpackLzf(packed: Uint8Array, length: number): Uint8Array {
  const damaged = new BadCloud('its compressed points are damaged');
  if (length > packed.length * MOST_GROWTH) throw damaged;
  const out = new Uint8Array(length);
  let [from, to] = [0, 0];
  const take = (): number => {
    if (from >= packed.length) throw damaged;
    return packed[from++] ?? 0;
  };
  while (from < packed.length) {
    const control = take();
    const short = control >> 5;
    const run = short === 0 ? control + 1 : short + 2 + (short === 7 ? take() : 0);
    const back = short === 0 ? 0 : ((control & 31) << 8) + take() + 1;
    if (to + run > length || back > to) throw damaged;
    for (const end = to + run; to < end; to++) out[to] = back === 0 ? take() : (out[to - back] ?? 0);
  }
  if (to < length) throw damaged;
  return out;
}
