import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { vocDataset, vocXml } from '../../../tests/support/datasets.ts';
import { scratch } from '../../../tests/support/files.ts';

async function zipOf(files: Record<string, string>, change = (bytes: Buffer) => bytes) {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(files))
    zip.addBuffer(Buffer.from(text), name, { compress: false });
  zip.end();
  const file = path.join(scratch(), 'set.zip');
  fs.writeFileSync(file, change(await buffer(zip.outputStream)));
  return file;
}

const swap = (from: string, to: string) => (bytes: Buffer) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
const xml = vocXml('a.jpg', [['cat', 1, 1, 2, 2]]);

test('an export to a zip reads back as the folder does', async () => {
  const input = await vocDataset();
  const { out } = await convert(input, 'voc', { out: path.join(scratch(), 'out.zip') });
  expect(fs.statSync(out).isFile()).toBe(true);
  expect(await objectsIn(out)).toEqual(await objectsIn(input));
});

test('a wrapping folder and macOS litter are left out', async () => {
  const zip = await zipOf({
    'set/Annotations/a.xml': xml,
    '__MACOSX/set/._a.xml': 'x',
    'set/.DS_Store': 'x',
  });
  expect(await objectsIn(zip)).toEqual({ 'JPEGImages/a.jpg': ['cat 1 1 1 1'] });
});

test.each([
  ['a name that leads outside', swap('zz/', '../'), /"..\/a.xml" leads outside/],
  ['a changed byte', swap('cat', 'cow'), /damaged.*checksum/],
  ['a cut-off file', (bytes: Buffer) => bytes.subarray(0, 60), /set.zip: This zip is damaged/],
])('%s is refused', async (_, change, message) => {
  await expect(read(await zipOf({ 'zz/a.xml': xml }, change))).rejects.toThrow(message);
});
