import fs from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import { labelPng } from '../common/masks/label-png.ts';
import { crc32c } from './crc32c.ts';
import { decodeExample, encodeExample } from './example.ts';
import { framed } from './records.ts';

const text = (...values: string[]) => ({ bytes: values.map((value) => Buffer.from(value)) });
const record = (name: string, more: object = {}) =>
  framed(
    encodeExample({
      'image/filename': text(name),
      'image/width': { integers: [80] },
      'image/height': { integers: [60] },
      'image/object/bbox/xmin': { floats: [0.1] },
      'image/object/bbox/ymin': { floats: [0.1] },
      'image/object/bbox/xmax': { floats: [0.5] },
      'image/object/bbox/ymax': { floats: [0.5] },
      'image/object/class/label': { integers: [3] },
      ...more,
    }),
  );

test('checksums are those of RFC 3720, masked as TensorFlow does', () => {
  expect([crc32c(Buffer.from('123456789')), crc32c(Buffer.alloc(32, 255))]).toEqual([0xe3069283, 0x62a8ab43]);
  expect(framed(Buffer.of()).toString('hex')).toBe('000000000000000029039807d8ea82a2');
});

test('lists may be unpacked, and integers negative', () => {
  const example = Buffer.from('0a160a140a0161120f1a0d080508ffffffffffffffffff01', 'hex');
  expect(decodeExample(example).get('a')?.integers).toEqual([5, -1]);
});

test("compressed shards, Roboflow's folders and a label map with gaps and escapes", async () => {
  const input = await tree({
    'valid/cells.record-00000-of-00002': gzipSync(
      record('a.jpg', { 'image/encoded': { bytes: [await picture()] } }),
    ),
    'valid/cells.record-00001-of-00002': deflateSync(record('/old/b.jpg', { 'image/caption': text('x') })),
    'valid/cells_label_map.pbtxt': `# ids\nitem { name: "/m/1", id: 3, display_name: "Gr\\303\\266\\303\\237e" }\nitem: {id:1 name:'it\\'s'}`,
  });
  expect(await objectsIn(input)).toEqual({ 'a.jpg': ['Größe 8 6 32 24'], 'b.jpg': ['Größe 8 6 32 24'] });
  expect((await read(input)).said).toMatch(/not read: image\/caption/);
  const { out } = await convert(input, 'tfrecord');
  expect(filesIn(out)).toEqual(['label_map.pbtxt', 'valid.tfrecord.gz']);
  expect(readText(out, 'label_map.pbtxt')).toBe(
    "item {\n  id: 1\n  name: 'it\\'s'\n}\n\nitem {\n  id: 3\n  name: 'Größe'\n}\n",
  );
});

test('a mask keeps its box, and is written as a PNG of ones', async () => {
  const png = labelPng({ width: 80, height: 60 }, new Uint32Array(4800).fill(255, 0, 1), 'grey8');
  const input = await tree({ 'train.tfrecord': record('a.jpg', { 'image/object/mask': { bytes: [png] } }) });
  const { out } = await convert(input, 'tfrecord');
  expect((await read(out)).items[0]?.annotations).toMatchObject([
    { label: 'class_3', shape: { runs: [0, 1, 4799] }, stated: { bounds: { x: 8, y: 6, w: 32, h: 24 } } },
  ]);
  const features = decodeExample(fs.readFileSync(`${out}/train.tfrecord`).subarray(12, -4));
  expect(features.get('image/object/mask')?.bytes).toEqual([
    Buffer.from(labelPng({ width: 80, height: 60 }, new Uint32Array(4800).fill(1, 0, 1), 'grey8')),
  ]);
});

test('a damaged record is skipped, a cut file keeps its start, and another schema is refused', async () => {
  const bytes = Buffer.concat([
    record('a.jpg').fill(0, 20, 24),
    record('b.jpg'),
    record('c.jpg').subarray(0, 30),
  ]);
  const { items, said } = await read(await tree({ 'train.tfrecord': bytes }));
  expect(items.map(({ name }) => name)).toEqual(['b']);
  expect(said).toMatch(/record 1: It fails its checksum[^]*record 3: The file is cut short/);
  const other = await tree({ 'x.tfrecords': framed(encodeExample({ tokens: { integers: [1] } })) });
  await expect(read(other)).rejects.toThrow(/but tokens\. Only TensorFlow's detection schema/);
});
