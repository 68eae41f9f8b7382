// MP3, FLAC, Ogg and M4A, through mediabunny and whatever codecs the host has.
import { ADTS, AudioSampleSink, CustomSource, FLAC, Input, MP3, MP4, OGG, WEBM } from 'mediabunny';
import type { InputAudioTrack } from 'mediabunny';
import { messageOf } from '../errors.ts';
import { checkLimits, silence, WAY_OUT } from './sound.ts';
import type { Bytes, Sound } from './sound.ts';

const NAMES: Record<string, string> = { vorbis: 'Vorbis', opus: 'Opus' };

export async function trackOf(bytes: Bytes): Promise<InputAudioTrack> {
  const input = new Input({
    formats: [FLAC, OGG, MP4, WEBM, MP3, ADTS],
    source: new CustomSource({
      getSize: () => bytes.size,
      read: (start, end) => bytes.read(start, end),
      prefetchProfile: 'network',
      // Only reading ahead can fail unheard, and the read that needs those bytes will fail again.
      handleUnhandledError() {},
    }),
  });
  try {
    if (!(await input.canRead())) throw new Error('it is not a sound of a known type; replace the file');
    const track = await input.getPrimaryAudioTrack().catch((error: unknown) => {
      throw new Error(`it is damaged (${messageOf(error)}); replace the file`);
    });
    if (track && (await track.getCodec())) return track;
    throw new Error(`it is damaged, encrypted, or in a codec such as Speex or Ogg FLAC; ${WAY_OUT}`);
  } catch (error) {
    input.dispose();
    throw error;
  }
}

async function soundOf(track: InputAudioTrack): Promise<Sound> {
  const codec = (await track.getCodec()) ?? '';
  const encoding = NAMES[codec] ?? codec.toUpperCase();
  if (!(await track.canDecode())) throw new Error(`${encoding} cannot be decoded here; convert it to WAV`);
  const [rate, channels] = [await track.getSampleRate(), await track.getNumberOfChannels()];
  // FLAC's header counts its samples. An MP3's may be missing, or speak only of the first of joined files.
  const stated = codec === 'flac' ? await track.getDurationFromMetadata() : null;
  const frames = Math.round((stated || (await track.computeDuration())) * rate);
  checkLimits({ rate, channels, frames });
  const sink = new AudioSampleSink(track);
  return {
    encoding,
    rate,
    channels,
    frames,
    isCutShort: false,
    async *pieces(from, to) {
      if (from >= to) return;
      for await (const sample of sink.samples(from / rate, to / rate)) {
        const { sampleRate, timestamp } = sample;
        const samples = silence(sample.numberOfChannels, sample.numberOfFrames);
        samples.forEach((into, planeIndex) => sample.copyTo(into, { planeIndex, format: 'f32-planar' }));
        sample.close();
        if (sampleRate !== rate) throw new Error(`it decodes at ${sampleRate} Hz, not ${rate}; ${WAY_OUT}`);
        yield { at: Math.round(timestamp * rate), samples };
      }
    },
    close: () => track.input.dispose(),
  };
}

export async function compressedSound(bytes: Bytes): Promise<Sound> {
  const track = await trackOf(bytes);
  return soundOf(track).catch((error: unknown) => {
    track.input.dispose();
    throw error;
  });
}
