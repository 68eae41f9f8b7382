import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aiff, aiffOf, au, auOf, signal, soundFiles, TONES, wav } from '../../tests/support/sounds.ts';
import { checkSound, openSound } from './open.ts';
import { Peaks, rangeOf } from './peaks.ts';
import { SampleCache } from './sample-cache.ts';
import { readFrames } from './sound.ts';
import { grainOf, stretch } from './stretch.ts';
import { parseTime, rowsOf, showTime, ticksOf } from './time.ts';

const seeded = { seed: 8, numRuns: 200 };
const bytesOf = (file: Buffer) => ({
  size: file.length,
  read: async (start: number, end: number) => file.subarray(start, end),
});
const open = (file: Buffer) => openSound(bytesOf(file));
const hex = (text: string) => Buffer.from(text, 'hex');

async function valuesOf(file: Buffer) {
  const sound = await open(file);
  return [...(await readFrames(sound, 0, sound.frames)).samples[0]!].map((value) => value * 32768 + 0);
}

test.each(Object.entries(soundFiles()))('the tones of %s lie where they were put', async (_, file) => {
  const sound = await open(await file);
  // From the middle, as after a seek.
  const { at, samples } = await new SampleCache(sound).read(30_000, 150_000);
  const isLoud = (value: number) => Math.abs(value) > 0.3;
  TONES.forEach(([start, end], channel) => {
    expect((at + samples[channel]!.findIndex(isLoud)) / sound.rate).toBeCloseTo(start, 3);
    expect((at + samples[channel]!.findLastIndex(isLoud)) / sound.rate).toBeCloseTo(end, 3);
  });
  sound.close();
});

test.each([
  ['ulaw', 16, 'ff8000e7', [0, 32124, -32124, 260]],
  ['ALAW', 16, 'd555aa2a', [8, -8, 32256, -32256]],
  ['sowt', 16, '0180ff7f', [-32767, 32767]],
  ['raw ', 8, '0080', [-32768, 0]],
  ['NONE', 8, '8001', [-32768, 256]],
  ['NONE', 12, '7ff0', [32752]],
  ['in24', 24, 'ffff80', [-0.5]],
  ['in32', 32, '40000000', [16384]],
  ['fl32', 32, 'bf0000007fc00000', [-16384, 0]],
  ['fl64', 64, '3fd0000000000000', [8192]],
])('AIFF-C %s of %i bits', async (type, bits, data, values) => {
  expect(await valuesOf(aiffOf(hex(data), { type, bits, frames: values.length }))).toEqual(values);
});

test('IMA 4:1 starts from its preamble, low half first', async () => {
  const values = await valuesOf(aiffOf(hex('0100' + 'f7'.padEnd(64, '0')), { type: 'ima4' }));
  expect([values.length, ...values.slice(0, 2)]).toEqual([64, 267, 237]);
});

test('AU has both laws, and names what it cannot decode', async () => {
  expect(await valuesOf(auOf(hex('80'), { code: 1 }))).toEqual([32124]);
  expect(await valuesOf(auOf(hex('aa'), { code: 27 }))).toEqual([32256]);
  await expect(open(auOf(hex('aa'), { code: 23 }))).rejects.toThrow(/ADPCM.*convert it/);
});

test('any stretch of any plain file reads back', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(wav, aiff, au),
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 1, max: 192_000 }),
      fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 1 }),
      fc.integer({ min: -3, max: 9 }),
      async (write, count, rate, values, from) => {
        const channels = Array.from({ length: count }, (_, c) =>
          Float32Array.from(values, (v) => v / (100 + c)),
        );
        const sound = await open(write(channels, rate));
        expect(sound).toMatchObject({ rate, channels: count, frames: values.length, isCutShort: false });
        const { samples } = await readFrames(sound, from, from + 6);
        samples.at(-1)!.forEach((value, i) => expect(value).toBeCloseTo(channels.at(-1)![from + i] ?? 0, 3));
      },
    ),
    seeded,
  ));

test('a damaged file reads within its size, or says what to do', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...[wav, aiff, au].map((write) => write(signal(2), 8000))),
      fc.array(fc.tuple(fc.nat(90), fc.constantFrom(0, 1, 127, 255)), { maxLength: 4 }),
      fc.nat(200),
      async (whole, hits, length) => {
        const file = Buffer.from(whole.subarray(0, length));
        for (const [at, value] of hits) file[at] = value;
        const outcome = await valuesOf(file).catch((error: Error) => error.message);
        if (typeof outcome === 'string') expect(outcome).toMatch(/replace|convert|can be shown/);
        else expect(outcome.length).toBeLessThan(file.length);
      },
    ),
    { ...seeded, numRuns: 1000 },
  ));

test('a cut file says so, and one of another kind is refused', async () => {
  expect(await open(wav(signal(100), 100).subarray(0, -40))).toMatchObject({ frames: 390, isCutShort: true });
  await expect(checkSound(bytesOf(Buffer.from('only some words here')))).rejects.toThrow('not a sound');
});

test('the outline of ten hours is bounded, and keeps a single click', () => {
  const peaks = new Peaks({ frames: 36_000 * 48_000, channels: 2 });
  peaks.add({ at: 1e9, samples: [Float32Array.of(0, 0.5), Float32Array.of(-0.25, 0)] });
  expect(peaks.fine.lows[0]!.length).toBeLessThanOrEqual(2 ** 20);
  expect([0, 1].map((channel) => rangeOf(peaks.levelFor(1e6), channel, 0, 2e9))).toEqual([
    [0, 0.5],
    [-0.25, 0],
  ]);
});

test.each([0.5, 2])('speed %d keeps the pitch', (speed) => {
  const range = { from: 8400, to: 11_600, next: 8400 };
  const [heard] = stretch({ at: 0, samples: signal(8000) }, range, speed, grainOf(8000)).samples;
  const cycles = heard!.filter((value, i) => value >= 0 && heard![i - 1]! < 0).length;
  expect(heard).toHaveLength(3200 / speed);
  expect(Math.abs((cycles * 8000) / heard!.length - 440)).toBeLessThan(8);
});

test('times are shown, typed and ruled', () => {
  expect([showTime(59.9996), showTime(3725.5, 1)]).toEqual(['1:00.000', '1:02:05.5']);
  expect(['1:15,5', '.5', '', '-1', '1e3'].map(parseTime)).toEqual([
    75.5,
    0.5,
    undefined,
    undefined,
    undefined,
  ]);
  fc.assert(
    fc.property(fc.nat(1e8), (ms) => parseTime(showTime(ms / 1000)) === ms / 1000),
    seeded,
  );
  expect(ticksOf({ start: 1, end: 2 }, 0.3).map(({ text }) => text)).toEqual(['0:01.0', '0:01.5', '0:02.0']);
});

test('overlapping regions get rows of their own', () => {
  const stretches = [
    [0, 5],
    [1, 2],
    [2, 6],
    [3, 4],
    [5, 6],
  ].map(([start, end]) => ({ start: start!, end: end! }));
  expect(rowsOf(stretches, 6)).toEqual([0, 1, 1, 2, 0]);
});
