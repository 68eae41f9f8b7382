import type { SampleCache } from '../../../shared/audio/sample-cache.ts';
import { grainOf, stretch } from '../../../shared/audio/stretch.ts';
import { showTime } from '../../../shared/audio/time.ts';
import type { Stretch } from '../../../shared/audio/time.ts';
import { messageOf } from '../../../shared/errors.ts';
import { clamp } from '../../../shared/geometry/point.ts';
import { toasts } from '../../state/toasts.svelte.ts';

/** These outlast an item. */
export const listening = $state({ speed: 1, loops: false });

const CHUNK_SECONDS = 0.2;
/** Enough to ride out a busy page, or the slow timers of a hidden one. */
const AHEAD_SECONDS = 1.5;
const LEAD_SECONDS = 0.03;
const SHORTEST_LOOP_SECONDS = 0.01;

/** A chunk on its way to the speakers: from `time` on the context's clock, it plays these frames. */
interface Queued {
  node: AudioBufferSourceNode;
  time: number;
  seconds: number;
  from: number;
  to: number;
}

/** Plays the very samples that are drawn, so that ear and eye agree in every encoding. */
export class Player {
  position = $state(0);
  isPlaying = $state(false);
  readonly #cache: SampleCache;
  #context: AudioContext | undefined;
  #queue: Queued[] = [];
  #within: Stretch | undefined;
  #turn = 0;

  constructor(cache: SampleCache) {
    this.#cache = cache;
  }

  /** From the playhead if that lies within the stretch, and else from its start. */
  play(within?: Stretch): void {
    this.pause();
    const { rate, frames } = this.#cache.sound;
    const frameAt = (time: number): number => clamp(Math.round(time * rate), 0, frames);
    const [first, last] = [frameAt(within?.start ?? 0), frameAt(within?.end ?? Infinity)];
    if (first >= last) return;
    const [here, turn] = [frameAt(this.position), this.#turn];
    const from = here >= first && here < last ? here : first;
    [this.#within, this.isPlaying, this.position] = [within, true, from / rate];
    this.#feed(from, first, last).catch((error: unknown) => {
      if (turn !== this.#turn) return;
      this.pause();
      toasts.show('error', `The sound cannot be played from ${showTime(this.position)}: ${messageOf(error)}`);
    });
  }

  pause(): void {
    this.#turn++;
    for (const { node } of this.#queue.splice(0)) node.stop();
    this.isPlaying = false;
  }

  /** Leaving the stretch that is being played frees the playhead from it. */
  seek(time: number): void {
    const [{ rate, frames }, within] = [this.#cache.sound, this.#within];
    this.position = clamp(time, 0, frames / rate);
    if (this.position === frames / rate) this.pause();
    if (this.isPlaying) this.play(within && time >= within.start && time < within.end ? within : undefined);
  }

  close(): void {
    this.pause();
    void this.#context?.close();
  }

  async #feed(from: number, first: number, last: number): Promise<void> {
    const [turn, { speed }, { rate }] = [this.#turn, listening, this.#cache.sound];
    // At the sound's own rate, chunks meet without a click.
    const sampleRate = clamp(Math.round(rate), 3000, 384_000);
    const context = (this.#context ??= new AudioContext({ sampleRate }));
    // A rate that no context takes is played as if it were a speed.
    const pace = Math.abs(rate - sampleRate) < 1 ? 1 : rate / sampleRate;
    const grain = grainOf(rate);
    const loops = listening.loops && last - first >= SHORTEST_LOOP_SECONDS * rate;
    let [time, next] = [0, from];
    const follow = (): void => {
      if (turn !== this.#turn) return;
      this.#advance(context.currentTime - context.outputLatency);
      requestAnimationFrame(follow);
    };
    follow();
    while (from < last || context.currentTime - context.outputLatency < time) {
      if (from >= last || time - context.currentTime > AHEAD_SECONDS) {
        await new Promise((resolve) => setTimeout(resolve, 30));
        if (turn !== this.#turn) return;
        this.#advance(context.currentTime - context.outputLatency);
        continue;
      }
      const to = Math.min(last, from + Math.ceil(CHUNK_SECONDS * rate * speed));
      const spare = speed === 1 ? 0 : 3 * grain;
      const piece = await this.#cache.read(from - spare, to + spare);
      if (turn !== this.#turn) return;
      const heard = speed === 1 ? { ...piece, next: to } : stretch(piece, { from, to, next }, speed, grain);
      const node = new AudioBufferSourceNode(context, {
        buffer: bufferOf(heard.samples, sampleRate),
        playbackRate: pace,
      });
      if (time < context.currentTime + 0.005)
        time = Math.ceil((context.currentTime + LEAD_SECONDS) * sampleRate) / sampleRate;
      node.connect(context.destination);
      node.start(time);
      const seconds = (node.buffer?.duration ?? 0) / pace;
      this.#queue.push({ node, time, seconds, from, to });
      time += seconds;
      [from, next] = to === last && loops ? [first, first] : [to, heard.next];
    }
    this.pause();
    this.position = last / rate;
  }

  #advance(now: number): void {
    while ((this.#queue[1]?.time ?? Infinity) <= now) this.#queue.shift();
    const [chunk] = this.#queue;
    if (!chunk) return;
    const share = clamp((now - chunk.time) / chunk.seconds, 0, 1);
    this.position = (chunk.from + share * (chunk.to - chunk.from)) / this.#cache.sound.rate;
  }
}

/** More than two channels are mixed, since the browser would drop some of them. */
function bufferOf(samples: Float32Array[], sampleRate: number): AudioBuffer {
  const numberOfChannels = samples.length === 2 ? 2 : 1;
  const buffer = new AudioBuffer({ length: samples[0]?.length ?? 1, numberOfChannels, sampleRate });
  const gain = numberOfChannels / samples.length;
  samples.forEach((values, channel) => {
    const into = buffer.getChannelData(channel % numberOfChannels);
    values.forEach((value, i) => (into[i] = (into[i] ?? 0) + value * gain));
  });
  return buffer;
}
