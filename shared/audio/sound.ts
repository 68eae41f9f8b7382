// A sound of any encoding, read a piece at a time. A frame is one sample of every channel.

export interface Bytes {
  size: number;
  /** Within the file. `end` lies just past the last byte. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Samples from -1 to 1, for each channel, from frame `at` on. */
export interface Piece {
  at: number;
  samples: Float32Array[];
}

export interface Sound {
  /** Such as "WAV, 16-bit". */
  encoding: string;
  rate: number;
  channels: number;
  frames: number;
  /** Its header promises more than the file holds. */
  isCutShort: boolean;
  /** In order. The first and the last may reach beyond what was asked for. */
  pieces(from: number, to: number): AsyncIterable<Piece>;
  close(): void;
}

const MOST_CHANNELS = 32;
const HIGHEST_RATE = 1_000_000;
const MOST_FRAMES = 2 ** 36;

export const WAY_OUT = 'convert it to 16-bit WAV or to FLAC';

/** These numbers decide how much is allocated. */
export function checkLimits({ rate, channels, frames }: Pick<Sound, 'rate' | 'channels' | 'frames'>): void {
  if (!(channels >= 1 && channels <= MOST_CHANNELS))
    throw new Error(`its header gives ${channels} channels, and only 1 to ${MOST_CHANNELS} can be shown`);
  if (!(rate >= 1 && rate <= HIGHEST_RATE))
    throw new Error(`its header gives a sample rate of ${rate} Hz; replace the file`);
  if (!(frames >= 1)) throw new Error('it holds no samples; replace the file');
  if (frames > MOST_FRAMES) throw new Error('it is too long; split it');
}

export const silence = (channels: number, frames: number): Float32Array<ArrayBuffer>[] =>
  Array.from({ length: channels }, () => new Float32Array(frames));

/** Copies whatever part of `piece` lies within `into`. */
export function paste(piece: Piece, into: Piece): void {
  const shift = piece.at - into.at;
  into.samples.forEach((target, channel) => {
    const part = piece.samples[channel]?.subarray(Math.max(0, -shift), Math.max(0, target.length - shift));
    if (part?.length) target.set(part, Math.max(0, shift));
  });
}

/** Exactly those frames, with silence where the sound has none. */
export async function readFrames(sound: Sound, from: number, to: number): Promise<Piece> {
  const whole = { at: from, samples: silence(sound.channels, to - from) };
  for await (const piece of sound.pieces(Math.max(0, from), Math.min(to, sound.frames))) paste(piece, whole);
  return whole;
}
