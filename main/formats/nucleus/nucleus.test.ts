import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { readJson, tree } from '../../../tests/support/files.ts';
import { labelPng } from '../common/masks/label-png.ts';

const vector = { x: 1, y: 2, z: 3 };

test('payloads are written as the client makes them', async () => {
  const items = [
    {
      reference_id: 'one',
      image_url: 'https://example.com/a.jpg?v=1',
      width: 2,
      height: 1,
      metadata: { day: 3 },
    },
    { reference_id: 'scan', pointcloud_url: 'point_clouds/train/scan.pcd', metadata: {} },
  ];
  const keypoints = [
    { x: 1, y: 0, visible: false },
    { x: null, y: null, visible: false },
  ];
  const annotations = [
    {
      reference_id: 'one',
      label: 'cat',
      type: 'keypoints',
      geometry: { keypoints, names: ['a', 'b'], skeleton: [[0, 1]] },
      annotation_id: 'k',
      track_reference_id: 't',
      metadata: {},
    },
    {
      reference_id: 'one',
      labels: ['wet', 'dark'],
      type: 'multicategory',
      geometry: {},
      taxonomy_name: 'sky',
      metadata: {},
    },
    {
      reference_id: 'one',
      type: 'mask',
      mask_url: 'masks/one.mask.png',
      annotations: [{ label: 'road', index: 0, metadata: {} }],
    },
    {
      reference_id: 'scan',
      label: 'car',
      type: 'cuboid',
      geometry: { position: vector, dimensions: vector, yaw: 0.5 },
      annotation_id: 'c',
      metadata: { parked: true },
    },
  ];
  const input = await tree({
    'items.json': { items },
    'annotations.json': { annotations },
    'masks/one.mask.png': Buffer.from(labelPng({ width: 2, height: 1 }, Uint32Array.of(0, 9), 'grey8')),
    'point_clouds/train/scan.pcd': 'VERSION .7',
  });
  const { out, losses } = await convert(input, 'nucleus');
  expect([losses, readJson(out, 'items.json'), readJson(out, 'annotations.json')]).toEqual([
    [],
    { items },
    { annotations },
  ]);
  expect((await read(out)).items).toMatchObject([
    { annotations: [{}, {}, {}, { shape: { runs: [0, 1, 1] } }] },
    { kind: 'point-cloud', subset: 'train', file: expect.stringMatching(/scan.pcd$/) },
  ]);
});

test("the rows of the client's export are read, and confidences make them predictions", async () => {
  const box = [{ label: 'cat', type: 'box', geometry: { x: 1, y: 2, width: 3, height: 4 }, confidence: 0.5 }];
  const input = await tree({
    'rows.json': [{ item: { reference_id: 'a', image_url: 'a.jpg' }, predictions: { box } }],
  });
  const { out } = await convert(input, 'nucleus');
  expect(readJson(out, 'predictions.json')).toMatchObject({ predictions: box });
});
