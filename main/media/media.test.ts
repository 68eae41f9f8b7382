import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { brightQuarters, encodings, UPRIGHT } from '../../tests/support/encodings.ts';
import { tree } from '../../tests/support/files.ts';
import { Decoder } from './decoder/client.ts';
import { probeImage } from './probe.ts';
import { thumbnail } from './renditions.ts';
import { respondWith } from './respond.ts';

const files = encodings();
let root: string;
beforeAll(
  async () => void (root = await tree({ ...files, 'text.jpg': 'not a picture', 'cut.tif': 'II*\0\xff\xff' })),
);

test.each(Object.keys(files))('%s is measured and thumbnailed upright', async (name) => {
  const file = path.join(root, name);
  expect(await probeImage(file)).toMatchObject({ size: { width: 60, height: 40 } });
  expect(await brightQuarters(((await thumbnail(file, undefined)) as any).bytes)).toEqual(UPRIGHT);
});

test.each(['text.jpg', 'cut.tif', 'absent.png'])('%s is reported, not thrown', async (name) => {
  expect(await probeImage(path.join(root, name))).toEqual({ problem: expect.any(String) });
});

test('work that was under way when the decoder died is done again', async () => {
  const decoder = new Decoder();
  const measuring = ['plain.tif', 'plain.webp'].map((name) =>
    decoder.call('measure', { file: path.join(root, name) }),
  );
  const first = decoder.pid!;
  process.kill(first, 'SIGKILL');
  expect((await Promise.all(measuring)).map(({ size }) => size.width)).toEqual([60, 60]);
  expect(decoder.pid).not.toBe(first);
  decoder.stop();
});

test.each([
  ['bytes=2-4', 206, 'bytes 2-4/13', 't a'],
  ['bytes=9-', 206, 'bytes 9-12/13', 'ture'],
  ['bytes=-3', 206, 'bytes 10-12/13', 'ure'],
  ['bytes=11-99', 206, 'bytes 11-12/13', 're'],
  ['bytes=13-', 416, 'bytes */13', ''],
  ['lines=1', 200, null, 'not a picture'],
])('Range %s', async (Range, status, contentRange, body) => {
  const response = respondWith(
    { file: path.join(root, 'text.jpg'), type: 'text/plain' },
    new Request('app://x/', { headers: { Range } }),
    {},
  );
  expect([response.status, response.headers.get('Content-Range'), await response.text()]).toEqual([
    status,
    contentRange,
    body,
  ]);
});
