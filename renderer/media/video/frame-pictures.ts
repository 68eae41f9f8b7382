import type { VideoSample } from 'mediabunny';
import { messageOf, UserError } from '../../../shared/errors.ts';
import { clamp } from '../../../shared/geometry/point.ts';
import type { VideoDetails } from '../../../shared/model/video.ts';
import { mediaUrl } from '../../bridge/transport.ts';
import type { WindowDecoder } from './window-decoder.ts';

/** The decoder's own frame, which costs nothing to keep for a moment, or a copy, which can be kept for long. */
export type FramePicture = VideoSample | ImageBitmap;

export function drawFrame(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  picture: FramePicture,
  ...place: [x: number, y: number, width: number, height: number]
): void {
  if (picture instanceof ImageBitmap) context.drawImage(picture, ...place);
  else picture.draw(context, ...place);
}

/** A hardware decoder stalls while many of its own frames are held. */
const MOST_HELD = 3;
const CACHE_BYTES = 160e6;
const MOST_CACHED = 48;
/** After this many failures in a row, the window's decoder is given up for the core's. */
const MOST_FAILURES = 3;

/** Upright pictures of frames, from the window's decoder if it can and else from the core. One call at a time. */
export class FramePictures {
  /** The frame on show, whose picture is never dropped. */
  pinned = -1;
  readonly #ref: string;
  readonly #details: VideoDetails;
  /** The oldest comes first. */
  readonly #cache = new Map<number, FramePicture>();
  readonly #room: number;
  readonly #canvas: OffscreenCanvas;
  readonly #decoder: Promise<WindowDecoder | undefined>;
  readonly #closing = new AbortController();
  #failures = 0;

  constructor(ref: string, details: VideoDetails) {
    const { size, times, isSequence } = details;
    [this.#ref, this.#details] = [ref, details];
    this.#room = clamp(Math.floor(CACHE_BYTES / (4 * size.width * size.height)), 3, MOST_CACHED);
    this.#canvas = new OffscreenCanvas(size.width, size.height);
    this.#decoder = isSequence
      ? Promise.resolve(undefined)
      : import('./window-decoder.ts').then(({ WindowDecoder }) =>
          WindowDecoder.open(mediaUrl('file', ref), times),
        );
  }

  async get(frame: number): Promise<FramePicture> {
    const picture =
      this.#cache.get(frame) ?? (await this.#fromWindow(frame)) ?? (await this.#fromCore(frame));
    this.#keep(frame, picture);
    return picture;
  }

  close(): void {
    this.#closing.abort();
    this.#decoder.then((decoder) => decoder?.close()).catch(() => {});
    for (const picture of this.#cache.values()) picture.close();
    this.#cache.clear();
  }

  async #fromWindow(frame: number): Promise<FramePicture | undefined> {
    const [decoder, context] = [await this.#decoder, this.#canvas.getContext('2d', { alpha: false })];
    if (!decoder || !context || this.#failures >= MOST_FAILURES) return undefined;
    // A step back decodes from a key frame, so it keeps what the next steps back will want.
    const isStepBack = frame < this.pinned && this.pinned - frame <= 3;
    try {
      await decoder.decode(
        isStepBack ? Math.max(0, frame - this.#room + 2) : frame,
        frame,
        (each, sample) => {
          if (this.#cache.has(each)) return;
          if (!isStepBack) return this.#keep(each, sample.clone());
          sample.drawWithFit(context, { fit: 'fill' });
          this.#keep(each, this.#canvas.transferToImageBitmap());
        },
      );
      this.#failures = 0;
    } catch {
      this.#failures++;
    }
    return this.#cache.get(frame);
  }

  async #fromCore(frame: number): Promise<FramePicture> {
    const { codec, isSequence } = this.#details;
    try {
      const response = await fetch(mediaUrl('frame', `${this.#ref}/${frame}`), {
        signal: this.#closing.signal,
      });
      if (!response.ok) throw new UserError(await response.text());
      return await createImageBitmap(await response.blob());
    } catch (error) {
      const reason = `Frame ${frame} cannot be shown. ${messageOf(error)}`;
      if (isSequence || reason.includes('ffmpeg')) throw new UserError(reason);
      throw new UserError(
        `${reason} The video’s codec is ${codec}. To convert it to H.264 with every frame kept: ` +
          'ffmpeg -i INPUT -fps_mode passthrough -c:v libx264 -pix_fmt yuv420p OUTPUT.mp4',
      );
    }
  }

  #keep(frame: number, picture: FramePicture): void {
    if (this.#closing.signal.aborted) return picture.close();
    this.#cache.delete(frame);
    this.#cache.set(frame, picture);
    let held = [...this.#cache.values()].filter((each) => !(each instanceof ImageBitmap)).length;
    for (const [each, old] of this.#cache) {
      const isHeld = !(old instanceof ImageBitmap);
      const isSpare = this.#cache.size > this.#room || (isHeld && held > MOST_HELD);
      if (!isSpare || each === this.pinned || each === frame) continue;
      if (isHeld) held--;
      old.close();
      this.#cache.delete(each);
    }
  }
}
