import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import { Task } from '../../jobs/task.ts';
import { openInput } from '../../operations/open-input.ts';
import { shapeBetween } from '../../../shared/tracks/interpolate.ts';

const file = (meta: string, body: string) =>
  `<annotations><version>1.1</version><meta>${meta}</meta>\n${body}</annotations>`;
const video = (stop: number, more = '') =>
  `<task><mode>interpolation</mode><size>${stop + 1}</size><start_frame>0</start_frame><stop_frame>${stop}</stop_frame>${more}<original_size><width>80</width><height>60</height></original_size></task>`;
const box = (frame: number, x: number, keyframe = 1, outside = 0) =>
  `<box frame="${frame}" keyframe="${keyframe}" outside="${outside}" occluded="0" xtl="${x}" ytl="0" xbr="${x + 5}" ybr="5"/>`;
const car = (...boxes: string[]) => `<track id="7" label="car">${boxes.join('')}</track>`;
const exported = async (input: string, name = 'annotations.xml') =>
  readText((await convert(input, 'cvat')).out, name);

test('masks go row by row, cuboids round their upright edges, and bad shapes are reported', async () => {
  const cuboid =
    'xtl1="0" ytl1="2" xbl1="0" ybl1="6" xtr1="4" ytr1="2" xbr1="4" ybr1="6" xtl2="5" ytl2="1" xbl2="5" ybl2="5" xtr2="1" ytr2="1" xbr2="1" ybr2="5"';
  const input = await tree({
    'annotations.xml': file(
      '',
      `<image id="0" name="a.jpg" width="4" height="3">
      <mask label="m" rle="0, 3, 1" left="1" top="1" width="2" height="2"/><cuboid label="c" ${cuboid}/>
      <polygon label="p" points="1,2;3"/></image>`,
    ),
  });
  const { items, said } = await read(input);
  expect(items[0]!.annotations.map(({ shape }) => shape)).toEqual([
    { kind: 'mask', width: 4, height: 3, runs: [4, 2, 1, 1, 4] },
    { kind: 'cuboid', points: [0, 2, 4, 2, 4, 6, 0, 6, 1, 1, 5, 1, 5, 5, 1, 5] },
  ]);
  expect(said).toMatch(/skipped annotations.xml:4 "points" is "1,2;3"/);
  expect(await exported(input)).toContain('rle="0, 3, 1" left="1" top="1" width="2" height="2"');
});

test('definitions become questions, and every attribute that is used is declared', async () => {
  const define = (name: string, type: string, preset: string, values: string) =>
    `<attribute><name>${name}</name><input_type>${type}</input_type><default_value>${preset}</default_value><values>${values}</values></attribute>`;
  const labels = `<label><name>car</name><color>#FF0000</color><type>rectangle</type><attributes>
    ${define('make', 'select', '__undefined__', '__undefined__\nVW\nBMW')}${define('parked', 'checkbox', 'true', 'true')}</attributes></label>`;
  const input = await tree({
    'annotations.xml': file(
      `<job><labels>${labels}</labels></job>`,
      `<image id="0" name="a.jpg"><box label="car" xtl="1" ytl="1" xbr="2" ybr="2">
      <attribute name="make">Fiat</attribute><attribute name="speed">130</attribute></box></image>`,
    ),
  });
  const dataset = await openInput(input, {}, new Task(), async (opened) => opened.dataset);
  expect(dataset.labels).toMatchObject([{ color: '#ff0000', allowedKinds: ['box', 'rotated-box'] }]);
  expect(dataset.questions!.map(({ definition }) => definition.options.map(({ name }) => name))).toEqual([
    ['VW', 'BMW'],
    ['true', 'false'],
  ]);
  expect(await exported(input)).toMatch(
    /<type>rectangle<[^]*<values>__undefined__\nVW\nBMW\nFiat<[^]*checkbox<.*\s*<default_value>true<[^]*speed[^]*<values>0\n130\n1</,
  );
});

test('tracks are interpolated, leave, come back and stay to the end', async () => {
  const input = await tree({
    'annotations.xml': file(video(5), car(box(0, 0), box(2, 10, 1, 1), box(4, 30))),
  });
  const frames = [['car 0 0 5 5'], ['car 5 0 5 5'], [], [], ['car 30 0 5 5'], ['car 30 0 5 5']];
  expect(Object.values(await objectsIn(input))).toEqual(frames);
  expect(Object.values(await objectsIn((await convert(input, 'cvat')).out))).toEqual(frames);
});

test('a turn takes the short way, and outlines may differ in their vertices', () => {
  const turned = (angle: number) => ({ kind: 'rotated-box' as const, x: 0, y: 0, w: 2, h: 2, angle });
  expect(shapeBetween(turned(350), turned(30), 0.5)).toEqual(turned(10));
  const line = (...points: number[]) => ({ kind: 'polyline' as const, points });
  expect(shapeBetween(line(0, 0, 10, 0), line(0, 10, 8, 10, 10, 10), 0.5)).toEqual(line(0, 5, 9, 5, 10, 5));
});

test('a shape that interpolation would not give becomes a keyframe', async () => {
  const keyframes = async (x: number) => {
    const input = await tree({ 'annotations.xml': file(video(2), car(box(0, 0), box(1, x, 0), box(2, 10))) });
    return (await exported(input)).match(/(?<=keyframe=")\d/g)!.join('');
  };
  expect([await keyframes(5), await keyframes(8)]).toEqual(['101', '111']);
});

test('a project numbers frames on through the tasks of a subset', async () => {
  const tasks = [1, 2].map((id) => video(1, `<id>${id}</id><subset>Train</subset>`)).join('');
  const input = await tree({
    'annotations.xml': file(
      `<project><tasks>${tasks}</tasks></project>`,
      `<track id="0" label="car" task_id="1" subset="Train">${box(1, 0)}</track>`,
    ),
    ...Object.fromEntries(
      [0, 1, 2, 3].map((n) => [`images/Train/frame_00000${n}.PNG`, picture(80, 60, 'png')]),
    ),
  });
  expect(
    (await read(input)).items.map((item) => `${item.subset} ${item.frame} ${item.annotations.length}`),
  ).toEqual(['Train 0 0', 'Train 1 1', 'Train 2 0', 'Train 3 0']);
});

test('with its video and no frames, a task is one item with keyframes', async () => {
  const body = `${car(box(0, 0), box(1, 5, 0), box(2, 10, 1, 1))}<image id="4" name="frame_000004"><tag label="rain"/></image>`;
  const input = await tree({
    'annotations.xml': file(`${video(9)}<source>street.mp4</source>`, body),
    'street.mp4': 'video',
  });
  const { out } = await convert(input, 'cvat');
  expect(filesIn(out)).toEqual(['videos/default/street.mp4', 'videos/default/street.xml']);
  for (const folder of [input, out])
    expect((await read(folder)).items).toMatchObject([
      {
        name: 'street',
        kind: 'video',
        file: expect.stringMatching(/street.mp4$/),
        annotations: [
          { frame: 0, track: 7 },
          { frame: 2, track: 7, attributes: { outside: true } },
          { frame: 4, label: 'rain' },
        ],
      },
    ]);
});

test('a frame count does not make it loop without bound', async () => {
  const { items, said } = await read(await tree({ 'annotations.xml': file(video(1e12), car(box(3, 0))) }));
  expect([items.length, said]).toEqual([1, expect.stringMatching(/skipped .* over 500,000 frames/)]);
});
