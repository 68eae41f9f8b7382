import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Annotation } from '../../model/dataset.ts';
import { Analysis } from './analysis.ts';
import { forAnalysis, matchSample } from './as-metric.ts';
import { pairedBootstrap } from './bootstrap.ts';
import { Evaluation } from './evaluation.ts';
import { highestFirst } from './ranking.ts';

type Sides = { truth: Annotation[]; predictions: Annotation[] };

const box = (label: number, x: number, score?: number, more = {}): Annotation => ({
  label: String(label),
  shape: { kind: 'box', x, y: 0, w: 40, h: 40 },
  score,
  ...more,
});
const matched = (sides: Sides) => matchSample(sides, ({ label }) => Number(label), forAnalysis('bbox'));
const evaluated = (...items: Sides[]) => new Evaluation('bbox', 2, items.map(matched));

const someBox = fc.tuple(fc.nat(1), fc.nat(80), fc.nat(20));
const someItem = fc.record({
  truth: fc.array(
    someBox.map(([label, x]) => box(label, x)),
    { maxLength: 4 },
  ),
  predictions: fc.array(
    someBox.map(([label, x, score]) => box(label, x, score / 20)),
    { maxLength: 6 },
  ),
});
const someItems = fc.array(someItem, { minLength: 1, maxLength: 6 });

test('AP by hand: a hit, a false alarm and a hit, of three objects', () => {
  const run = evaluated({
    truth: [box(0, 0), box(0, 100), box(0, 200)],
    predictions: [box(0, 0, 0.9), box(0, 300, 0.8), box(0, 100, 0.7)],
  });
  expect(run.coco().stats[0]).toBeCloseTo((34 + 33 * (2 / 3)) / 101, 12);
  expect(run.voc().allPoints).toEqual([expect.closeTo((1 + 2 / 3) / 3, 12), null]);
  expect(run.voc().elevenPoints[0]).toBeCloseTo((4 + 3 * (2 / 3)) / 11, 12);
});

test('VOC ignores a difficult object and whatever hits it, and COCO does not', () => {
  const hard = { attributes: { difficult: true } };
  const run = evaluated({
    truth: [box(0, 0), box(0, 100, undefined, hard), box(0, 200, undefined, hard)],
    predictions: [box(0, 100, 0.9), box(0, 0, 0.8)],
  });
  expect(run.voc().allPoints[0]).toBeCloseTo(1, 12);
  expect(run.coco().stats[0]).toBeCloseTo(67 / 101, 12);
});

test('each kind of error is told from the others, and has its cell', () => {
  const truth = [0, 100, 200, 300, 400].map((x) => box(0, x));
  const predictions = [
    box(0, 0, 0.5),
    box(0, 1, 0.4),
    box(1, 100, 0.9),
    box(0, 225, 0.9),
    box(1, 325, 0.9),
    box(0, 900, 0.9),
  ];
  const analysis = new Analysis(evaluated({ truth, predictions }), 0.5);
  const { errors, ap } = analysis.diagnose();
  expect(Object.fromEntries(errors.map(({ type, count }) => [type, count]))).toEqual({
    class: 1,
    location: 1,
    both: 1,
    duplicate: 1,
    background: 1,
    missed: 2,
  });
  expect(ap).toBeCloseTo(21 / 3 / 101, 12);
  expect(errors.find(({ type }) => type === 'background')?.gain).toBeCloseTo(21 / 2 / 101 - ap, 12);
  const cells = analysis
    .confusion(0.45)
    .map(({ truth: t, predicted, count }) => `${t} ${predicted} ${count}`);
  expect(cells.sort()).toEqual(['-1 0 2', '-1 1 1', '0 -1 3', '0 0 1', '0 1 1']);
});

test('replacing an item gives what a fresh evaluation gives', () => {
  fc.assert(
    fc.property(someItems, someItem, (items, { truth }) => {
      const run = evaluated(...items);
      run.coco();
      const edited = items.with(0, { ...items[0]!, truth });
      expect(run.replace(0, matched(edited[0]!))).toBe(true);
      expect(run.coco()).toEqual(evaluated(...edited).coco());
    }),
  );
});

test('weights of 0 and 1 score a slice as if it stood alone', () => {
  fc.assert(
    fc.property(someItems, (items) => {
      const weights = items.map((_, i) => i % 2);
      expect(evaluated(...items).coco(weights)).toEqual(
        evaluated(...items.filter((_, i) => weights[i])).coco(),
      );
    }),
  );
});

test('the confusion matrix holds every truth and every sure prediction once', () => {
  fc.assert(
    fc.property(someItems, (items) => {
      const cells = new Analysis(evaluated(...items), 0.5).confusion(0.5);
      const total = (side: 'truth' | 'predicted') =>
        cells.reduce((sum, cell) => sum + (cell[side] < 0 ? 0 : cell.count), 0);
      expect(total('truth')).toBe(items.flatMap(({ truth }) => truth).length);
      expect(total('predicted')).toBe(
        items.flatMap(({ predictions }) => predictions).filter(({ score }) => score! >= 0.5).length,
      );
    }),
  );
});

test('the ranking is a stable sort', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 0.5))), (scores) => {
      const sorted = [...scores.keys()].sort(
        (a, b) => Number(scores[a]! < scores[b]!) - Number(scores[a]! > scores[b]!),
      );
      expect([...highestFirst(Float64Array.from(scores))]).toEqual(sorted);
    }),
  );
});

test('a difference on most images is real, and one on a single image is not', () => {
  const failingOn = (count: number) =>
    evaluated(
      ...Array.from({ length: 30 }, (_, i) => ({
        truth: [box(0, 0)],
        predictions: [box(0, i < count ? 500 : 0, 0.9)],
      })),
    );
  const interval = (count: number) => {
    const draws = pairedBootstrap(failingOn(0), failingOn(count));
    for (;;) {
      const { done, value } = draws.next();
      if (done) return value;
    }
  };
  expect([interval(20)?.isReal, interval(1)?.isReal]).toEqual([true, false]);
});
