import { paste, readFrames, silence } from './sound.ts';
import type { Piece, Sound } from './sound.ts';

const BLOCK_SAMPLES = 2 ** 18;
/** 32 MB. */
const MOST_BLOCKS = 32;

/** Any stretch of a sound, from the blocks that were decoded last. */
export class SampleCache {
  readonly sound: Sound;
  readonly #blocks = new Map<number, Promise<Piece>>();
  readonly #size: number;

  constructor(sound: Sound) {
    this.sound = sound;
    this.#size = Math.floor(BLOCK_SAMPLES / sound.channels);
  }

  async read(from: number, to: number): Promise<Piece> {
    const whole = { at: from, samples: silence(this.sound.channels, to - from) };
    const end = Math.min(to, this.sound.frames);
    for (let index = Math.max(0, Math.floor(from / this.#size)); index * this.#size < end; index++)
      paste(await this.#block(index), whole);
    return whole;
  }

  #block(index: number): Promise<Piece> {
    const blocks = this.#blocks;
    const block =
      blocks.get(index) ??
      readFrames(this.sound, index * this.#size, (index + 1) * this.#size).catch((error: unknown) => {
        blocks.delete(index);
        throw error;
      });
    blocks.delete(index);
    blocks.set(index, block);
    const [oldest = index] = blocks.keys();
    if (blocks.size > MOST_BLOCKS) blocks.delete(oldest);
    return block;
  }
}
