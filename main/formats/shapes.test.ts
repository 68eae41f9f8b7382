// How far each kind of annotation gets in each format.
import { expect, test } from 'vitest';
import { rectRing } from '../../shared/geometry/path.ts';
import { COCO_PERSON } from '../../shared/model/skeletons.ts';
import { cuboidOf } from '../../shared/shapes/cuboid.ts';
import { areaOf } from '../../shared/shapes/index.ts';
import { convert, read } from '../../tests/support/core.ts';
import { picture, readJson, readText, scratch, tree } from '../../tests/support/files.ts';
import { edit, inProject, open } from '../../tests/support/project.ts';
import { Task } from '../jobs/task.ts';
import { planExport } from './writing/write-dataset.ts';

const labels = [
  { name: 'thing' },
  { name: 'a/b' },
  { name: 'person', skeleton: COCO_PERSON },
  { name: 'arm', skeleton: { points: ['top', 'end'], joints: [[1, 2]] } },
];

async function through(format: string, annotations: any[], variant?: string) {
  const item = {
    key: 'a',
    name: 'a',
    extension: '.jpg',
    subset: 'train',
    kind: 'image' as const,
    size: { width: 200, height: 100 },
    annotations: annotations.map((each) => (each.text ? each : { label: 'thing', ...each })),
  };
  const { plan, write } = await planExport(
    { labels, subsets: [], items: () => [item] },
    { format, variant, saveMedia: false },
    new Task(),
  );
  const out = scratch();
  await write(out);
  const back = await read(out);
  return {
    out,
    variant: plan.variant,
    losses: plan.losses.map(({ message }) => message),
    back: back.items[0]?.annotations as any[],
    labels: back.labels,
  };
}

const frame = {
  kind: 'polygon',
  parts: [[rectRing({ x: 10, y: 10, w: 50, h: 40 }), rectRing({ x: 20, y: 20, w: 10, h: 10 })]],
};
const arm = { kind: 'skeleton', points: [10, 20, 60, 45], visibility: [2, 1] };
const person = {
  kind: 'skeleton',
  points: Array.from({ length: 34 }, (_, i) => (i < 2 ? 0 : 10 + i)),
  visibility: Array.from({ length: 17 }, (_, i) => Math.min(i, 2)),
};
const box = { kind: 'box', x: 5, y: 5, w: 80, h: 60 };

test('a hole survives in COCO as a mask, and in YOLO as a bridged outline', async () => {
  const [coco, yolo] = [await through('coco', [{ shape: frame }]), await through('yolo', [{ shape: frame }])];
  expect([coco.losses, coco.back[0].shape.kind, areaOf(coco.back[0].shape)]).toEqual([
    ['1 polygon with holes becomes a mask'],
    'mask',
    1900,
  ]);
  expect([yolo.variant, yolo.back[0].shape.parts[0].length, areaOf(yolo.back[0].shape)]).toEqual([
    'segment',
    1,
    1900,
  ]);
});

test.each(['coco', 'yolo'])('skeletons of two sizes survive %s, alone or with their box', async (format) => {
  const given = [
    { label: 'person', shape: box, group: 1 },
    { label: 'person', shape: person, group: 1 },
    { label: 'arm', shape: arm },
  ];
  const { back, losses } = await through(format, given);
  expect(losses).toEqual([]);
  expect(back.map(({ label, shape, group }) => ({ label, shape, group }))).toEqual(given);
});

test('COCO gets its usual keypoint and caption files, and YOLO its flip order', async () => {
  const { out, back } = await through('coco', [
    { label: 'person', shape: person },
    { text: 'A "quoted" caption' },
    {},
  ]);
  const file = readJson(out, 'annotations/person_keypoints_train.json');
  expect([file.annotations[0].num_keypoints, file.categories[2].skeleton[0], file.images.length]).toEqual([
    16,
    [16, 14],
    1,
  ]);
  expect(back.map(({ label, text, shape }) => text ?? shape?.kind ?? label)).toEqual([
    'skeleton',
    'A "quoted" caption',
    'thing',
  ]);
  expect(readText((await through('yolo', [{ label: 'person', shape: person }])).out, 'data.yaml')).toContain(
    'kpt_shape: [17, 3]\nflip_idx: [0, 2, 1, 4, 3,',
  );
});

test.each([0, 30, 135, 290.5])('a box turned by %d degrees survives YOLO', async (angle) => {
  const { variant, back } = await through('yolo', [
    { shape: { kind: 'rotated-box', x: 70, y: 40, w: 50, h: 20, angle } },
  ]);
  expect(variant).toBe('obb');
  for (const [field, value] of Object.entries({ x: 70, y: 40, w: 50, h: 20, angle }))
    expect(back[0].shape[field]).toBeCloseTo(value, 1);
});

test('a tag becomes a class folder, and a second one is reported', async () => {
  const { variant, back, losses, labels: names } = await through('yolo', [{ label: 'a/b' }, {}]);
  expect([variant, back, losses, names.length]).toEqual([
    'classify',
    [{ label: 'a/b' }],
    ["1 tag beyond an image's first is left out"],
    4,
  ]);
});

test('Datumaro keeps relations, parents and groups across a polygon in parts', async () => {
  const parts = { kind: 'polygon', parts: [...frame.parts, [rectRing({ x: 70, y: 10, w: 5, h: 5 })]] };
  const given = [
    { shape: parts, relations: [{ to: 2, name: 'holds', twoWay: true }] },
    { shape: box, group: 4 },
    { shape: box, parent: 1, group: 4 },
  ];
  expect((await through('datumaro', given)).back).toEqual(given.map((each) => ({ label: 'thing', ...each })));
});

test('VOC takes each area as its box, and names all else as lost', async () => {
  const shapes = [
    { kind: 'ellipse', x: 10, y: 10, w: 40, h: 20, angle: 90 },
    cuboidOf(box, { x: 10, y: 5 }),
    arm,
    { kind: 'polyline', points: [1, 1, 9, 9] },
  ];
  const { back, losses } = await through(
    'voc',
    shapes.map((shape) => ({ shape, relations: [{ to: 0, name: '', twoWay: false }] })),
  );
  expect(back.map(({ shape: { x, y, w, h } }) => [x, y, w, h])).toEqual([
    [20, 0, 20, 40],
    [5, 5, 90, 65],
  ]);
  expect(losses).toEqual([
    '1 ellipse becomes a box',
    '1 cuboid becomes a box',
    '1 skeleton is left out',
    '1 polyline is left out',
    '4 relations are left out',
  ]);
});

test('attributes named like a format’s own fields come back, or are reported', async () => {
  const attributes = { rotation: 90, score: 4 };
  const root = await tree({
    'a.jpg': picture(200, 100),
    'set.json': {
      images: [{ id: 1, file_name: 'a.jpg' }],
      categories: [{ id: 1, name: 'cat' }],
      annotations: [{ id: 1, image_id: 1, category_id: 1, bbox: [1, 2, 30, 40], attributes }],
    },
  });
  const [back] = (await read((await convert(root, 'datumaro')).out)).items[0]!.annotations;
  expect([back!.shape!.kind, back!.score, back!.attributes]).toEqual(['box', undefined, attributes]);
  inProject(await open(root), (project) => edit(project, 'a.jpg', { answers: { width: 'narrow' } }));
  expect((await convert(root, 'coco')).losses).toEqual(['1 image loses its metadata or answers (width)']);
});
