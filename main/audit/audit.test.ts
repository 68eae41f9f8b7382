import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { objectsIn, read } from '../../tests/support/core.ts';
import { vocXml } from '../../tests/support/datasets.ts';
import { cleanDataset, faultyDataset } from '../../tests/support/faults.ts';
import { contentsOf, tree } from '../../tests/support/files.ts';
import { photo, photoFile } from '../../tests/support/photos.ts';
import { inProject, open } from '../../tests/support/project.ts';
import { Task } from '../jobs/task.ts';
import { Decoder } from '../media/decoder/client.ts';
import { auditDataset } from '../operations/audit-dataset.ts';
import { fixFindings } from '../operations/fix-findings.ts';
import { importInto } from '../operations/import-into.ts';
import { withProject } from '../operations/with-project.ts';
import { openInput } from '../operations/open-input.ts';
import { setDismissed } from '../project/documents/dismissals.ts';
import { reverse } from '../project/history/history.ts';
import { labelIdsByName } from '../project/ontology/labels.ts';
import { updateLabel } from '../project/ontology/ontology.ts';
import { saveQuestion } from '../project/ontology/questions.ts';
import { Audit } from './audit.ts';
import { similarLabels } from './checks/similar-labels.ts';
import { LiveAudit } from './live-audit.ts';

const findingsIn = (root: string) =>
  openInput(root, {}, new Task(), async (input) => (await auditDataset(input, new Task())).findings);
const byCheck = async (root: string) =>
  Object.fromEntries(
    [...Map.groupBy(await findingsIn(root), ({ check }) => check)].map(([check, findings]) => [
      check,
      findings
        .map(({ items }) =>
          items
            .map((key) => path.parse(key).name)
            .sort()
            .join('+'),
        )
        .sort()
        .join(' '),
    ]),
  );
const fix = async (root: string, check: string, choice = {}) => {
  const findings = (await findingsIn(root)).filter((finding) => finding.check === check);
  return withProject(root, (project) => fixFindings(project, findings, choice, new Task()));
};

const PLANTED = {
  'missing-media': 'missing',
  'unreadable-media': 'cut',
  'size-mismatch': 'resized',
  'exif-rotation': 'turned',
  blurry: 'blurry',
  dark: 'dark',
  overexposed: 'bright',
  'low-information': 'blank',
  'odd-size': 'banner',
  'duplicate-image': 'sound1+twin',
  'near-duplicate-image': 'mirror+sound2',
  'split-leak': 'leak+sound3',
  'degenerate-shape': 'speck',
  'out-of-bounds': 'beyond',
  'self-intersection': 'bowtie',
  'duplicate-annotation': 'twice',
  'size-outlier': 'tiny',
  'similar-labels': 'spelt',
  'rare-label': 'spelt unseen',
  'unlabelled-item': 'empty',
  'subset-imbalance': 'unseen',
};

test('a clean dataset stays quiet', async () => {
  expect(await findingsIn(await cleanDataset())).toEqual([]);
});

test('each planted fault is found and nothing else, in the files and in their project', async () => {
  const root = await faultyDataset();
  const before = contentsOf(root);
  expect(await byCheck(root)).toEqual(PLANTED);
  expect(contentsOf(root)).toEqual(before);
  expect(await byCheck(await open(root))).toEqual(PLANTED);
});

test('each usual fix ends its finding, is one undo, and changes no file', async () => {
  const root = await open(await faultyDataset());
  const files = () => contentsOf(root).filter(([file]) => !file!.startsWith('.plumbline'));
  const [dataset, before] = [await read(root), files()];
  for (const check of Object.keys(PLANTED).filter(
    (each) => !['missing-media', 'rare-label', 'subset-imbalance'].includes(each),
  )) {
    expect(await fix(root, check), check).toMatchObject({ changed: 1, left: [] });
    expect(await byCheck(root)).not.toHaveProperty(check);
    inProject(root, (project) => reverse(project, 'undo'));
    expect(await read(root), check).toEqual(dataset);
  }
  for (const check of ['out-of-bounds', 'size-mismatch', 'exif-rotation', 'similar-labels'])
    await fix(root, check);
  expect(await objectsIn(root)).toMatchObject({
    'images/train/beyond.jpg': [expect.anything(), expect.anything(), 'cat 290 200 30 40'],
    'images/train/resized.jpg': ['cat 10 10 30 25', 'person 60 20 25 45'],
    'images/train/turned.jpg': ['cat 170 20 50 60', 'person 110 120 90 50'],
    'images/train/spelt.jpg': [expect.anything(), expect.anything(), 'cat 200 20 60 50'],
  });
  expect(files()).toEqual(before);
}, 60_000);

test('a missing image is relinked from a folder by its name', async () => {
  const root = await open(
    await tree({
      'Annotations/a.xml': vocXml('a.jpg', [['cat', 1, 1, 9, 9]]),
      'Annotations/b.xml': vocXml('b.jpg', [['cat', 1, 1, 9, 9]]),
    }),
  );
  const folder = await tree({ 'deep/A.png': photo(1, 80, 60).png().toBuffer() });
  expect(await fix(root, 'missing-media', { path: folder })).toMatchObject({
    changed: 1,
    left: [{ reason: 'with no file of that name there' }],
  });
  expect((await read(await open(root))).items.map(({ file }) => file)).toEqual([
    path.join(folder, 'deep/A.png'),
    undefined,
  ]);
});

test('a dismissed finding stays so when its label file is imported again', async () => {
  const xml = (...more: any[]) => vocXml('a.jpg', [...more, ['cat', 70, 1, 99, 9]]);
  const root = await open(
    await tree({ 'Annotations/a.xml': xml(), 'JPEGImages/a.jpg': photoFile(1, 80, 60) }),
  );
  const [finding] = await findingsIn(root);
  inProject(root, (project) => setDismissed(project, [finding!.id], true));
  await tree({ 'Annotations/a.xml': xml(['cat', 1, 50, 9, 90]) }, root);
  await importInto({ root, input: root, as: 'truth' }, new Task());
  expect((await findingsIn(root)).map(({ message }) => message)).toEqual([
    'The "cat" box reaches 30 pixels beyond the edge.',
  ]);
});

test('what the ontology forbids or requires is a violation', async () => {
  const root = await open(await cleanDataset());
  inProject(root, (project) => {
    const ids = labelIdsByName(project);
    updateLabel(project, ids.get('cat')!, { allowedKinds: ['polygon'] });
    saveQuestion(project, {
      scope: 'object',
      labelId: ids.get('person')!,
      definition: { id: 'q', name: 'age', type: 'number', required: true, options: [] },
    });
  });
  expect(new Set((await findingsIn(root)).map(({ check, message }) => `${check}: ${message}`))).toEqual(
    new Set([
      'ontology-violation: The "cat" box is of a kind that its label does not allow (polygon).',
      'ontology-violation: The "person" box has no answer to "age", which is required.',
    ]),
  );
});

test('a span is held to its label’s questions, and a text is not called an image', () => {
  const age = { id: 'q', name: 'age', type: 'number' as const, required: true, options: [] };
  const labels = new Map([['person', { name: 'person', questions: [age], isUnlisted: false }]]);
  const audit = new Audit({ ontology: { labels, itemQuestions: [age] }, skipped: [] });
  audit.add({
    id: 1,
    key: 'a.txt',
    name: 'a',
    extension: '.txt',
    subset: 'train',
    kind: 'text',
    status: 'done',
    annotations: [{ id: 1, label: 'person', span: { unit: 'characters', start: 0, end: 3 } }],
  });
  expect(audit.findings().map(({ message }) => message)).toEqual([
    'The labels name a file that is not there.',
    'The item has no answer to "age", which is required.',
    'The "person" span has no answer to "age", which is required.',
  ]);
});

test('copies are found however they were changed, and look-alikes are not', async () => {
  const changes = [
    (image: any) => image.jpeg({ quality: 25 }),
    (image: any) => image.resize(130, 110, { fit: 'fill' }).webp(),
    (image: any) => image.linear(1.25, 0).jpeg(),
    (image: any) => image.flip().png(),
    (image: any) => image.extract({ left: 16, top: 12, width: 288, height: 216 }).jpeg(),
    (image: any) =>
      image.extract({ left: 0, top: 20, width: 295, height: 220 }).flop().linear(0.85, 0).jpeg(),
  ];
  const visitor = (i: number) => ({
    input: { create: { width: 36, height: 44, channels: 3, background: i % 2 ? '#111' : '#eee' } as const },
    left: 20 + 50 * i,
    top: 30 * i,
  });
  const root = await tree(
    Object.fromEntries(
      changes.flatMap((change, i) => [
        [`${i}a.jpg`, photoFile(i)],
        [`${i}b.jpg`, change(photo(i)).toBuffer()],
        [
          `camera${i}.jpg`,
          photo(50)
            .composite([visitor(i)])
            .jpeg()
            .toBuffer(),
        ],
      ]),
    ),
  );
  expect((await byCheck(root))['near-duplicate-image']).toBe(changes.map((_, i) => `${i}a+${i}b`).join(' '));
});

test('rows that cannot be read, and classes beyond the list, are errors', async () => {
  const root = await tree({
    'data.yaml': 'train: images\nnames: [cat]',
    'images/a.jpg': photoFile(1),
    'images/b.jpg': photoFile(2),
    'labels/a.txt': '0 0.5 0.5 0.2',
    'labels/b.txt': '3 0.5 0.5 0.2 0.2',
  });
  const expected = { 'unreadable-labels': 'a', 'ontology-violation': 'b' };
  expect([await byCheck(root), await byCheck(await open(root))]).toEqual([expected, expected]);
});

test('of copies the clear one is kept, and those of two classes are left to the user', async () => {
  const root = await open(
    await tree({
      'train/cat/a.jpg': photo(1).blur(3).jpeg().toBuffer(),
      'train/cat/b.jpg': photoFile(1),
      'train/cat/c.jpg': photoFile(2),
      'train/dog/d.jpg': photo(2).flop().jpeg().toBuffer(),
    }),
  );
  expect(await fix(root, 'near-duplicate-image')).toMatchObject({ changed: 1, left: [{ count: 1 }] });
  expect((await read(root)).items.map(({ key }) => path.parse(key).name)).toEqual(['b', 'c', 'd']);
});

test('blurred and dark images are found even when each is a third of the set', async () => {
  const spoil = (image: any, i: number) =>
    [image, image.clone().blur(4), image.clone().linear(0.12, 0)][i % 3].jpeg().toBuffer();
  const root = await tree(
    Object.fromEntries([...Array(9).keys()].map((i) => [`${i}.jpg`, spoil(photo(i), i)])),
  );
  expect(await byCheck(root)).toMatchObject({ blurry: '1 4 7', dark: '2 5 8' });
});

test('a set that is all soft and dim has no blurry or dark image', async () => {
  const root = await tree(
    Object.fromEntries(
      [1, 2, 3, 4, 5, 6].map((i) => [`${i}.jpg`, photo(i).blur(5).linear(0.3, 0).jpeg().toBuffer()]),
    ),
  );
  expect(Object.keys(await byCheck(root))).toEqual(['unlabelled-item']);
});

test('a second audit decodes only new contents, and finds a new copy of an old image', async () => {
  const root = await tree(Object.fromEntries([301, 302, 303].map((i) => [`${i}.jpg`, photoFile(i)])));
  await findingsIn(root);
  fs.renameSync(path.join(root, '302.jpg'), path.join(root, 'renamed.jpg'));
  await sharp(path.join(root, '301.jpg'))
    .extract({ left: 15, top: 10, width: 290, height: 220 })
    .toFile(path.join(root, 'crop.jpg'));
  const calls = vi.spyOn(Decoder.prototype, 'call');
  expect((await byCheck(root))['near-duplicate-image']).toBe('301+crop');
  expect(calls.mock.calls.map(([, input]: any) => path.basename(input.file))).toEqual(['crop.jpg']);
  calls.mockRestore();
});

test('the window’s audit follows fixes and undo, and agrees with a fresh one', async () => {
  const root = await open(await faultyDataset());
  const live = new LiveAudit();
  const agrees = async () =>
    expect(
      await withProject(root, (project) => live.findings(project, { layerId: 1 }, new Task(), true)),
    ).toEqual(await findingsIn(root));
  for (const check of ['duplicate-annotation', 'duplicate-image', 'similar-labels', 'split-leak']) {
    await agrees();
    await fix(root, check);
  }
  for (let i = 0; i < 3; i++) inProject(root, (project) => reverse(project, 'undo'));
  await agrees();
}, 60_000);

function areSimilar(usual: string, rare: string, rareCount: number) {
  const objects = [...Array(40).fill(usual), ...Array(rareCount).fill(rare)].map((label, id) => ({
    id,
    label,
    area: 0,
  }));
  const labels = new Map([usual, rare].map((name) => [name, { name }]));
  return similarLabels.inDataset!({ items: [{ id: 1, key: 'a', objects }], labels } as any).length > 0;
}

test.each([
  ['traffic light', 'Traffic_Light', 40],
  ['dog', 'dog ', 40],
  ['café', 'cafe', 40],
  ['person', 'persn', 40],
  ['bicycle', 'bicylce', 40],
  ['dog', 'dgo', 2],
  ['chair', 'chairs', 40],
  ['Platelets', 'Platelats', 3],
])('"%s" and "%s" are one label', (usual, rare, count) => expect(areSimilar(usual, rare, count)).toBe(true));

test.each([
  ['cat', 'car', 1],
  ['car', 'cart', 1],
  ['mouse', 'house', 1],
  ['horse', 'house', 30],
  ['class_1', 'class_2', 1],
  ['1 11', '11 1', 1],
  ['type a', 'type b', 1],
  ['A', 'a', 40],
  ['RBC', 'WBC', 1],
  ['male', 'female', 1],
  ['A+', 'A-', 1],
  ['left eye', 'left ear', 1],
  ['交通信号灯', '交通信号牌', 1],
])('"%s" and "%s" are two', (usual, rare, count) => expect(areSimilar(usual, rare, count)).toBe(false));
