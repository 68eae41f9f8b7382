import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape, awkwardText, box, simplePolygon } from '../../tests/support/arbitraries.ts';
import { convert, read } from '../../tests/support/core.ts';
import { cocoDataset } from '../../tests/support/datasets.ts';
import { filesIn, scratch } from '../../tests/support/files.ts';
import { Task } from '../jobs/task.ts';
import { Spool } from './reading/spool.ts';
import { planExport } from './writing/write-dataset.ts';

const size = { width: 64, height: 61 };

const datasets = (shape: fc.Arbitrary<any>, extras = {}) =>
  fc.uniqueArray(awkwardText, { minLength: 1, maxLength: 4 }).chain((labels) => {
    const annotation = fc.record(
      { label: fc.constantFrom(...labels), shape, ...extras },
      { requiredKeys: ['label', 'shape'] },
    );
    const item = fc.record({
      name: awkwardText,
      subset: fc.constantFrom('train', 'val', 'my set'),
      annotations: fc.array(annotation, { maxLength: 4 }),
    });
    return fc.array(item, { minLength: 1, maxLength: 4 }).map((items) => ({
      labels: labels.map((name) => ({ name })),
      subsets: [],
      // Each image gets a width of its own, by which it is found again whatever its file was renamed to.
      items: () =>
        items.map((each, i) => ({
          ...each,
          key: `${i}`,
          extension: '.png',
          kind: 'image',
          size: { ...size, width: 64 + i },
        })),
    }));
  });

async function roundTrip(dataset: any, format: string, variant?: string) {
  const root = scratch();
  const { plan, write } = await planExport(dataset, { format, variant, saveMedia: false }, new Task());
  await write(path.join(root, 'out'));
  expect(filesIn(root).every((file) => file.startsWith('out/'))).toBe(true);
  const back = await read(path.join(root, 'out'));
  expect([back.format, plan.losses, back.labels]).toEqual([
    format,
    [],
    dataset.labels.map(({ name }: any) => name),
  ]);
  return back.items.sort((a, b) => a.size!.width - b.size!.width);
}

const essence = (items: any[]) =>
  items.map(({ subset, annotations }) => [
    subset,
    annotations.map(({ label, shape }: any) => [label, shape]),
  ]);

test.each([
  ['coco', undefined, fc.oneof(box, simplePolygon)],
  ['voc', undefined, box],
  ['yolo', 'detect', box],
  ['yolo', 'darknet', box],
  ['yolo', 'segment', simplePolygon],
])('%s %s keeps subsets, class order, awkward names and geometry', (format, variant, shape) =>
  fc.assert(
    fc.asyncProperty(datasets(shape), async (dataset) => {
      expect(essence(await roundTrip(dataset, format, variant))).toEqual(essence(dataset.items()));
    }),
    { numRuns: 60 },
  ),
);

test('Datumaro keeps every shape and everything said about it', () => {
  const extras = {
    score: fc.double({ min: 0, max: 1, noNaN: true }),
    group: fc.integer({ min: 1, max: 3 }),
    z: fc.integer({ min: 1, max: 9 }),
    sourceId: fc.oneof(fc.nat(), awkwardText),
    attributes: fc.record({ note: awkwardText }),
  };
  return fc.assert(
    fc.asyncProperty(datasets(anyShape, extras), async (dataset) => {
      expect((await roundTrip(dataset, 'datumaro')).map((item) => item.annotations)).toEqual(
        dataset.items().map((item) => item.annotations),
      );
    }),
  );
});

test('the loss report names what each target cannot hold', async () => {
  const input = await cocoDataset();
  expect((await convert(input, 'voc')).losses).toEqual(['1 polygon becomes a box', '1 mask becomes a box']);
  expect((await convert(input, 'yolo')).losses).toEqual([
    '1 polygon with holes or several parts becomes one bridged outline',
    '1 mask becomes a polygon',
    '1 crowd becomes an ordinary object',
  ]);
});

test('a polygon that becomes a box takes the box that its file stated', async () => {
  const { items } = await read((await convert(await cocoDataset(), 'voc')).out);
  expect(items[0]!.annotations[1]!.shape).toEqual({ kind: 'box', x: 29, y: 9, w: 42, h: 42 });
});

test('items that spill to disk come back in order, as often as asked', async () => {
  const { items } = await read(await cocoDataset());
  const spool = new Spool(3);
  [...items, ...items].forEach((item) => spool.add(item));
  expect([[...spool.items()], [...spool.items()]]).toEqual([
    [...items, ...items],
    [...items, ...items],
  ]);
  spool.dispose();
});
