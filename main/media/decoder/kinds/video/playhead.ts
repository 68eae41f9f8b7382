import { EncodedPacketSink, VideoSampleSink } from 'mediabunny';
import type { InputVideoTrack, VideoSample } from 'mediabunny';

/** Requests overtake each other by a few frames, and going back means decoding from a key frame again. */
const KEPT_FRAMES = 12;
/** Decoders keep time in microseconds. */
const SLACK = 2e-6;

/** One open decoder, which moves on through a clip and seeks only when that is shorter. */
export class Playhead {
  readonly #track: InputVideoTrack;
  readonly #times: readonly number[];
  readonly #recent = new Map<number, VideoSample>();
  #samples: AsyncGenerator<VideoSample, void> | undefined;
  /** The frame that the decoder is due to give. */
  #next = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(track: InputVideoTrack, times: readonly number[]) {
    this.#track = track;
    this.#times = times;
  }

  /** The caller closes it. */
  sampleAt(frame: number): Promise<VideoSample> {
    const sample = this.#turn.then(() => this.#reach(frame));
    this.#turn = sample.catch(() => this.close());
    return sample;
  }

  close(): void {
    void this.#samples?.return();
    this.#samples = undefined;
    for (const sample of this.#recent.values()) sample.close();
    this.#recent.clear();
  }

  #timeOf(frame: number): number {
    return this.#times[frame] ?? Infinity;
  }

  async #reach(frame: number): Promise<VideoSample> {
    const kept = this.#recent.get(frame);
    if (kept) return kept.clone();
    const samples = await this.#samplesUpTo(frame);
    while (this.#next <= frame) {
      const { value } = await samples.next();
      if (!value) break;
      this.#keep(value);
    }
    // A neighbour in its place would put the labels on the wrong picture.
    const sample = this.#recent.get(frame);
    if (!sample) throw new Error('the decoder gave no picture for it');
    return sample.clone();
  }

  async #samplesUpTo(frame: number): Promise<AsyncGenerator<VideoSample, void>> {
    if (this.#samples && frame >= this.#next && frame - this.#next < KEPT_FRAMES) return this.#samples;
    const key = await new EncodedPacketSink(this.#track).getKeyPacket(this.#timeOf(frame), {
      metadataOnly: true,
    });
    const keyTime = key?.timestamp ?? -Infinity;
    if (this.#samples && frame >= this.#next && keyTime <= this.#timeOf(this.#next)) return this.#samples;
    this.close();
    // Those just before it are decoded anyway, and whoever steps back asks for them next.
    let start = frame;
    while (start > 0 && frame - start < KEPT_FRAMES - 1 && this.#timeOf(start - 1) >= keyTime) start--;
    while (start > 0 && this.#timeOf(start - 1) === this.#timeOf(start)) start--;
    this.#next = start;
    const sink = new VideoSampleSink(this.#track, { hardwareAcceleration: 'prefer-software' });
    return (this.#samples = sink.samples(this.#timeOf(start)));
  }

  #keep(sample: VideoSample): void {
    while (this.#timeOf(this.#next) < sample.timestamp - SLACK) this.#next++;
    if (this.#timeOf(this.#next) > sample.timestamp + SLACK) return sample.close();
    this.#recent.set(this.#next++, sample);
    for (const [frame, old] of this.#recent) {
      if (this.#recent.size <= KEPT_FRAMES) break;
      old.close();
      this.#recent.delete(frame);
    }
  }
}
