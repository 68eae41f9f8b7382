import { layoutOf, viewOf } from './headers.ts';
import type { Layout } from './headers.ts';
import { checkLimits, silence } from './sound.ts';
import type { Bytes, Sound } from './sound.ts';

const PIECE_BYTES = 2 ** 21;

function plainSound(bytes: Bytes, { container, coding, rate, channels, start, length }: Layout): Sound {
  const [stride, room] = [coding.bytes * channels, bytes.size - start];
  const frames = Math.floor(Math.min(length ?? room, room) / stride) * coding.frames;
  checkLimits({ rate, channels, frames });
  return {
    encoding: `${container}, ${coding.name}`,
    rate,
    channels,
    frames,
    isCutShort: (length ?? 0) >= room + stride,
    async *pieces(from, to) {
      const [end, most] = [Math.ceil(to / coding.frames), Math.floor(PIECE_BYTES / stride)];
      for (let unit = Math.floor(from / coding.frames); unit < end; unit += most) {
        const count = Math.min(most, end - unit);
        const view = await viewOf(bytes, start + unit * stride, count * stride);
        const samples = silence(channels, count * coding.frames);
        samples.forEach((into, channel) => coding.decode(view, channel * coding.bytes, stride, into));
        yield { at: unit * coding.frames, samples };
      }
    },
    close() {},
  };
}

/** An error's message completes "This file cannot be read: ". */
export async function openSound(bytes: Bytes, loadCodecs?: () => Promise<void>): Promise<Sound> {
  const layout = await layoutOf(bytes);
  if (layout) return plainSound(bytes, layout);
  await loadCodecs?.();
  return (await import('./compressed.ts')).compressedSound(bytes);
}

/** From the header alone, so it needs no codec. */
export async function checkSound(bytes: Bytes): Promise<void> {
  const layout = await layoutOf(bytes);
  if (layout) plainSound(bytes, layout);
  else (await (await import('./compressed.ts')).trackOf(bytes)).input.dispose();
}
