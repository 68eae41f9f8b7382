import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Annotation } from '../model/dataset.ts';
import { toMask } from '../shapes/regions.ts';
import { metricFrom } from './catalogue.ts';
import { overItems, rolledUp } from './labelbox/uploaded.ts';
import { aggregated } from './metric.ts';

const box = (label: string, x: number, w = 10, more = {}): Annotation => ({
  label,
  shape: { kind: 'box', x, y: 0, w, h: 10 },
  ...more,
});
const mask = (label: string, x: number, w: number): Annotation => ({
  label,
  shape: toMask(box(label, x, w).shape!, { width: 40, height: 10 }),
});

function score(name: string, args: any, ...items: [Annotation[], Annotation[]][]) {
  const metric = metricFrom({ metric: name, args });
  return aggregated(
    metric,
    items.map(([truth, predictions]) =>
      metric.evaluate({ key: 'a.jpg', referenceId: 'a', truth, predictions }),
    ),
  );
}

test('polygons are matched for the greatest total overlap, where greed would lose one', () => {
  expect(
    score('PolygonRecall', { iou_threshold: 0.3 }, [
      [box('a', 0), box('a', 5)],
      [box('a', 1), box('a', -4)],
    ]),
  ).toBe(1);
});

test('items are weighed by their objects, and one with no prediction counts', () => {
  expect(
    score(
      'PolygonIOU',
      {},
      [[box('a', 0)], [box('a', 0, 5)]],
      [[box('a', 0), box('a', 20), box('a', 40)], []],
    ),
  ).toBeCloseTo(0.5 / 4, 12);
});

test('cuboids overlap by volume, or from above', () => {
  const cuboid = (z: number): Annotation => ({
    label: 'car',
    shape: { kind: 'cuboid-3d', position: [0, 0, z], scale: [4, 2, 2], rotation: [0, 0, 0.3] },
  });
  expect([{}, { iou_2d: true }].map((args) => score('CuboidIOU', args, [[cuboid(0)], [cuboid(1)]]))).toEqual([
    expect.closeTo(1 / 3, 9),
    expect.closeTo(1, 9),
  ]);
});

test.each([
  ['macro', (0.8 + 2 / 3) / 2],
  ['weighted', (3 * 0.8 + 2 / 3) / 4],
  ['micro', 0.75],
  ['samples', 0.75],
  ['binary', 2 / 3],
])('F1 of categories, %s', (f1_method, expected) => {
  const items = ['no no', 'no no', 'no yes', 'yes yes'].map(
    (pair) => pair.split(' ').map((label) => [{ label }]) as any,
  );
  expect(score('CategorizationF1', { f1_method }, ...items)).toBeCloseTo(expected, 12);
});

test('masks are compared by label, also with boxes that are painted or pieces that are traced', () => {
  const predicted = [mask('road', 0, 15), mask('sky', 20, 10)];
  expect(score('SegmentationIOU', {}, [[mask('road', 0, 20), mask('sky', 20, 10)], predicted])).toBeCloseTo(
    0.875,
    12,
  );
  expect(
    score('SegmentationFWAVACC', {}, [[mask('road', 0, 20), mask('sky', 20, 10)], predicted]),
  ).toBeCloseTo(2.5 / 3, 12);
  expect(score('SegmentationToPolyRecall', {}, [[box('road', 0, 20)], predicted])).toBeCloseTo(0.75, 12);
  expect(
    score('SegmentationToPolyPrecision', { mode: 'polygons_from_mask' }, [[box('road', 0, 20)], predicted]),
  ).toBeCloseTo(0.5, 12);
});

test('a filter on a missing key is an error unless that is allowed, and a polygon has no width', () => {
  const outline: Annotation = { label: 'a', shape: { kind: 'polygon', parts: [[[50, 0, 90, 0, 90, 40]]] } };
  const recall = (annotation_filters: any) =>
    score('PolygonRecall', { annotation_filters }, [[box('a', 0), outline], [box('a', 0)]]);
  const wide = { type: 'field', key: 'width', op: '>', value: 5 };
  expect(() => recall([wide])).toThrow(/a\.jpg.*"width".*allow_missing/);
  expect([recall([{ ...wide, allow_missing: true }]), recall('w > 5')]).toEqual([1, 0.5]);
});

test('a query filters objects as its logic says', () => {
  const objects = [1, 2, 3].flatMap((w) => ['a', 'b'].map((label) => ({ label, w })));
  const { query } = fc.letrec<any>((tie) => ({
    query: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom<any>(
        ['label = a', (o: any) => o.label === 'a'],
        ['w < 2', (o: any) => o.w < 2],
        ['w in (1, 3)', (o: any) => o.w !== 2],
      ),
      tie('query').map(([text, holds]: any) => [`not (${text})`, (o: any) => !holds(o)]),
      fc
        .tuple(tie('query'), tie('query'), fc.boolean())
        .map(([a, b, isAnd]: any) => [
          `(${a[0]}) ${isAnd ? 'and' : 'or'} (${b[0]})`,
          (o: any) => (isAnd ? a[1](o) && b[1](o) : a[1](o) || b[1](o)),
        ]),
    ),
  }));
  fc.assert(
    fc.property(query!, ([text, holds]: any) => {
      const kept = objects.map(
        ({ label, w }) =>
          score('PolygonRecall', { annotation_filters: text }, [[box(label, 0, w)], [box(label, 0, w)]]) ===
          1,
      );
      expect(kept).toEqual(objects.map(holds));
    }),
  );
});

test('a slip in a name or an argument is named', () => {
  expect(() => metricFrom({ metric: 'PolygonIOu' })).toThrow('Did you mean PolygonIOU?');
  expect(() => metricFrom({ metric: 'PolygonIOU', args: { iou: 0.5 } })).toThrow(
    'There is no argument "iou"',
  );
});

test('Labelbox’s mean IoU is over features, and its hits lie strictly above the threshold', () => {
  const item: any = [[box('a', 0), box('b', 20)], [box('a', 0, 5)]];
  expect([
    score('LabelboxMeanIOU', {}, item),
    score('LabelboxRecall', {}, item),
    score('LabelboxRecall', { iou_threshold: 0.49 }, item),
  ]).toEqual([0.25, 0, 0.5]);
});

test('uploaded metrics roll up, unless the parent was given', () => {
  const at = (feature: string, subclass: string, value: number): any => ({
    name: 'm',
    feature,
    subclass,
    value,
    aggregation: 'ARITHMETIC_MEAN',
  });
  const first = rolledUp([
    at('cat', 'tabby', 0.2),
    at('cat', 'black', 0.4),
    at('dog', 'pug', 0),
    at('dog', '', 0.9),
  ]);
  const whole = (all: any[]) => all.find(({ feature }) => feature === '').value;
  expect(whole(first)).toBeCloseTo(0.6, 12);
  expect(whole(overItems([first, rolledUp([at('', '', 1)])]))).toBeCloseTo(0.8, 12);
});

test('finding an object that COCO’s filter leaves out is no false alarm', () => {
  const both = [box('a', 20, 30), box('a', 0)];
  expect(score('CocoAP', { annotation_filters: 'w < 20' }, [both, both])).toBeCloseTo(1, 12);
});

test.each([
  ['CocoAP', box('a', 0)],
  ['VocAP', box('a', 0)],
  ['PolygonRecall', box('a', 0)],
  ['LabelboxRecall', box('a', 0)],
  ['LabelboxMeanIOU', mask('a', 0, 10)],
])('in %s, a shape is found only on its own page or frame', (name, object) => {
  const foundOn = (frame: number) => score(name, {}, [[{ ...object, frame: 2 }], [{ ...object, frame }]]);
  expect(foundOn(2)).toBeCloseTo(1);
  expect(foundOn(3)).toBe(0);
});

test('the masks of each frame are painted apart', () => {
  const masks = (...xs: number[]) => xs.map((x, frame) => ({ ...mask('a', x, 10), frame }));
  expect(score('SegmentationIOU', {}, [masks(0, 20), masks(20, 0)])).toBe(0);
});
