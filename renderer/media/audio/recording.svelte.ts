import { openSound } from '../../../shared/audio/open.ts';
import { Peaks } from '../../../shared/audio/peaks.ts';
import { SampleCache } from '../../../shared/audio/sample-cache.ts';
import type { Bytes, Sound } from '../../../shared/audio/sound.ts';
import { showTime } from '../../../shared/audio/time.ts';
import { messageOf, UserError } from '../../../shared/errors.ts';
import type { ItemRecord } from '../../../shared/model/records.ts';
import { mediaUrl } from '../../bridge/transport.ts';
import { fetchMedia } from '../fetching.ts';

const REDRAW_MS = 500;
/** Codecs pad their ends by less than this. */
const PADDING_SECONDS = 0.15;

async function bytesOf(item: ItemRecord, signal: AbortSignal): Promise<Bytes> {
  const whole = await fetchMedia('file', item, signal);
  void whole.body?.cancel();
  return {
    size: Number(whole.headers.get('Content-Length')),
    async read(start, end) {
      const headers = { Range: `bytes=${start}-${end - 1}` };
      // The browser's cache would copy the file, and let only one range be read at a time.
      const part = await fetch(mediaUrl('file', item.mediaRef ?? ''), { headers, signal, cache: 'no-store' });
      const bytes = new Uint8Array(await part.arrayBuffer());
      if (part.ok && bytes.length === end - start) return bytes;
      throw new Error('the file has changed or gone');
    },
  };
}

/** An open sound, with its outline, which fills in while it is already in use. */
export class Recording {
  readonly sound: Sound;
  readonly cache: SampleCache;
  readonly peaks: Peaks;
  readonly duration: number;
  /** The frame that the outline has reached. */
  outlined = $state(0);
  isOutlining = $state(true);
  /** Scales the loudest sample to the height of a lane. */
  gain = $state(1);
  /** What is wrong with a file that can be shown in part. */
  warning = $state<string>();

  constructor(sound: Sound) {
    [this.sound, this.cache, this.peaks] = [sound, new SampleCache(sound), new Peaks(sound)];
    this.duration = sound.frames / sound.rate;
  }

  async outline(signal: AbortSignal): Promise<void> {
    const { sound, peaks } = this;
    const reached = (): string => showTime(peaks.end / sound.rate);
    const show = (): void =>
      void ([this.outlined, this.gain] = [peaks.end, 1 / Math.max(peaks.loudest, 0.01)]);
    let shownAt = performance.now();
    try {
      for await (const piece of sound.pieces(0, sound.frames)) {
        if (signal.aborted) return;
        peaks.add(piece);
        if (performance.now() - shownAt < REDRAW_MS) continue;
        show();
        shownAt = performance.now();
      }
      if (sound.isCutShort || sound.frames - peaks.end > PADDING_SECONDS * sound.rate)
        this.warning = `The file ends at ${reached()}, before its header says. Replace it to get the rest.`;
    } catch (error) {
      this.warning = `The file is damaged after ${reached()} (${messageOf(error)}). Replace it to get the rest.`;
    }
    show();
    this.isOutlining = false;
  }
}

/** It stays open until the signal. An error's message is fit to be shown. */
export async function openRecording(item: ItemRecord, signal: AbortSignal): Promise<Recording> {
  const sound = await openSound(await bytesOf(item, signal)).catch((error: unknown) => {
    throw new UserError(`${item.key} cannot be read: ${messageOf(error)}. Its annotations are kept.`);
  });
  if (signal.aborted) sound.close();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => sound.close());
  const recording = new Recording(sound);
  void recording.outline(signal);
  return recording;
}
