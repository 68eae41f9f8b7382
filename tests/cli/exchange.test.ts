import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { cli, json } from '../support/cli.ts';
import { vocDataset, vocXml } from '../support/datasets.ts';
import { filesIn, picture, readText, scratch, tree } from '../support/files.ts';
import { open } from '../support/project.ts';

const project = async () => open(await vocDataset());
const labelsOf = (input: string) => json('info', input).labels;
const boxOn = (name: string, label: string) =>
  tree({ [`Annotations/${name}.xml`]: vocXml(`${name}.jpg`, [[label, 1, 1, 9, 9]], [400, 300]) });

test('an import is previewed, mapped, and added or put in place', async () => {
  const [root, more] = [await project(), await boxOn('a', 'Cat')];
  expect(json('import', root, more, '--dry-run')).toMatchObject({
    items: 1,
    matched: 1,
    labels: [{ name: 'Cat', count: 1, into: 'cat' }],
  });
  expect(cli('import', root, more, '-l', 'Cta:cat')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no label "Cta"'),
  });
  json('import', root, more, '-l', 'Cat:cat');
  expect(labelsOf(root)).toEqual({ cat: 2, dog: 2 });
  json('import', root, more, '-l', 'Cat:cat', '--mode', 'replace');
  expect(labelsOf(root)).toEqual({ cat: 1, dog: 1 });
  json('undo', root);
  expect(labelsOf(root)).toEqual({ cat: 2, dog: 2 });
});

test('frames are matched to images by their number', async () => {
  const root = await project();
  const frames = await boxOn('frame_000001', 'fox');
  expect(cli('import', root, frames, '--match', 'frame').status, 'in which subset?').toBe(2);
  json(
    'import',
    root,
    await tree({ 'ImageSets/Main/train.txt': 'frame_000001' }, frames),
    '--match',
    'frame',
  );
  expect(cli('list', root, '--where', 'label = fox').stdout).toMatch(/b\.jpg/);
  expect(json('info', root).items).toBe(3);
  expect(cli('import', root, await boxOn('frame_000009', 'fox'), '--match', 'frame').stderr).toMatch(
    /Nothing in the project matches/,
  );
});

test('an export remaps, splits, links and re-encodes', async () => {
  const root = await tree(
    Object.fromEntries(
      Array.from({ length: 10 }, (_, i) => i).flatMap((i) => [
        [`${i}.jpg`, picture()],
        [`${i}.xml`, vocXml(`${i}.jpg`, [[i < 3 ? 'cat' : i < 6 ? 'dog' : 'car', 1, 1, 9, 9]])],
      ]),
    ),
  );
  const exported = (...flags: string[]) => json('export', root, '-f', 'coco', '-o', scratch(), ...flags).out;
  const mapped = exported('-l', 'cat:pet', '-l', 'dog:pet', '-l', 'car:', '--split', 'train:0.7,val:0.3');
  expect(json('info', mapped)).toMatchObject({ labels: { pet: 6 }, subsets: { train: 7, val: 3 } });
  expect(filesIn(exported('--split', 'train:70,val:30'))).toEqual(filesIn(mapped));
  // Windows gets a hard link.
  if (process.platform !== 'win32')
    expect(fs.readlinkSync(path.join(exported('--media', 'link'), 'images/default/0.jpg'))).toBe(
      path.join(root, '0.jpg'),
    );
  const png = exported('--media', 'png');
  expect(await sharp(path.join(png, 'images/default/0.png')).metadata()).toMatchObject({
    format: 'png',
    width: 80,
  });
  expect(readText(png, 'annotations/instances_default.json')).toContain('"0.png"');
});

test('a saved export rewrites what changed, and leaves what is not its own', async () => {
  const [root, out] = [await project(), scratch()];
  json('export', root, '-f', 'yolo', '-o', out, '--save', 'train');
  await tree({ 'runs/best.pt': 'weights' }, out);
  const stamps = () =>
    Object.fromEntries(
      filesIn(out)
        .filter((file) => file !== '.plumbline-export')
        .map((file) => [file, fs.statSync(path.join(out, file)).ino]),
    );
  const before = stamps();
  await tree({ 'Annotations/c.xml': vocXml('c.jpg', [['cat', 1, 1, 9, 9]]) }, root);
  expect(cli('reexport', root)).toMatchObject({
    stdout: expect.stringContaining('0 files changed'),
    stderr: expect.stringContaining('1 label file changed after the import'),
  });
  json('edit', root, '--where', 'label = cat', '--relabel', 'dog');
  json('edit', root, '--where', 'key contains "b.jpg"', '--remove');
  expect(json('reexport', root, 'train').changedFiles).toBe(3);
  const after = stamps();
  expect(Object.keys(before).filter((file) => before[file] !== after[file])).toEqual([
    'images/train/b.jpg',
    'labels/train/a.txt',
    'labels/train/b.txt',
  ]);
  expect(cli('export', root, '-f', 'yolo', '-o', await tree({ 'mine.txt': '' }), '--update').stderr).toMatch(
    /not empty/,
  );
});

test('values that nest beyond the limit are refused at once', async () => {
  const deep = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
  const root = await tree({
    'a.json': `{"images":[{"id":1,"file_name":"a.jpg","note":${deep}}],"annotations":[],"categories":[]}`,
  });
  expect(cli('info', root)).toMatchObject({ status: 2, stderr: expect.stringMatching(/a\.json.*nest/) });
});

test('a frame is matched within its own sequence, by the number that it came with', async () => {
  const frames = (sequence: string) => ({
    [`train/${sequence}/gt/gt.txt`]: '10,1,1,1,5,5,1,1,1\n',
    ...Object.fromEntries([10, 20].map((n) => [`train/${sequence}/img1/0000${n}.jpg`, picture()])),
  });
  const root = await tree({ ...frames('A'), ...frames('B') });
  await open(root);
  json('import', root, await tree({ 'train/B/gt/gt.txt': '20,2,9,9,5,5,1,1,1\n' }), '--match', 'frame');
  expect(json('list', root, '--where', 'x > 5').items).toEqual([{ key: 'train/B/img1/000020.jpg' }]);
});

test('an export that comes back with other bytes is pointed at its namesakes', async () => {
  const [root, out] = [await project(), scratch()];
  json('export', root, '-f', 'cvat', '--media', 'png', '-o', out);
  expect(cli('import', root, out).stderr).toMatch(/3 images .*--match name/s);
});

test('a saved export keeps its images while their drive is away, and a cut-short one is not read', async () => {
  const [root, drive, out] = [scratch(), await tree({ 'a.jpg': picture() }), scratch()];
  json('import', root, drive);
  json('export', root, '-f', 'coco', '-o', out, '--save', 'train');
  fs.renameSync(drive, path.join(scratch(), 'away'));
  expect(cli('reexport', root).stderr).toContain(`${drive} is not there`);
  expect(filesIn(out)).toContain('images/default/a.jpg');
  expect(cli('info', await tree({ EXPORT_IS_UNFINISHED: '' }, out)).stderr).toMatch(
    /cut short.*Run it again/,
  );
});
