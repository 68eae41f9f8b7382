import path from 'node:path';
import fc from 'fast-check';
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { MEDIA_KINDS } from '../../../shared/model/dataset.ts';
import { anyShape, awkwardText } from '../../../tests/support/arbitraries.ts';
import { scratch } from '../../../tests/support/files.ts';
import { Task } from '../../jobs/task.ts';
import { planExport } from '../writing/write-dataset.ts';

const some = (fields: object): fc.Arbitrary<any> => fc.record(fields, { requiredKeys: [] });
const free = fc.dictionary(awkwardText, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 });
const whole = fc.nat(2 ** 31 - 1);
const annotations = fc.array(
  some({
    label: fc.constantFrom('cat', 'Größe'),
    shape: fc.oneof(
      anyShape,
      fc.constant({ kind: 'cuboid-3d', position: [1, 2, 3], rotation: [0, 1, 0], scale: [1, 1, 1] }),
    ),
    span: fc.constant({ unit: 'seconds', start: 0.5, end: 2 }),
    text: fc.oneof(awkwardText, fc.constant('')),
    score: fc.double({ min: 0, max: 1, noNaN: true }),
    attributes: free,
    relations: fc.constant([{ to: 0, name: 'near', twoWay: true }]),
    stated: fc.constant({ area: 2.5 }),
    sourceId: awkwardText,
    parent: fc.constant(0),
    ...Object.fromEntries(['frame', 'lastFrame', 'track', 'group', 'z'].map((name) => [name, whole])),
  }),
  { maxLength: 4 },
);
const item = fc.tuple(
  fc.record({ kind: fc.constantFrom(...MEDIA_KINDS), subset: fc.constantFrom('train', 'val'), annotations }),
  some({
    size: fc.record({ width: whole, height: whole }),
    frame: whole,
    status: fc.constant('done'),
    externalId: awkwardText,
    sourceId: awkwardText,
    metadata: free,
    metrics: fc.constant([{ name: 'iou', value: 0.5 }]),
    layers: fc.tuple(
      fc.record({ name: awkwardText, kind: fc.constant('predictions'), answers: free, annotations }),
    ),
  }),
);
const labels = [{ name: 'cat', color: '#102030' }, { name: 'Größe' }];

async function tablesOf(items: any[]) {
  const [dataset, out] = [{ labels, subsets: [], items: () => items }, scratch()];
  const planned = await planExport(dataset, { format: 'parquet', saveMedia: false }, new Task());
  await planned.write(out);
  expect(planned.plan.losses).toEqual([]);
  return Promise.all(
    ['items', 'annotations'].map(async (name) => {
      const file = await asyncBufferFromFile(path.join(out, `${name}.parquet`));
      return { rows: await parquetReadObjects({ file }), footer: await parquetMetadataAsync(file) };
    }),
  );
}

const JSON_COLUMNS = /^(shape|span|attributes|relations|stated|metadata|metrics|layers)$/;
const fieldsOf = (row: any): any =>
  Object.fromEntries(
    Object.entries(row)
      .filter(([, cell]) => cell !== null)
      .map(([name, cell]: any) => [
        name === 'group_id'
          ? 'group'
          : name.replace(/_(.)/g, (_: string, letter: string) => letter.toUpperCase()),
        JSON_COLUMNS.test(name) ? JSON.parse(cell) : typeof cell === 'bigint' ? Number(cell) : cell,
      ]),
  );
const omit = (fields: any, names: string) =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => !names.split(' ').includes(name)));

test('nothing is lost', () =>
  fc.assert(
    fc.asyncProperty(fc.array(item, { maxLength: 3 }), async (given) => {
      const items = given.map(([own, more], i) => ({
        key: `k${i}`,
        name: `n${i}`,
        extension: '.x',
        ...own,
        ...more,
      }));
      const [itemTable, annotationTable] = await tablesOf(items);
      const annotationsOf = (key: string, layer?: string) =>
        annotationTable!.rows
          .map(fieldsOf)
          .filter((row) => row.itemKey === key && row.layer === layer)
          .map((row) => omit(row, 'itemKey layer layerKind ordinal kind x y width height area isCrowd'));
      const back = itemTable!.rows.map(fieldsOf).map(({ width, height, layers, ...row }) => ({
        ...omit(row, 'annotationCount'),
        size: width === undefined ? undefined : { width, height },
        annotations: annotationsOf(row.key),
        layers: layers?.map((layer: any) => ({ ...layer, annotations: annotationsOf(row.key, layer.name) })),
      }));
      expect(back).toEqual(JSON.parse(JSON.stringify(items)));
      expect(itemTable!.footer.key_value_metadata).toContainEqual({
        key: 'labels',
        value: JSON.stringify(labels),
      });
    }),
    { numRuns: 40, seed: 6 },
  ));

test('long text starts a new row group, and bounds have plain columns', async () => {
  const shape = { kind: 'polygon', parts: [[[1, 2, 5, 2, 5, 8]]] };
  const annotations = [{ shape, text: 'a'.repeat(1 << 24) }, { shape }];
  const [, table] = await tablesOf([
    { key: 'a', name: 'a', extension: '', subset: 'train', kind: 'image', annotations },
  ]);
  expect(table!.footer.row_groups.length).toBe(2);
  expect(table!.rows[1]).toMatchObject({
    ordinal: 1n,
    kind: 'polygon',
    x: 1,
    y: 2,
    width: 4,
    height: 6,
    area: 12,
  });
});
