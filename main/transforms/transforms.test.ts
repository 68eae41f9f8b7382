import { expect, test } from 'vitest';
import type { Annotation, Item } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import { Task } from '../jobs/task.ts';
import { applySteps } from './index.ts';

const box = (x: number, w = 10): Annotation => ({ label: 'a', shape: { kind: 'box', x, y: 0, w, h: w } });

async function transformed(transform: string, options: JsonObject, more: Partial<Item> = {}) {
  const item: Item = {
    key: 'cat.jpg',
    name: 'cat',
    extension: '.jpg',
    subset: 'train',
    kind: 'image',
    size: { width: 200, height: 100 },
    annotations: [],
    ...more,
  };
  const dataset = { labels: [{ name: 'a' }], subsets: [], items: () => [item] };
  return [...(await applySteps(dataset, [{ transform, options }], new Task())).items()];
}

test('other people’s layers are resized and tiled with the picture', async () => {
  const layers: Item['layers'] = [{ name: 'second', kind: 'annotator', annotations: [box(120)] }];
  const inLayers = async (transform: string, options: JsonObject) =>
    (await transformed(transform, options, { layers })).map((item) => item.layers?.[0]?.annotations);
  expect(await inLayers('resize', { width: 100 })).toEqual([[box(60, 5)]]);
  expect(await inLayers('tile', { size: 100 })).toEqual([[], [box(20)]]);
  expect(await inLayers('tile', { size: 100, skipEmpty: true })).toEqual([[box(20)]]);
});

test('of a line that leaves a tile and comes back, the longer stretch stays', async () => {
  const points = [90, 10, 92, 10, 94, 10, 150, 10, 150, 50, 0, 50];
  const [first] = await transformed(
    'tile',
    { size: 100 },
    { annotations: [{ label: 'a', shape: { kind: 'polyline', points } }] },
  );
  expect(first.annotations[0].shape).toEqual({ kind: 'polyline', points: [100, 50, 0, 50] });
});

test.each([
  ['tile', { minVisible: 50 }, 'from 0 to 1'],
  ['crop_to_objects', { margin: -0.5 }, 'margin'],
  ['resize', { width: 10, longest: 5 }, 'not both'],
  ['reindex', { start: 0.5 }, 'whole number'],
  ['rename', { regex: '|cat|dog|pet|' }, '#PATTERN#REPLACEMENT#'],
])('%s refuses %j', (transform, options, message) =>
  expect(transformed(transform, options)).rejects.toThrow(message),
);

test('a pattern with alternatives takes another mark between its parts', async () => {
  expect(await transformed('rename', { regex: '#cat|dog#pet#' })).toMatchObject([{ name: 'pet' }]);
});
