import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { bucketQuery, withoutField } from '../../../shared/query/facets.ts';
import { FIELDS } from '../../../shared/query/fields.ts';
import { parseField, parseQuery } from '../../../shared/query/parse.ts';
import { aboutImages, allOf, formatQuery } from '../../../shared/query/syntax.ts';
import { HEAT_EDGES, StatisticsCounter } from '../../../shared/stats/statistics.ts';
import { rangesBetween } from '../../../shared/stats/bins.ts';
import { seeded } from '../../../tests/support/photos.ts';
import { Task } from '../../jobs/task.ts';
import { neighbourhood } from '../browsing/browse.ts';
import { countObjects } from '../browsing/crops.ts';
import { facetsOf } from '../browsing/facets.ts';
import { countItems, itemIds, itemsWhere } from './filters.ts';
import { queryableCopy } from './load-dataset.ts';
import { cellReader } from '../browsing/table.ts';
import { doubtIn, keyedFields, valuesOf } from './vocabulary.ts';

const ODD = `a"b'c\\ %_ 😀`;
const random = seeded(4);
const pick = <T>(...values: T[]) => values[Math.floor(random() * values.length)]!;
const items: any[] = Array.from({ length: 60 }, (_, i) => ({
  key: `Ünï/${i}.jpg`,
  name: String(i),
  extension: '.jpg',
  kind: 'image',
  subset: pick('train', 'val'),
  size: { width: 100, height: pick(50, 100) },
  metadata: {
    n: pick<any>(1, 2, '3', 'text', null),
    t: i * 1.5,
    code: pick('007', '7'),
    list: pick([], ['a'], ['a', 'b']),
    deep: { on: pick(true, false) },
    [ODD]: pick(ODD, 'x'),
  },
  annotations: Array.from({ length: pick(0, 1, 2, 4) }, () => ({
    label: pick('cat', 'dog', ODD),
    score: pick(undefined, 0.2, 0.9),
    attributes: pick<any>(undefined, { hid: true }, { hid: false, [ODD]: ['x', ODD] }),
    shape: { kind: 'box', x: pick(0, 25, 90), y: 0, w: pick(10, 40), h: pick(10, 40) },
  })),
}));
const labels = ['cat', 'dog', ODD].map((name) => ({ name }));
const project = queryableCopy({ labels, subsets: [], items: () => items }, '/nowhere', new Task());
afterAll(() => project.close());

const found = (query: string) => itemIds(project, { query }, 1).map((id) => id - 1);
const indexesWhere = (holds: (item: any) => boolean) => items.flatMap((item, i) => (holds(item) ? i : []));
const odd = JSON.stringify(ODD);

type Case = { text: string; holds(item: any, object: any, inside: boolean): boolean };
const ofItem = (text: string, holds: (item: any) => boolean): Case => ({ text, holds });
const ofObject = (text: string, holds: (object: any) => boolean): Case => ({
  text,
  holds: (_, object) => Boolean(object && holds(object)),
});
const passes = ({ holds }: Case, item: any) =>
  [undefined, ...item.annotations].some((object) => holds(item, object, false));

const PLAIN = [
  ofItem('subset = val', (item) => item.subset === 'val'),
  ofItem('meta.n >= 2', ({ metadata }) => metadata.n >= 2),
  ofItem('meta.n != 1', ({ metadata }) => metadata.n !== 1 && metadata.n !== null),
  ofItem('meta.n in (3, null)', ({ metadata }) => ['3', null].includes(metadata.n)),
  ofItem('meta.code = 007', ({ metadata }) => metadata.code === '007'),
  ofItem('meta.list = b', ({ metadata }) => metadata.list.includes('b')),
  ofItem('meta.deep.on = true', ({ metadata }) => metadata.deep.on),
  ofItem(`meta.${odd} contains "%_"`, ({ metadata }) => metadata[ODD] === ODD),
  ofItem('key contains "üNÏ/1"', ({ key }) => key.startsWith('Ünï/1')),
  ofItem('objects > 1', ({ annotations }) => annotations.length > 1),
  ofItem('labels != dog', ({ annotations }) => !annotations.some(({ label }: any) => label === 'dog')),
  ofObject('label in (cat)', ({ label }) => label === 'cat'),
  ofObject(`label != ${odd}`, ({ label }) => label !== ODD),
  ofObject('confidence < 0.5', ({ score }) => score < 0.5),
  ofObject('confidence = null', ({ score }) => score === undefined),
  ofObject('size not in (small)', ({ shape }) => shape.w * shape.h >= 1024),
  ofObject('attr.hid = false', ({ attributes }) => attributes?.hid === false),
  ofObject(`attr.${odd} = ${odd}`, ({ attributes }) => attributes?.[ODD] !== undefined),
];

test.each(PLAIN)('$text', (each) => {
  const expected = indexesWhere((item) => passes(each, item));
  expect(found(each.text)).toEqual(expected);
  expect(expected.length > 0 && expected.length < items.length).toBe(true);
});

test('any query finds what a plain reading of the manual does', () => {
  const among = (term: Case, item: any) =>
    item.annotations.filter((object: any) => term.holds(item, object, true));
  const { query } = fc.letrec<{ query: Case }>((tie) => ({
    query: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...PLAIN),
      fc.tuple(tie('query'), tie('query')).map(([a, b]): Case => ({
        text: `(${a.text} and ${b.text})`,
        holds: (...at) => a.holds(...at) && b.holds(...at),
      })),
      fc.tuple(tie('query'), tie('query')).map(([a, b]): Case => ({
        text: `(${a.text} or ${b.text})`,
        holds: (...at) => a.holds(...at) || b.holds(...at),
      })),
      tie('query').map((a): Case => ({
        text: `not ${a.text}`,
        holds: (item, object, inside) => !(inside ? a.holds(item, object, true) : passes(a, item)),
      })),
      tie('query').map((a): Case => ({ text: `has(${a.text})`, holds: (item) => among(a, item).length > 0 })),
      tie('query').map((a): Case => ({
        text: `count(${a.text}) = 2`,
        holds: (item) => among(a, item).length === 2,
      })),
    ),
  }));
  fc.assert(
    fc.property(query, (each) => {
      const expected = indexesWhere((item) => passes(each, item));
      expect(found(each.text), each.text).toEqual(expected);
      expect(found(formatQuery(aboutImages(parseQuery(each.text))))).toEqual(expected);
      const objects = items.flatMap((item) =>
        item.annotations.filter((object: any) => each.holds(item, object, false)),
      );
      expect(countObjects(project, { query: each.text }, 1)).toBe(objects.length);
    }),
    { numRuns: 400 },
  );
});

test.each([
  'label = cat',
  'subset = val',
  'meta.n >= 2',
  'key = x',
  'external_id = x',
  'area > 5',
  'confidence > 0.5',
  'status = done',
  'tag = cat',
  'size = small',
])('%s is answered from an index', (query) => {
  const { text, values } = itemsWhere(project, { query }, 1);
  const plan = project
    .all<any>(`EXPLAIN QUERY PLAN SELECT id FROM items WHERE ${text}`, ...values)
    .map(({ detail }) => detail);
  expect(plan.filter((step) => step.startsWith('SCAN'))).toEqual([]);
});

test('a facet’s count is what a click on it shows', () => {
  const query = 'subset = val and label = dog and meta.t > 10';
  const fields = [
    'label',
    'subset',
    'size',
    'confidence',
    'meta.t',
    'meta.n',
    'meta.code',
    'meta.list',
    'attr.hid',
    `attr.${odd}`,
  ].map(parseField);
  facetsOf(project, { query }, fields, 1).forEach(({ buckets }, index) => {
    const field = fields[index]!;
    expect(buckets.length).toBeGreaterThan(0);
    for (const bucket of buckets) {
      const clicked = {
        query: formatQuery(allOf(withoutField(parseQuery(query), field), bucketQuery(field, bucket))),
      };
      expect(
        (FIELDS[field.name].of === 'item' ? countItems : countObjects)(project, clicked, 1),
        clicked.query,
      ).toBe(bucket.count);
    }
  });
});

test('a chart’s count is what a click on it shows', () => {
  const counter = new StatisticsCounter();
  items.forEach((item) => counter.add(item));
  const { areas, aspects, objectsPerImage, positions, together } = counter.result(labels);
  const queryFor = (name: any, bin: object) => formatQuery(bucketQuery({ name }, bin));
  for (const bin of areas) expect(countObjects(project, { query: queryFor('area', bin) }, 1)).toBe(bin.count);
  for (const bin of aspects)
    expect(countObjects(project, { query: queryFor('aspect', bin) }, 1)).toBe(bin.count);
  for (const bin of objectsPerImage) expect(found(queryFor('objects', bin)).length).toBe(bin.count);
  const cells = rangesBetween(HEAT_EDGES);
  expect(
    cells.map((y) =>
      cells.map((x) => countObjects(project, { query: `${queryFor('cx', x)} and ${queryFor('cy', y)}` }, 1)),
    ),
  ).toEqual(positions);
  const [a, b] = together.labels.map((name) => JSON.stringify(name));
  expect(found(`labels = ${a} and labels = ${b}`).length).toBe(together.counts[0]![1]);
});

test('the editor walks a sorted set in the order of the grid, with empty values last', () => {
  const filter = { query: 'objects > 0', sort: '-confidence' };
  const ids = itemIds(project, filter, 1);
  const best = (id: number) => Math.max(...items[id - 1].annotations.map(({ score }: any) => score ?? -1));
  expect(ids.map(best)).toEqual(ids.map(best).sort((a, b) => b - a));
  const { index, before, after } = neighbourhood(project, ids[5]!, filter, 1, 2);
  expect([index, ...[...before, ...after].map(({ id }) => id)]).toEqual([5, ids[3], ids[4], ids[6], ids[7]]);
});

test('columns have types, and cells their values', () => {
  const types = Object.fromEntries(keyedFields(project).map(({ field, type }) => [field.key, type]));
  expect(types).toMatchObject({ t: 'number', n: 'text', list: 'list', 'deep.on': 'boolean', hid: 'boolean' });
  const index = items.findIndex(({ metadata }) => metadata.list.length === 2);
  expect(cellReader(project, ['meta.t', 'meta.list', 'meta.none', 'width'], 1)(index + 1)).toEqual([
    index * 1.5,
    ['a', 'b'],
    null,
    100,
  ]);
});

test('a name that the project lacks is doubted, and completed', () => {
  expect(doubtIn(project, 'label in (cat, dgo)', 1)).toEqual({
    from: 15,
    to: 18,
    message: 'There is no label dgo. Did you mean dog?',
  });
  expect(doubtIn(project, 'meta.coed = 1', 1)?.message).toBe(
    'No image has meta.coed. Did you mean meta.code?',
  );
  expect(doubtIn(project, 'label = cat and meta.n = 3 and attr.hid = true', 1)).toBeUndefined();
  expect(valuesOf(project, { name: 'meta', key: 'n' }, 1, 'T')).toEqual(['text']);
});

test('a file’s statuses are found, and a 3D cuboid has no size', () => {
  const cuboid = { kind: 'cuboid-3d', position: [0, 0, 0], size: [1, 1, 1], rotation: [0, 0, 0] };
  const own = [
    { ...items[0], status: 'skipped', annotations: [{ shape: cuboid }] },
    { ...items[1], annotations: [{ shape: { kind: 'box', x: 0, y: 0, w: 0, h: 5 } }] },
  ];
  const copy = queryableCopy({ labels, subsets: [], items: () => own }, '/nowhere', new Task());
  const answers = ['status = skipped', 'size = small', 'size = null'].map((query) =>
    itemIds(copy, { query }, 1),
  );
  copy.close();
  expect(answers).toEqual([[1], [2], [1]]);
});
