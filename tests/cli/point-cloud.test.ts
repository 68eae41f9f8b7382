import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cli, json, serve } from '../support/cli.ts';
import { block, PLAIN_CALIBRATION, rowAt, scanOf } from '../support/clouds.ts';
import { tree } from '../support/files.ts';

const WANTED = 'label = Pedestrian and distance <= 70 and points > 15';
const person = (x: number, y: number, side: number) => block([x, y, 0], [1, 1, 1], side);

/** Of three pedestrians, one is too far and one too sparse. The model finds the third alone. */
async function scene() {
  const calibration = { 'calib/a.txt': PLAIN_CALIBRATION };
  const root = await tree({
    ...calibration,
    'velodyne/a.bin': scanOf([...person(10, 0, 3), ...person(80, 0, 3), ...person(20, 5, 2)]),
    'label_2/a.txt': rowAt('Pedestrian', 10, 0) + rowAt('Pedestrian', 80, 0) + rowAt('Pedestrian', 20, 5),
  });
  const run = await tree({
    ...calibration,
    'label_2/a.txt': rowAt('Pedestrian', 10, 0, '0.9') + rowAt('Pedestrian', 30, -9, '0.8'),
  });
  return { root, run };
}

const found = (root: string, query: string) => json('stats', root, '--where', query)['images count'];

test('points and distance can be queried in files that are no project', async () => {
  const { root } = await scene();
  const queries = [WANTED, 'points = 8 and distance > 20.6', 'points = 8 and distance > 20.7', 'points > 27'];
  expect(queries.map((query) => found(root, query))).toEqual([1, 1, 0, 0]);
});

test('a scenario on near, dense pedestrians follows edits and the cloud itself', async () => {
  const { root, run } = await scene();
  json('import', root, root);
  json('import', root, run, '--as', 'predictions', '--layer', 'model');
  for (const metric of ['CuboidRecall', 'CuboidPrecision'])
    json(
      'scenario',
      'add',
      root,
      metric,
      '--metric',
      metric,
      '--truth-where',
      WANTED,
      '--predictions-where',
      WANTED,
      '--at-least',
      '1',
    );
  const values = () =>
    JSON.stringify(json('test', root))
      .match(/(?<="value":)[\d.]+/g)
      ?.map(Number);
  expect(values()).toEqual([1, 1]);
  expect(found(root, 'layer = model and points = 0')).toBe(1);

  // The sparse one is stretched until it holds the far one's points too.
  const server = await serve(root);
  await expect
    .poll(async () => (await server.call('workspace.state')).project, { timeout: 30_000 })
    .toBeTruthy();
  const { id, annotations } = await server.call('items.get', { key: 'velodyne/a.bin', layerId: 1 });
  const shape = { ...annotations[2].shape, position: [50, 2, 0], scale: [64, 9, 2] };
  const update = [{ id: annotations[2].id, shape }];
  await server.call('annotations.edit', {
    token: 'stretching',
    title: 'Resize',
    itemId: id,
    layerId: 1,
    update,
  });
  await server.stop();
  expect([values(), found(root, 'points = 35')]).toEqual([[0.5, 1], 1]);

  fs.writeFileSync(`${root}/velodyne/a.bin`, scanOf([...person(10, 0, 3), ...person(30, -9, 3)]));
  expect(values()).toEqual([1, 0.5]);
  fs.rmSync(`${root}/velodyne/a.bin`);
  expect(cli('test', root)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('cloud is missing'),
  });
}, 120_000);
