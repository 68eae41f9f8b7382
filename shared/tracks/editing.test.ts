import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withEdit } from '../model/edit.ts';
import { shapeBetween } from './interpolate.ts';
import { joined } from './join.ts';
import { canSplit, flagged, split, unkeyed } from './keyframes.ts';
import { objectIdOf, Scene } from './scene.ts';
import { stretchesOf } from './tracks.ts';
import { translated } from './translate.ts';

let ids = 0;
const box = (x: number) => ({ kind: 'box', x, y: 0, w: 10, h: 10 }) as const;
const key = (track: number, frame: number, x: number, more = {}): any => ({
  id: ++ids,
  labelId: 1,
  track,
  frame,
  shape: box(x),
  ...more,
});
const at = (all: any[], frame: number) => ({ scene: new Scene(all), frame, newId: () => -++ids });
const after = (annotations: any[], changes: any): any[] =>
  withEdit({ annotations, work: { comments: [] } } as any, changes).annotations;
const edited = (all: any[], frame: number, changes: any) => after(all, translated(changes, at(all, frame)));
const keyframes = (all: any[]) => new Scene(all).tracks.map(({ frames }) => frames);
const xs = (all: any[], frame: number) => new Scene(all).at(frame).map(({ shape }: any) => shape.x);
const [ONE, TWO] = [objectIdOf(1), objectIdOf(2)];
const out = { attributes: { outside: true } };

test('a new shape starts a track on its frame, and a mask stays on it', () => {
  const add = [{ id: -1, shape: box(0) }, { id: -2, shape: { kind: 'mask' } }, { id: -3 }];
  expect(
    translated({ add } as any, at([key(4, 0, 0)], 7)).add!.map(({ frame, track }) => [frame, track]),
  ).toEqual([
    [7, 5],
    [7, undefined],
    [undefined, undefined],
  ]);
});

test('moving makes a keyframe only where there is none', () => {
  const all = edited([key(1, 0, 0), key(1, 10, 100)], 5, { update: [{ id: ONE, shape: box(0) }] });
  expect([keyframes(all), xs(all, 3), xs(all, 6)]).toEqual([[[0, 5, 10]], [0], [20]]);
  expect(keyframes(edited(all, 5, { update: [{ id: ONE, shape: box(9) }] }))).toEqual([[0, 5, 10]]);
});

test('an answer holds until it was answered otherwise, and moves nothing', () => {
  const before = ['walks', 'walks', 'sits', 'walks'].map((does, i) =>
    key(1, 10 * i, 10 * i, { attributes: { does } }),
  );
  const all = edited(before, 5, { update: [{ id: ONE, attributes: { does: 'runs' } }] });
  const answers = [4, 5, 15, 20, 30].map((frame) => new Scene(all).at(frame)[0].attributes!.does);
  expect([answers, xs(all, 7)]).toEqual([['walks', 'runs', 'runs', 'sits', 'walks'], [7]]);
});

test('relabelling, locking and deleting are for the whole track', () => {
  const before = [key(1, 0, 0), key(1, 10, 0, out), key(2, 0, 0)];
  const all = edited(before, 5, {
    update: [{ id: ONE, labelId: 2, locked: true, attributes: { size: 'big' } }],
  });
  expect(all.map(({ labelId, locked, attributes }) => [labelId, locked, attributes])).toEqual([
    [2, true, { size: 'big' }],
    [2, true, { size: 'big', outside: true }],
    [1, undefined, undefined],
  ]);
  expect(edited(before, 5, { remove: [ONE] })).toEqual([before[2]]);
});

test('a track converted to a polygon is one at every keyframe', () => {
  const shape = { kind: 'polygon', parts: [[[0, 0, 9, 0, 9, 9]]] };
  const all = edited([key(1, 0, 0), key(1, 10, 0)], 5, { update: [{ id: ONE, shape }] });
  expect(all.map((each) => each.shape.kind)).toEqual(['polygon', 'polygon', 'polygon']);
});

test('a track leaves and comes back', () => {
  let all = [key(1, 0, 0), key(1, 10, 100)];
  for (const [frame, isSet] of [
    [4, true],
    [8, false],
  ] as const)
    all = after(all, flagged(new Scene(all).track(ONE)!, at(all, frame), 'outside', isSet));
  expect(stretchesOf(new Scene(all).tracks[0], 99)).toEqual([
    { first: 0, last: 3 },
    { first: 8, last: 99 },
  ]);
  expect([xs(all, 3), xs(all, 4), xs(all, 8)]).toEqual([[30], [], [40]]);
});

test('a relation outlasts the keyframes that held it', () => {
  const relations = [{ to: TWO, name: 'chases', twoWay: false }];
  let all = edited([key(1, 0, 0), key(1, 9, 0), key(2, 0, 0), key(2, 9, 0)], 5, {
    update: [{ id: ONE, relations }],
  });
  all = after(all, unkeyed(new Scene(all).tracks, at(all, 0)));
  expect([keyframes(all), new Scene(all).at(20)[0].relations]).toEqual([[[9], [9]], relations]);
});

test('splitting, and joining again, changes what no frame shows', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(100), fc.boolean()), {
    minLength: 1,
    maxLength: 6,
  });
  const shown = (all: any[]) =>
    Array.from({ length: 35 }, (_, frame) => xs(all, frame).map((x) => Math.round(x)));
  fc.assert(
    fc.property(steps, fc.nat(32), (given, frame) => {
      let reached = 0;
      const whole = given.map(([gap, x, leaves], i) =>
        key(1, (reached += gap), 60 * x, leaves && i > 0 ? out : {}),
      );
      fc.pre(canSplit(new Scene(whole).tracks[0], frame));
      const halves = after(whole, split(new Scene(whole).tracks[0], at(whole, frame)));
      const scene = new Scene(halves);
      const again = after(halves, (joined(scene, scene.tracks) as any).changes);
      expect([scene.tracks.length, new Scene(again).tracks.length]).toEqual([2, 1]);
      expect([shown(halves), shown(again)]).toEqual([shown(whole), shown(whole)]);
    }),
    { seed: 8, numRuns: 100 },
  );
});

test('tracks that are keyed on the same frames, or differ in kind, are not joined', () => {
  const refusal = (...all: any[]) => joined(new Scene(all), new Scene(all).tracks);
  expect(refusal(key(1, 0, 0), key(1, 9, 0), key(2, 5, 0))).toMatch(/both on frame 5/);
  expect(refusal(key(1, 0, 0), key(2, 5, 0, { shape: { kind: 'points', points: [1, 1] } }))).toMatch(
    /one kind/,
  );
});

test('a track of pre-labels is accepted whole, by a verdict or by a new keyframe', () => {
  const all = [key(1, 0, 5), key(1, 0, 0, { isPrelabel: true }), key(1, 10, 100, { isPrelabel: true })];
  const id = objectIdOf(1, true);
  const review = { [all[1].id]: 'accepted', [all[2].id]: 'accepted' };
  const copy = { id: -1, labelId: 1, track: 2, frame: 0, shape: box(50) };
  const first = [
    { track: 2, frame: 0, shape: box(0) },
    { track: 2, frame: 10, shape: box(100) },
  ];
  expect(translated({ add: [copy], review: { [id]: 'accepted' } }, at(all, 5))).toMatchObject({
    add: first,
    review,
  });
  expect(translated({ update: [{ id, shape: box(7) }] }, at(all, 5))).toMatchObject({
    add: [...first, { track: 2, frame: 5, shape: box(7) }],
    review,
  });
});

test('parts of a polygon move each on their own, and a keypoint never heads for nowhere', () => {
  const pair = (x: number): any => ({
    kind: 'polygon',
    parts: [0, 50].map((y) => [[x, y, x + 9, y, x + 9, y + 9]]),
  });
  expect(shapeBetween(pair(0), pair(10), 0.5)).toEqual(pair(5));
  const pose = (points: number[], visibility: number[]): any => ({ kind: 'skeleton', points, visibility });
  expect(shapeBetween(pose([10, 10, 40, 40], [2, 2]), pose([20, 20, 0, 0], [2, 0]), 0.5)).toEqual(
    pose([15, 15, 40, 40], [2, 2]),
  );
});
