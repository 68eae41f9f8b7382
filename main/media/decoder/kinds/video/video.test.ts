import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../../../tests/support/files.ts';
import { seeded } from '../../../../../tests/support/photos.ts';
import { frameNumberOf, makeFrames, makeVideo } from '../../../../../tests/support/videos.ts';
import type { VideoOptions } from '../../../../../tests/support/videos.ts';
import { decoder } from '../video.ts';
import { shownStretches } from './edit-list.ts';

const SMALL = { width: 96, height: 64, frames: 40, keyFrameEvery: 15 };

const made = async (name: string, options: VideoOptions = {}) =>
  (await makeVideo(path.join(scratch(), name), { ...SMALL, ...options })).file;

async function shown(file: string, frame: number) {
  const { data, info } = await (
    await decoder.frame!(file, frame)
  )
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return frameNumberOf(data, info.width, info.height);
}

test.each<[string, VideoOptions]>([
  ['a.mp4', { bFrames: true }],
  ['a.mov', { bFrames: true, rate: 'variable', rotation: 90 }],
  ['a.mkv', { bFrames: true, rate: 'variable', rotation: 270 }],
  ['a.webm', { rotation: 180 }],
])('%s %j shows the right frame, several at once and in any order', async (name, options) => {
  const [file, random] = [await made(name, options), seeded(1)];
  expect(await decoder.details!(file)).toMatchObject({ frames: 40, size: { width: 96, height: 64 } });
  const wanted = [39, 0, ...Array.from({ length: 25 }, () => Math.floor(40 * random()))];
  expect(await Promise.all(wanted.map((frame) => shown(file, frame)))).toEqual(wanted);
  await expect(shown(file, 40)).rejects.toThrow('no frame 40; its last is 39');
});

test('frames that an edit list cuts from either end are not counted', async () => {
  const file = await made('a.mp4', { rate: 10 });
  const bytes = fs.readFileSync(file);
  const ticks = bytes.readUInt32BE(bytes.indexOf('mdhd') + 16);
  const movieTicks = bytes.readUInt32BE(bytes.indexOf('mvhd') + 16);
  const edits = Buffer.from('\0\0\0\x24edts\0\0\0\x1celst\0\0\0\0\0\0\0\x01LONGFROM\0\x01\0\0', 'latin1');
  edits.writeUInt32BE(2 * movieTicks, 24);
  edits.writeUInt32BE(ticks / 2, 28);
  const grow = (at: number) => bytes.writeUInt32BE(bytes.readUInt32BE(at) + edits.length, at);
  for (const type of ['moov', 'trak']) grow(bytes.indexOf(type) - 4);
  const chunks = bytes.indexOf('stco') + 8;
  for (let i = 1; i <= bytes.readUInt32BE(chunks); i++) grow(chunks + 4 * i);
  const at = bytes.indexOf('mdia') - 4;
  fs.writeFileSync(file, Buffer.concat([bytes.subarray(0, at), edits, bytes.subarray(at)]));
  expect(await decoder.details!(file)).toMatchObject({ frames: 20 });
  expect([await shown(file, 0), await shown(file, 19)]).toEqual([5, 24]);

  const [whole, random] = [fs.readFileSync(file), seeded(2)];
  for (let round = 0; round < 200; round++) {
    const damaged = Buffer.from(whole);
    for (let i = 0; i < 6; i++) damaged[Math.floor(random() * (at + 100))] = 256 * random();
    fs.writeFileSync(file, damaged);
    expect(shownStretches(file, 1).flat().some(Number.isNaN)).toBe(false);
  }
});

test('an unknown codec is named, though the video is still measured', async () => {
  const file = await made('a.mp4');
  const bytes = fs.readFileSync(file);
  bytes.write('xyz1', bytes.indexOf('avc1', bytes.indexOf('stsd')));
  fs.writeFileSync(file, bytes);
  expect(await decoder.details!(file)).toMatchObject({ frames: 40, codec: 'xyz1' });
  await expect(shown(file, 0)).rejects.toThrow(/codec, xyz1, cannot be decoded; convert it/);
});

test('a video that is cut off gives an error, and never another frame', async () => {
  const file = await made('a.mp4');
  fs.truncateSync(file, fs.statSync(file).size - 200);
  await expect(shown(file, 39)).rejects.toThrow(/frame 39/);
  expect(await shown(file, 2)).toBe(2);
});

test('a folder’s frames come in natural order', async () => {
  const first = path.join(await makeFrames(scratch(), { ...SMALL, frames: 11 }), 'shot1.png');
  expect(await decoder.details!(first)).toMatchObject({ frames: 11, isSequence: true });
  expect([await shown(first, 1), await shown(first, 10)]).toEqual([1, 10]);
});
