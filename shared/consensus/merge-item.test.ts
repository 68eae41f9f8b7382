import { expect, test } from 'vitest';
import type { Annotation } from '../model/dataset.ts';
import { mergeItem, USUAL_CONSENSUS } from './merge-item.ts';

const keyframe = (track: number, frame: number, x: number): Annotation => ({
  label: 'car',
  shape: { kind: 'box', x, y: 0, w: 10, h: 10 },
  frame,
  track,
});

/** Each merged keyframe as `track frame x`. */
const merged = (...sources: Annotation[][]) =>
  mergeItem(sources, ['first', 'second'], USUAL_CONSENSUS)
    .merged.map((each: any) => `${each.track} ${each.frame} ${each.shape.x}`)
    .sort();

test('tracks that share a keyframe become one, however each person numbered them', () => {
  expect(
    merged(
      [keyframe(0, 0, 0), keyframe(1, 0, 100)],
      [keyframe(1, 0, 0), keyframe(1, 9, 5), keyframe(0, 0, 100), keyframe(0, 9, 105)],
    ),
  ).toEqual(['0 0 0', '0 9 5', '1 0 100', '1 9 105']);
});

test('two people’s tracks of different objects stay apart, though they have one number', () => {
  expect(merged([keyframe(4, 0, 0)], [keyframe(4, 5, 100)])).toEqual(['4 0 0', '5 5 100']);
});
