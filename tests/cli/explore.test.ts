import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { cli, json } from '../support/cli.ts';
import { vocDataset, vocXml } from '../support/datasets.ts';
import { cleanDataset, faultyDataset } from '../support/faults.ts';
import { contentsOf, filesIn, readText, scratch, tree } from '../support/files.ts';
import { photoFile } from '../support/photos.ts';

test('--where narrows files and a project alike, and writes nothing', async () => {
  const root = await vocDataset();
  const before = contentsOf(root);
  const narrowed = () => json('info', root, '--where', 'label = cat or subset = val');
  expect(narrowed()).toMatchObject({ items: 2, annotations: 2 });
  expect(contentsOf(root)).toEqual(before);
  cli('import', root, root);
  expect(narrowed()).toMatchObject({ format: 'plumbline', items: 2, annotations: 2 });
  cli('slice', 'save', root, 'dogs', '--where', 'label = dog');
  const out = scratch();
  cli('export', root, '--slice', 'dogs', '--where', 'objects = 1', '-f', 'voc', '-o', out, '--no-save-media');
  expect(filesIn(out).filter((file) => /^(Annotations|ImageSets)/.test(file))).toEqual([
    'Annotations/b.xml',
    'ImageSets/Main/train.txt',
  ]);
  expect(json('list', root, '--columns', 'objects,labels', '--sort=-objects', '--limit', '1').items).toEqual([
    { key: 'JPEGImages/a.jpg', objects: 2, labels: ['cat', 'dog'] },
  ]);
});

test('a bad query is pointed at, and an unknown name is warned of', async () => {
  const root = await vocDataset();
  expect(cli('info', root, '--where', 'area >> 5')).toMatchObject({
    status: 2,
    stderr: 'error: A value belongs here.\n  area >> 5\n        ^\n',
  });
  expect(cli('info', root, '--where', 'label = cta')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Did you mean cat?'),
  });
});

test('importing with --where leaves the other images out for good', async () => {
  const root = await vocDataset();
  expect(json('import', root, root, '--where', 'subset = train', '--dry-run').items).toBe(2);
  cli('import', root, root, '--where', 'subset = train');
  expect(cli('edit', root, '--where', 'label = dog and area < 5000', '--relabel', 'pup').stdout).toContain(
    'Relabel 1 object as "pup"',
  );
  expect(json('info', root)).toMatchObject({ items: 2, labels: { dog: 1, pup: 1 } });
  expect(cli('edit', root, '--where', '', '--remove').status).toBe(2);
  expect(
    ['label != caat', 'labels = cat'].map(
      (where) => cli('edit', root, '--where', where, '--delete-objects').status,
    ),
  ).toEqual([2, 2]);
  cli('undo', root);
  expect(json('info', root).labels).toEqual({ cat: 1, dog: 2 });
});

test('--fail-on gates a run, and fix lets it pass', async () => {
  const [clean, faulty] = [await cleanDataset(), await faultyDataset()];
  expect(cli('audit', clean, '--fail-on', 'warning')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No findings'),
  });
  expect([cli('audit', faulty).status, cli('audit', faulty, '--fail-on', 'error').status]).toEqual([0, 1]);
  const beyond = (...more: string[]) => cli('audit', faulty, '--where', 'beyond', ...more).status;
  expect([beyond('--fail-on', 'error'), beyond('--fail-on', 'warning')]).toEqual([0, 1]);
  cli('import', faulty, faulty);
  expect(json('fix', faulty, 'out-of-bounds')).toMatchObject({ changed: 1 });
  expect(beyond('--fail-on', 'warning')).toBe(0);
}, 60_000);

test('the report holds its pictures, keeps names as text, and replaces no other file', async () => {
  const root = await tree({
    'Annotations/a.xml': vocXml('a.jpg', [['&lt;script>x', 70, 1, 99, 9]]),
    'JPEGImages/a.jpg': photoFile(1, 80, 60),
  });
  const report = path.join(scratch(), 'report.html');
  expect([1, 2].map(() => cli('audit', root, '--html', report).status)).toEqual([0, 0]);
  expect(readText(report)).toContain('href="data:image/jpeg;base64,/9j/');
  expect(readText(report)).toContain('&#60;script&#62;x');
  expect(readText(report)).not.toMatch(/<script|https?:/);
  expect(cli('audit', root, '--html', path.join(root, 'Annotations/a.xml')).status).toBe(2);
  expect(fs.readFileSync(path.join(root, 'Annotations/a.xml'), 'utf8')).toContain('<annotation>');
});

test('channel figures weigh every pixel alike', async () => {
  const flat = (width: number, r: number) =>
    sharp({ create: { width, height: 10, channels: 3, background: { r, g: 20, b: 0 } } })
      .png()
      .toBuffer();
  const { subsets, dataset } = json(
    'stats',
    await tree({ 'a.png': flat(30, 0), 'b.png': flat(10, 200), 'c.png': flat(10, 200) }),
  );
  expect(subsets.default['image mean']).toEqual([80, 20, 0]);
  expect(subsets.default['image std'][0]).toBeCloseTo(Math.sqrt((300 * 80 ** 2 + 200 * 120 ** 2) / 499), 9);
  expect(dataset).toMatchObject({
    'unique images count': 2,
    'repeated images': [
      [
        ['b', 'default'],
        ['c', 'default'],
      ],
    ],
  });
});
