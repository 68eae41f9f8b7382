// A video in one file.
import type { VideoSample } from 'mediabunny';
import sharp from 'sharp';
import type { Sharp } from 'sharp';
import { messageOf } from '../../../../../shared/errors.ts';
import type { Size } from '../../../../../shared/model/dataset.ts';
import type { VideoDetails } from '../../../../../shared/model/video.ts';
import { fitted } from '../../open.ts';
import { CONVERT, openContainer, timelineOf } from './container.ts';
import type { Container, Timeline } from './container.ts';
import { keptOpen } from './kept.ts';
import { Playhead } from './playhead.ts';

interface Clip extends Container {
  timeline?: Promise<Timeline>;
  playhead?: Playhead;
}

const withClip = keptOpen<Clip>(2, openContainer, ({ input, playhead }) => {
  playhead?.close();
  input.dispose();
});

let codecs: Promise<void> | undefined;

async function needCodec({ track, codec }: Container): Promise<void> {
  const unknown = new Error(`its codec, ${codec}, cannot be decoded; ${CONVERT}`);
  // ProRes has a decoder, but it was seen to give a wrong picture after a seek.
  if ([null, 'prores'].includes(await track.getCodec())) throw unknown;
  await (codecs ??= import('@mediabunny/server').then(
    // Graphics cards differ in their pixels, and an export should not.
    (server) => server.registerMediabunnyServer({ hardwareContext: null }),
    (error: unknown) => {
      throw new Error(
        'decoding video needs the optional package @mediabunny/server; add it with "npm install @mediabunny/server" where Plumbline is installed',
        { cause: error },
      );
    },
  ));
  if (!(await track.canDecode())) throw unknown;
}

/** Not by the sample's own `transform`, which empties the frame that the playhead still holds. */
async function pictureOf(sample: VideoSample, size: Size): Promise<Sharp> {
  const { rotation, flip, visibleRect } = sample;
  const { width, height } = visibleRect;
  const pixels = Buffer.allocUnsafe(4 * width * height);
  await sample.copyTo(pixels, { format: 'RGBA' });
  const stored = sharp(pixels, { raw: { width, height, channels: 4 } }).removeAlpha();
  if (!rotation && !flip && width === size.width && height === size.height) return stored;
  // A video is mirrored after it is turned, and sharp mirrors first.
  const upright = stored
    .flop(flip)
    .rotate(flip ? -rotation : rotation)
    .resize({ ...size, fit: 'fill' });
  return sharp(await upright.raw().toBuffer(), { raw: { ...size, channels: 3 } });
}

export async function measure(file: string): Promise<{ size: Size }> {
  const { input, size } = await openContainer(file);
  input.dispose();
  return { size };
}

export const details = (file: string): Promise<VideoDetails> =>
  withClip(file, async (clip) => {
    const { times, seconds } = await (clip.timeline ??= timelineOf(file, clip));
    return { frames: times.length, size: clip.size, codec: clip.codec, seconds, times, isSequence: false };
  });

async function decoded(clip: Container, playhead: Playhead, index: number): Promise<Sharp> {
  await needCodec(clip);
  let sample: VideoSample | undefined;
  try {
    sample = await playhead.sampleAt(index);
    return await pictureOf(sample, clip.size);
  } catch (error) {
    throw new Error(`its frame ${index} (${clip.codec}) is damaged: ${messageOf(error)}; ${CONVERT}`, {
      cause: error,
    });
  } finally {
    sample?.close();
  }
}

export const frame = (file: string, index: number): Promise<Sharp> =>
  withClip(file, async (clip) => {
    const { times } = await (clip.timeline ??= timelineOf(file, clip));
    if (times[index] === undefined)
      throw new Error(`it has no frame ${index}; its last is ${times.length - 1}`);
    return decoded(clip, (clip.playhead ??= new Playhead(clip.track, times)), index);
  });

/** With a decoder of its own, so that it neither reads the whole file nor disturbs an export. */
export async function thumbnail(file: string, longestSide: number): Promise<Sharp> {
  const clip = await openContainer(file);
  let playhead: Playhead | undefined;
  try {
    playhead = new Playhead(clip.track, (await timelineOf(file, clip, true)).times);
    const picture = await decoded(clip, playhead, 0);
    return fitted(picture, longestSide);
  } finally {
    playhead?.close();
    clip.input.dispose();
  }
}
