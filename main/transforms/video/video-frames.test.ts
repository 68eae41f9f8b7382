import { expect, test } from 'vitest';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { joinFrames } from '../../formats/common/sequences/join-frames.ts';
import { Task } from '../../jobs/task.ts';
import { applySteps } from '../index.ts';

const box = (x: number) => ({ kind: 'box', x, y: 0, w: 5, h: 5 }) as const;

async function framesOf(annotations: Annotation[], options = {}) {
  const video: Item = { key: 'v', name: 'v', extension: '.mp4', subset: 'a', kind: 'video', annotations };
  const dataset = { labels: [], subsets: [], items: () => [video] };
  return [...(await applySteps(dataset, [{ transform: 'video_to_frames', options }], new Task())).items()];
}

test('tags, single shapes and links go to the frames that they are on', async () => {
  const frames = await framesOf([
    { label: 'day' },
    { label: 'rain', frame: 2, lastFrame: 3 },
    { label: 'car', shape: box(0), frame: 3, track: 7 },
    { label: 'car', shape: box(4), frame: 5, track: 7, attributes: { outside: true } },
    { label: 'sign', shape: box(9), frame: 4, relations: [{ to: 3, name: 'near', twoWay: false }] },
  ]);
  expect(frames.map(({ name, annotations }) => `${name} ${annotations.map(({ label }) => label)}`)).toEqual([
    'v_000002 day,rain',
    'v_000003 day,rain,car',
    'v_000004 day,car,sign',
  ]);
  expect(frames[2].annotations.slice(1)).toMatchObject([
    { shape: box(2), attributes: { track_id: 7 } },
    { relations: [{ to: 1 }] },
  ]);
});

test('a frame number cannot make it loop without end', async () => {
  await expect(framesOf([{ label: 'a', frame: 0, lastFrame: 1e12 }])).rejects.toThrow(
    /v: It has an annotation/,
  );
});

test('joining frames into keyframes moves no box, even along a slow curve', async () => {
  const xs = Array.from({ length: 200 }, (_, i) => (i < 100 ? i : 100 + 0.0004 * (i - 100) ** 2));
  const keyframes = joinFrames(
    xs.map((x, frame) => [frame, [{ shape: box(x), attributes: { track_id: 1 } }]]),
  );
  expect(keyframes.slice(0, 2).map(({ frame }) => frame)).toEqual([0, 100]);
  const back = (await framesOf(keyframes)).map(({ annotations: [{ shape }] }) => (shape as any).x);
  expect(back).toEqual(xs.map((x) => expect.closeTo(x, 2)));
});
