// How WAV, AIFF and AU store samples.

/** A unit holds `frames` samples of one channel in `bytes` bytes, and the channels take turns. */
export interface Coding {
  name: string;
  bytes: number;
  frames: number;
  /** Fills `into` from the units at `start`, `start + stride` and so on. */
  decode(view: DataView, start: number, stride: number, into: Float32Array): void;
}

const plain = (name: string, bytes: number, decode: Coding['decode']): Coding => ({
  name,
  bytes,
  frames: 1,
  decode,
});

const byTable = (name: string, valueOf: (byte: number) => number): Coding => {
  const table = Float32Array.from({ length: 256 }, (_, byte) => valueOf(byte));
  return plain(name, 1, (view, at, stride, into) => {
    for (let i = 0; i < into.length; i++, at += stride) into[i] = table[view.getUint8(at)] ?? 0;
  });
};

export const UNSIGNED = byTable('8-bit', (byte) => (byte - 128) / 128);

// Both by ITU-T G.711: a sign, three bits of exponent and four of mantissa.
export const MU_LAW = byTable('µ-law', (byte) => {
  const size = ((((~byte & 15) << 3) + 132) << ((~byte >> 4) & 7)) - 132;
  return (byte & 128 ? size : -size) / 32768;
});

export const A_LAW = byTable('A-law', (byte) => {
  const [exponent, mantissa] = [((byte ^ 0x55) >> 4) & 7, (((byte ^ 0x55) & 15) << 4) + 8];
  const size = exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1);
  return (byte & 128 ? size : -size) / 32768;
});

/** Bits that do not fill their bytes lie at the top of them. */
export function integers(bits: number, isLittle = false): Coding {
  if (!(bits >= 1 && bits <= 32)) throw new Error(`its header gives ${bits} bits a sample; replace the file`);
  const [name, bytes] = [`${bits}-bit`, Math.ceil(bits / 8)];
  if (bytes === 1) return byTable(name, (byte) => ((byte << 24) >> 24) / 128);
  const [top, rest] = isLittle ? [2, 0] : [0, 1];
  // The usual case has a loop of its own, for speed.
  if (bytes === 2)
    return plain(name, bytes, (view, at, stride, into) => {
      for (let i = 0; i < into.length; i++, at += stride) into[i] = view.getInt16(at, isLittle) * 2 ** -15;
    });
  return plain(name, bytes, (view, at, stride, into) => {
    for (let i = 0; i < into.length; i++, at += stride) {
      if (bytes === 4) into[i] = view.getInt32(at, isLittle) / 2 ** 31;
      else into[i] = ((view.getInt8(at + top) << 16) | view.getUint16(at + rest, isLittle)) / 2 ** 23;
    }
  });
}

export function floats(bits: number, isLittle = false): Coding {
  if (bits !== 32 && bits !== 64) throw new Error(`its header gives ${bits}-bit floats; replace the file`);
  return plain(`${bits}-bit float`, bits / 8, (view, at, stride, into) => {
    for (let i = 0; i < into.length; i++, at += stride) {
      const value = Math.fround(bits === 32 ? view.getFloat32(at, isLittle) : view.getFloat64(at, isLittle));
      into[i] = Number.isFinite(value) ? value : 0;
    }
  });
}

// prettier-ignore
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107,
  118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963,
  1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894,
  6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794,
  32767,
];

/** Apple's IMA 4:1. Each unit starts from nine bits of the last value and the place of its step. */
export const IMA4: Coding = {
  name: 'IMA 4:1',
  bytes: 34,
  frames: 64,
  decode(view, at, stride, into) {
    for (let first = 0; first < into.length; first += 64, at += stride) {
      let [value, place] = [view.getInt16(at) & ~127, view.getUint16(at) & 127];
      for (let i = 0; i < 64; i++) {
        place = Math.min(88, Math.max(0, place));
        const code = view.getUint8(at + 2 + (i >> 1)) >> (i & 1 ? 4 : 0);
        const step = IMA_STEPS[place] ?? 0;
        const change = (step >> 3) + (code & 4 && step) + (code & 2 && step >> 1) + (code & 1 && step >> 2);
        value = Math.min(32767, Math.max(-32768, value + (code & 8 ? -change : change)));
        place += code & 4 ? 2 * ((code & 3) + 1) : -1;
        into[first + i] = value / 32768;
      }
    }
  },
};
