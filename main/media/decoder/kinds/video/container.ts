// What a video file says about itself, which needs no codec.
import { EncodedPacketSink, FilePathSource, Input, MATROSKA, MP4, QTFF, WEBM } from 'mediabunny';
import type { InputVideoTrack } from 'mediabunny';
import { messageOf } from '../../../../../shared/errors.ts';
import type { Size } from '../../../../../shared/model/dataset.ts';
import { readHead } from '../../../../system/disk.ts';
import { shownStretches } from './edit-list.ts';

export const CONVERT = 'convert it to MP4 with H.264, as with "ffmpeg -i IN -fps_mode passthrough OUT.mp4"';

const CACHE_BYTES = 8 * 2 ** 20;
/** Three days at 30 a second. */
const MAX_FRAMES = 8_000_000;
const MOST_REORDERED = 16;
const VP8_SHOWN_BIT = 0x10;

const CODEC_NAMES: [RegExp, string][] = [
  [/^avc$/, 'H.264'],
  [/^hevc$/, 'H.265'],
  [/^prores$/, 'ProRes'],
  [/^mp4v$|^V_MPEG4\/ISO\/A?S?P$/, 'MPEG-4 Part 2'],
  [/^V_MPEG2$|^m2v1$/, 'MPEG-2'],
  [/^jpeg$|^mjp[ab]$|^V_MJPEG$/, 'Motion JPEG'],
  [/^V_FFV1$/, 'FFV1'],
  [/^V_THEORA$/, 'Theora'],
  [/^V_MS\/VFW/, 'one of Video for Windows'],
];

const OTHER_CONTAINERS: [RegExp, string][] = [
  [/^RIFF.{4}AVI /s, 'an AVI'],
  [/^FLV/, 'a Flash video'],
  [/^OggS/, 'an Ogg'],
  [/^0&\xb2u/, 'a Windows Media'],
  [/^G.{187}G|^\0\0.\xba/s, 'an MPEG stream'],
];

export interface Container {
  input: Input;
  track: InputVideoTrack;
  size: Size;
  codec: string;
}

async function codecNameOf(track: InputVideoTrack): Promise<string> {
  const [known, id] = [await track.getCodec(), String(await track.getInternalCodecId())];
  if (id === 'encv') throw new Error('it is encrypted; use a copy without protection');
  return CODEC_NAMES.find(([pattern]) => pattern.test(known ?? id))?.[1] ?? known?.toUpperCase() ?? id;
}

export const damaged = (cause: unknown): Error =>
  new Error(`it is cut off or damaged (${messageOf(cause)}); get a new copy, or ${CONVERT}`, { cause });

/** The caller disposes of `input`. */
export async function openContainer(file: string): Promise<Container> {
  const head = readHead(file, 192).toString('latin1');
  if (!head) throw new Error('it is empty');
  const other = OTHER_CONTAINERS.find(([pattern]) => pattern.test(head))?.[1];
  if (other) throw new Error(`it is ${other} file, and only MP4, MOV, WebM and MKV are read; ${CONVERT}`);
  const source = new FilePathSource(file, { maxCacheSize: CACHE_BYTES });
  const input = new Input({ source, formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    if (!(await input.canRead())) throw new Error(`it is no MP4, MOV, WebM or MKV video; ${CONVERT}`);
    const track = await input.getPrimaryVideoTrack().catch((error: unknown) => {
      throw damaged(error);
    });
    if (!track)
      throw new Error('it holds no video: it is sound alone, encrypted, or cut off before its index');
    const size = { width: await track.getDisplayWidth(), height: await track.getDisplayHeight() };
    return { input, track, size, codec: await codecNameOf(track) };
  } catch (error) {
    input.dispose();
    throw error;
  }
}

export interface Timeline {
  times: number[];
  seconds: number;
}

/** The frames that a player shows: none from before the first key frame, and none that an edit list cuts. */
export async function timelineOf(file: string, { track }: Container, startOnly = false): Promise<Timeline> {
  const stretches = shownStretches(file, track.id);
  // VP8 gives a packet of its own to a picture that is only there for reference.
  const hidesFrames = (await track.getCodec()) === 'vp8';
  const packets = new EncodedPacketSink(track).packets(undefined, undefined, { metadataOnly: !hidesFrames });
  const times: number[] = [];
  let [start, end, count] = [Infinity, 0, 0];
  try {
    for await (const { timestamp, duration, type, data } of packets) {
      if (++count > MAX_FRAMES) throw new Error(`it claims more than ${MAX_FRAMES} frames`);
      if (start === Infinity && type === 'key') start = timestamp;
      if (timestamp < start || (hidesFrames && !((data[0] ?? 0) & VP8_SHOWN_BIT))) continue;
      if (!stretches.some(([from, to]) => timestamp >= from && timestamp < to)) continue;
      times.push(timestamp);
      end = Math.max(end, timestamp + duration);
      if (startOnly && times.length > MOST_REORDERED) break;
    }
  } catch (error) {
    throw damaged(error);
  }
  const [first] = times.sort((a, b) => a - b);
  if (first === undefined) throw damaged('no frame is left');
  return { times, seconds: end - first };
}
