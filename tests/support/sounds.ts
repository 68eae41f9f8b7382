// Sounds whose tones lie at known moments, in every encoding.

/** In seconds, for each channel. */
export const TONES = [
  [1, 1.5],
  [2.25, 3],
] as const;

/** Four seconds of stereo. A tone starts at its peak, so that its first sample can be found. */
export const signal = (rate: number): Float32Array[] =>
  TONES.map(([start, end]) =>
    Float32Array.from({ length: 4 * rate }, (_, i) =>
      i >= start * rate && i < end * rate ? 0.6 * Math.cos(2 * Math.PI * 440 * (i / rate - start)) : 0,
    ),
  );

const interleaved = (channels: Float32Array[]) =>
  Float32Array.from({ length: channels.length * channels[0]!.length }, (_, i) =>
    channels[i % channels.length]!.at(Math.floor(i / channels.length))!,
  );

function shorts(channels: Float32Array[]) {
  return Buffer.from(Int16Array.from(interleaved(channels), (value) => Math.round(value * 32767)).buffer);
}

/** Text as it is, and a number as `[bytes, value]`. */
function pack(order: 'LE' | 'BE', ...fields: (string | Buffer | [number, number])[]) {
  return Buffer.concat(
    fields.map((field) => {
      if (!Array.isArray(field)) return Buffer.from(field as string);
      const bytes = Buffer.alloc(field[0]);
      bytes[`writeUInt${order}`](field[1], 0, field[0]);
      return bytes;
    }),
  );
}

const chunk = (order: 'LE' | 'BE', name: string, ...fields: (string | Buffer | [number, number])[]) => {
  const body = pack(order, ...fields);
  return pack(order, name, [4, body.length], body, Buffer.alloc(body.length % 2));
};

export function wav(channels: Float32Array[], rate: number) {
  const count = channels.length;
  const format = chunk(
    'LE',
    'fmt ',
    [2, 1],
    [2, count],
    [4, rate],
    [4, rate * 2 * count],
    [2, 2 * count],
    [2, 16],
  );
  return chunk(
    'LE',
    'RIFF',
    'WAVE',
    format,
    chunk('LE', 'note', 'odd'),
    chunk('LE', 'data', shorts(channels)),
  );
}

/** With a `type` it is AIFF-C. */
export function aiffOf(data: Buffer, { channels = 1, frames = 1, bits = 16, rate = 8000, type = '' }) {
  const power = Math.floor(Math.log2(rate));
  const extended = pack('BE', [2, 16383 + power], [4, rate * 2 ** (31 - power)], [4, 0]);
  const common = chunk('BE', 'COMM', [2, channels], [4, frames], [2, bits], extended, type && `${type}\0\0`);
  return chunk('BE', 'FORM', type ? 'AIFC' : 'AIFF', chunk('BE', 'SSND', [4, 2], [4, 0], '..', data), common);
}

export const aiff = (channels: Float32Array[], rate: number) =>
  aiffOf(shorts(channels).swap16(), { channels: channels.length, frames: channels[0]!.length, rate });

export const auOf = (data: Buffer, { code = 3, rate = 8000, channels = 1 }) =>
  pack('BE', '.snd', [4, 28], [4, data.length], [4, code], [4, rate], [4, channels], [4, 0], data);

export const au = (channels: Float32Array[], rate: number) =>
  auOf(shorts(channels).swap16(), { rate, channels: channels.length });

export async function compressed(kind: 'mp3' | 'flac' | 'ogg', channels: Float32Array[], rate: number) {
  const bunny = await import('mediabunny');
  (await import('@mediabunny/server')).registerMediabunnyServer();
  const Format = { mp3: bunny.Mp3OutputFormat, flac: bunny.FlacOutputFormat, ogg: bunny.OggOutputFormat }[
    kind
  ];
  const output = new bunny.Output({ format: new Format(), target: new bunny.BufferTarget() });
  const source = new bunny.AudioSampleSource({ codec: kind === 'ogg' ? 'vorbis' : kind, bitrate: 128_000 });
  output.addAudioTrack(source);
  await output.start();
  const sample = new bunny.AudioSample({
    data: interleaved(channels),
    format: 'f32',
    numberOfChannels: channels.length,
    sampleRate: rate,
    timestamp: 0,
  });
  await source.add(sample);
  sample.close();
  await output.finalize();
  return Buffer.from(output.target.buffer!);
}

/** The same tones in each of the six, by file name. */
export function soundFiles(rate = 44100): Record<string, Promise<Buffer>> {
  const channels = signal(rate);
  return Object.fromEntries([
    ...Object.entries({ wav, aiff, au }).map(([kind, write]) => [
      `tones.${kind}`,
      Promise.resolve(write(channels, rate)),
    ]),
    ...(['mp3', 'flac', 'ogg'] as const).map((kind) => [`tones.${kind}`, compressed(kind, channels, rate)]),
  ]);
}
