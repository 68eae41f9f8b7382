import { messageOf, UserError } from '../../../shared/errors.ts';
import { clamp } from '../../../shared/geometry/point.ts';
import type { ItemRecord } from '../../../shared/model/records.ts';
import type { VideoDetails } from '../../../shared/model/video.ts';
import { firstAtLeast } from '../../../shared/search.ts';
import { fetchMedia } from '../fetching.ts';
import { FramePictures } from './frame-pictures.ts';
import type { FramePicture } from './frame-pictures.ts';

/** A frame's number changes together with its picture, so shapes never lie over another frame's. */
interface Shown {
  frame: number;
  picture?: FramePicture;
  problem?: string;
}

/** Further behind than this, in seconds, playing slows down instead of skipping more. */
const MOST_LAG = 1;
/** A long still in a video of variable rate is waited out in parts, so that pausing is prompt. */
const LONGEST_WAIT_MS = 40;

export interface PlayerHost {
  /** How many frames to offer where the file cannot say. */
  framesInUse(): number;
  /** The frame on show is about to give way to this one. */
  leave(frame: number): void;
}

/** Which frame is on show: seeking, stepping and playing. */
export class Player {
  details = $state.raw<VideoDetails>();
  /** Where the playhead is. It is ahead of `frame` while a picture is on its way. */
  wanted = $state(0);
  isPlaying = $state(false);
  speed = $state(1);
  #shown = $state.raw<Shown>();
  #fileProblem = $state<string>();
  #pictures: FramePictures | undefined;
  /** When, in milliseconds, the video was at which of its seconds. */
  #clock: { at: number; time: number; speed: number } | undefined;
  /** Counts the times that a picture on its way ceased to be welcome. */
  #holds = 0;
  #isRunning = false;
  #onArrival: { frame: number; act(): void }[] = [];
  readonly #closing = new AbortController();
  readonly #host: PlayerHost;

  frame = $derived(this.#shown?.frame ?? 0);
  picture = $derived(this.#shown?.picture);
  problem = $derived(this.#shown?.problem);
  isOpen = $derived(this.#shown !== undefined);
  isBusy = $derived(!this.isOpen || this.wanted !== this.frame);
  frames = $derived.by(() => Math.max(1, this.details?.frames ?? this.#host.framesInUse()));

  constructor(host: PlayerHost) {
    this.#host = host;
  }

  async open(item: ItemRecord): Promise<void> {
    try {
      const details = (await (
        await fetchMedia('details', item, this.#closing.signal)
      ).json()) as VideoDetails;
      if (this.#closing.signal.aborted) return;
      this.#pictures = new FramePictures(item.mediaRef ?? '', details);
      this.details = details;
    } catch (error) {
      this.#fileProblem = messageOf(error);
    }
    this.seek(this.wanted);
  }

  close(): void {
    this.#closing.abort();
    this.#pictures?.close();
  }

  /** Without showing it. It may be closed at any later turn. */
  async pictureOf(frame: number): Promise<FramePicture> {
    const { picture, problem } = await this.#load(frame);
    if (picture) return picture;
    throw new UserError(problem ?? 'The video is not open yet.');
  }

  /** In seconds from the first frame. */
  timeOf(frame: number): number {
    const times = this.details?.times ?? [];
    return (times[frame] ?? 0) - (times[0] ?? 0);
  }

  seek(frame: number): void {
    this.isPlaying = false;
    this.#clock = undefined;
    this.wanted = clamp(Math.round(frame), 0, this.frames - 1);
    void this.#run();
  }

  play(): void {
    if (this.wanted >= this.frames - 1) this.wanted = 0;
    this.#clock = undefined;
    this.isPlaying = true;
    void this.#run();
  }

  /** Stays on the frame on show, whatever was asked for since. */
  hold(): void {
    if (!this.#shown) return;
    this.#holds++;
    this.seek(this.frame);
  }

  /** Acts on the frame at the playhead, once that is on show. */
  whenArrived(act: () => void): void {
    if (this.isPlaying) this.hold();
    if (this.isBusy || this.#onArrival.length > 0) this.#onArrival.push({ frame: this.wanted, act });
    else act();
  }

  async #run(): Promise<void> {
    if (this.#isRunning || !(this.#pictures || this.#fileProblem !== undefined)) return;
    this.#isRunning = true;
    try {
      while (!this.#closing.signal.aborted) {
        const [waiting] = this.#onArrival;
        if (waiting && this.#shown?.frame === waiting.frame) this.#onArrival.shift()?.act();
        else if (waiting || this.isBusy) await this.#goTo(waiting?.frame ?? this.wanted);
        else if (this.isPlaying) await this.#playOne();
        else break;
      }
    } finally {
      this.#isRunning = false;
    }
  }

  /** While scrubbing, a picture that comes late is still better than none. */
  async #goTo(frame: number): Promise<void> {
    const holds = this.#holds;
    const next = await this.#load(frame);
    if (holds === this.#holds && (this.isBusy || this.#onArrival.length > 0)) this.#show(next);
  }

  async #playOne(): Promise<void> {
    const times = this.details?.times ?? [];
    const [time = 0, nextTime] = [times[this.frame], times[this.frame + 1]];
    if (nextTime === undefined) return this.hold();
    const readClock = (): number =>
      this.#clock
        ? this.#clock.time + ((performance.now() - this.#clock.at) / 1000) * this.#clock.speed
        : Infinity;
    if (this.#clock?.speed !== this.speed || readClock() - nextTime > MOST_LAG * this.speed)
      this.#clock = { at: performance.now(), time, speed: this.speed };
    const clock = this.#clock;
    const frame = clamp(firstAtLeast(times, readClock()) - 1, this.frame + 1, this.frames - 1);
    const next = await this.#load(frame);
    const msLeft = (): number => (((times[frame] ?? 0) - readClock()) * 1000) / clock.speed;
    const isCurrent = (): boolean => this.#clock === clock && !this.#closing.signal.aborted;
    // It always waits once, or frames from the cache would leave the page no turn to draw.
    do await new Promise((done) => setTimeout(done, clamp(msLeft(), 0, LONGEST_WAIT_MS)));
    while (isCurrent() && msLeft() > 1);
    if (!isCurrent()) return;
    this.wanted = frame;
    this.#show(next);
    if (next.problem) this.hold();
  }

  async #load(frame: number): Promise<Shown> {
    try {
      return { frame, picture: await this.#pictures?.get(frame), problem: this.#fileProblem };
    } catch (error) {
      return { frame, problem: messageOf(error) };
    }
  }

  #show(next: Shown): void {
    if (this.#closing.signal.aborted) return;
    this.#host.leave(next.frame);
    if (this.#pictures) this.#pictures.pinned = next.frame;
    this.#shown = next;
  }
}
