import { expect, test } from 'vitest';
import type { Annotation } from '../../model/dataset.ts';
import { doubtsAmong } from './doubts.ts';
import { evidenceOn } from './evidence.ts';

const box = (label: string, x: number, score?: number): Annotation => ({
  label,
  shape: { kind: 'box', x, y: 0, w: 40, h: 40 },
  score,
});
const RIGHT = [box('cat', 0), box('dog', 100)];

/** Thirty images that a model gets right, of which the first few have these labels instead. */
function doubts(truths: Annotation[][], scale = 1) {
  const predictionsOn = (i: number) => RIGHT.map((each) => ({ ...each, score: scale * (0.9 - i / 100) }));
  const all = Array.from({ length: 30 }, (_, i) => evidenceOn(truths[i] ?? RIGHT, predictionsOn(i)));
  return doubtsAmong(all).map(({ index, kind, score }) => ({ found: `${index} ${kind}`, score }));
}

const PLANTED = [
  [box('cat', 0), box('cat', 100)],
  [box('cat', 0)],
  [box('cat', 20), box('dog', 100)],
  [...RIGHT, box('dog', 300)],
];

test('each planted error is found as what it is, and right labels are left alone', () => {
  expect(
    doubts(PLANTED)
      .map(({ found }) => found)
      .sort(),
  ).toEqual(['0 wrong-label', '1 missing-label', '2 bad-box', '3 spurious-label']);
  expect(doubts([])).toEqual([]);
});

test('a model whose scores stay low finds the same', () => {
  expect(doubts(PLANTED, 0.2)).toEqual(doubts(PLANTED));
});

test('a class that the model never knew is not called spurious', () => {
  expect(doubts(Array.from({ length: 30 }, () => [...RIGHT, box('fox', 300)]))).toEqual([]);
});

test('a classifier’s first choice is held against the tag', () => {
  const guess = (first: string, second: string) => [
    { label: first, score: 0.8 },
    { label: second, score: 0.1 },
  ];
  const all = Array.from({ length: 20 }, (_, i) =>
    evidenceOn<Annotation>(
      [{ label: i % 2 || i === 4 ? 'dog' : 'cat' }],
      i % 2 ? guess('dog', 'cat') : guess('cat', 'dog'),
    ),
  );
  expect(doubtsAmong(all).map(({ index, kind, prediction }) => [index, kind, prediction?.label])).toEqual([
    [4, 'wrong-label', 'cat'],
  ]);
});

test('a prediction on another page does not contradict a label', () => {
  const shape = { kind: 'box', x: 0, y: 0, w: 10, h: 10 } as const;
  const { conflicts } = evidenceOn(
    [{ label: 'title', shape, frame: 0 }],
    [{ label: 'table', shape, frame: 1 }],
  );
  expect(conflicts.map(({ kind }) => kind)).toEqual(['spurious-label', 'missing-label']);
});
