import { EncodedPacketSink, Input, MATROSKA, MP4, QTFF, UrlSource, VideoSampleSink, WEBM } from 'mediabunny';
import type { InputVideoTrack, VideoSample } from 'mediabunny';
import { firstAtLeast } from '../../../shared/search.ts';

/** Decoders round timestamps to microseconds. */
const SAME_TIME = 5e-6;
/** Decoding this many frames for nothing is still cheaper than starting again. */
const SHORT_SKIP = 12;
const FILE_CACHE_BYTES = 8 * 2 ** 20;

/** Decodes with WebCodecs, and stays open, so that the next frame costs only itself. One call at a time. */
export class WindowDecoder {
  readonly #track: InputVideoTrack;
  readonly #times: readonly number[];
  #samples: AsyncGenerator<VideoSample> | undefined;
  /** The frame that those samples give next. */
  #next = 0;

  private constructor(track: InputVideoTrack, times: readonly number[]) {
    [this.#track, this.#times] = [track, times];
  }

  /** Undefined if this window cannot decode the file. */
  static async open(url: string, times: readonly number[]): Promise<WindowDecoder | undefined> {
    const source = new UrlSource(url, {
      maxCacheSize: FILE_CACHE_BYTES,
      getRetryDelay: () => null,
      // Reading ahead failed. The read that needs those bytes will say so.
      handleUnhandledError: () => {},
    });
    const input = new Input({ source, formats: [MP4, QTFF, WEBM, MATROSKA] });
    const track = await input.getPrimaryVideoTrack().catch(() => null);
    if (track && (await track.canDecode().catch(() => false))) return new WindowDecoder(track, times);
    input.dispose();
    return undefined;
  }

  /** Each sample is closed as soon as `use` returns. */
  async decode(
    first: number,
    last: number,
    use: (frame: number, sample: VideoSample) => void,
  ): Promise<void> {
    try {
      const samples = await this.#samplesFor(first);
      while (this.#next <= last) {
        const step = await samples.next();
        if (step.done) throw new Error(`The video ends before frame ${this.#next}.`);
        const sample = step.value;
        try {
          const early = (this.#times[this.#next] ?? 0) - sample.timestamp;
          if (early > SAME_TIME) continue;
          if (early < -SAME_TIME) throw new Error(`The decoder left out frame ${this.#next}.`);
          if (this.#next >= first) use(this.#next, sample);
          this.#next++;
        } finally {
          sample.close();
        }
      }
    } catch (error) {
      this.#stop();
      throw error;
    }
  }

  close(): void {
    this.#stop();
    this.#track.input.dispose();
  }

  async #samplesFor(frame: number): Promise<AsyncGenerator<VideoSample>> {
    const time = this.#times[frame] ?? 0;
    if (this.#samples && frame >= this.#next) {
      const samples = this.#samples;
      if (frame - this.#next <= SHORT_SKIP) return samples;
      const key = await new EncodedPacketSink(this.#track).getKeyPacket(time, { metadataOnly: true });
      if (key && key.timestamp <= (this.#times[this.#next] ?? 0)) return samples;
    }
    this.#stop();
    // Frames that share a timestamp are told apart by counting from the first of them.
    this.#next = firstAtLeast(this.#times, time);
    return (this.#samples = new VideoSampleSink(this.#track).samples(time));
  }

  #stop(): void {
    void this.#samples?.return(undefined);
    this.#samples = undefined;
  }
}
