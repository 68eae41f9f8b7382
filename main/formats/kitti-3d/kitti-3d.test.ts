import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointsInside } from '../../../shared/point-clouds/inside.ts';
import { block, PLAIN_CALIBRATION, rowAt, scanOf } from '../../../tests/support/clouds.ts';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';
import { cloudIn } from '../../media/cloud-measures.ts';
import { linesOf } from '../files/decode-text.ts';
import { Calibration } from './calibration.ts';

const LEANING = `P2: 700 0 600 45 0 700 170 0 0 0 1 0
R0_rect: 0.9999 0.01 -0.007 -0.01 0.9999 -0.004 0.007 0.004 1
Tr_velo_to_cam: 0.0075 -1 -0.0006 -0.004 0.015 0.0007 -0.9999 -0.076 0.9999 0.0075 0.015 -0.27
`;
const ROWS = `Car 0.25 2 -1.65 65.5 16 70 20 1.5 1.6 4 -2 1.7 10 -1.55
DontCare -1 -1 -10 50 17 59 19 -1 -1 -1 -1000 -1000 -1000 -10
`;
const street = (more = {}) =>
  tree({
    'training/velodyne/000001.bin': scanOf(block([10.3, 2, -0.9], [3, 1, 1], 3)),
    'training/calib/000001.txt': LEANING,
    'training/label_2/000001.txt': ROWS,
    ...more,
  });
const near = (numbers: number[], digits = 5) => numbers.map((each) => expect.closeTo(each, digits));

test('rows land on their points and come back to the letter, also by way of Datumaro', async () => {
  const input = await street();
  const { format, items, said } = await read(input);
  const [{ annotations, file }] = items as any;
  expect([format, said, annotations.length]).toEqual(['kitti-3d', '', 1]);
  expect(annotations[0].shape.scale).toEqual([4, 1.6, 1.5]);
  expect(pointsInside(cloudIn(file), annotations[0].shape)).toHaveLength(27);
  for (const source of [input, (await convert(input, 'datumaro')).out]) {
    const { out, losses } = await convert(source, 'kitti-3d');
    expect([losses, readText(out, 'training/label_2/000001.txt')]).toEqual([[], ROWS]);
    expect(readText(out, 'training/calib/000001.txt')).toBe(LEANING);
    expect(cloudIn(`${out}/training/velodyne/000001.bin`)).toEqual(cloudIn(file));
  }
});

test('any box goes to the lidar and back', () => {
  const calibration = new Calibration(linesOf(LEANING));
  const number = (most: number) => fc.integer({ min: -100 * most, max: 100 * most }).map((n) => n / 100);
  fc.assert(
    fc.property(fc.tuple(number(80), number(3), number(80)), number(3.14), (location, rotationY) => {
      const back = calibration.toCameraBox(
        calibration.toCuboid({ height: 2, width: 1, length: 4, location, rotationY }),
      );
      expect([...back.location, back.rotationY]).toEqual(near([...location, rotationY], 9));
    }),
    { seed: 8 },
  );
});

test('with its pictures it is the 2D dataset, unless named', async () => {
  const input = await street({ 'training/image_2/000001.png': picture(80, 60, 'png') });
  expect((await read(input)).format).toBe('kitti');
  expect((await read(input, { from: 'kitti-3d' })).items).toMatchObject([{ kind: 'point-cloud' }]);
});

test('a bad or absent calibration is reported', async () => {
  const { items, said } = await read(
    await street({ 'training/calib/000001.txt': 'R0_rect: 1 2', 'training/label_2/2.txt': ROWS }),
  );
  expect(items.map(({ annotations }) => annotations.length).sort()).toEqual([0, 1]);
  expect(said).toMatch(/skipped training\/calib\/000001.txt:1 R0_rect needs 9[^]*2.txt With no calibration/);
});

test('Nucleus gets and gives its clouds as JSON, and without a calibration KITTI gets the standard one', async () => {
  const input = await tree({
    'velodyne/a.bin': scanOf(block([9, 3, 0], [1, 1, 1], 2)),
    'label_2/a.txt': rowAt('Car', 9, 3),
  });
  const nucleus = (await convert(input, 'nucleus')).out;
  expect(filesIn(nucleus)).toContain('point_clouds/default/a.json');
  const { out } = await convert(nucleus, 'kitti-3d');
  expect(readText(out, 'default/calib/a.txt')).toContain(PLAIN_CALIBRATION);
  expect(readText(out, 'default/label_2/a.txt')).toBe(
    'Car 0 0 -1.249045 248.79 82.66 465.25 263.05 2 2 2 -3 1 9 -1.570796\n',
  );
  expect(cloudIn(`${out}/default/velodyne/a.bin`)).toEqual(cloudIn(`${input}/velodyne/a.bin`));
});

const pose = (x: number, truncation = 0) =>
  `<item><tx>${x}</tx><ty>2</ty><tz>-1.5</tz><rx>0</rx><ry>0</ry><rz>0.5</rz><occlusion>1</occlusion><truncation>${truncation}</truncation></item>`;
const tracklets = (sides: string) =>
  `<boost_serialization><tracklets><item><objectType>Van</objectType>${sides}<first_frame>1</first_frame><poses>${pose(7)}${pose(8)}${pose(9, 2)}</poses></item></tracklets></boost_serialization>`;
const drive = (sides: string, more = {}) =>
  tree({
    'tracklet_labels.xml': tracklets(sides),
    ...Object.fromEntries(
      [0, 1, 2, 3].map((n) => [`velodyne_points/data/000000000${n}.bin`, scanOf([[n, 0, 0]])]),
    ),
    ...more,
  });

test.each([
  ['raw', '<h>2</h><w>1</w><l>5</l>', {}, -0.5, [5, 1, 2], [0, 1, 1, 1]],
  [
    'raw-cvat',
    '<h>2</h><w>1</w><l>5</l>',
    { 'frame_list.txt': '0 0000000000' },
    -1.5,
    [2, 1, 5],
    [0, 1, 1, 0],
  ],
  ['raw-cvat', '<w>1</w><h>2</h><l>5</l>', {}, -1.5, [1, 2, 5], [0, 1, 1, 0]],
])('tracklets as %s with %s go both ways', async (variant, sides, more, z, scale, counts) => {
  const input = await drive(sides, more);
  const before = await read(input);
  expect([before.variant, before.items.map(({ annotations }) => annotations.length)]).toEqual([
    variant,
    counts,
  ]);
  expect(before.items[1]!.annotations).toMatchObject([
    { label: 'Van', shape: { position: [7, 2, z], scale }, attributes: { track_id: 1, occluded: 1 } },
  ]);
  const { out, losses } = await convert(input, 'kitti-3d');
  const facts = ({ items }: any) =>
    items.map(({ name, annotations, file }: any) => [name, annotations, cloudIn(file)]);
  expect([losses, facts(await read(out))]).toEqual([[], facts(before)]);
});

test('a tracklet with a bad number is named by its line', async () => {
  expect((await read(await drive('\n<h>tall</h><w>1</w><l>5</l>'))).said).toMatch(/xml:2 <h> is "tall"/);
});

// The common laws have only pictures, which this format leaves out.
test('damaged rows, calibrations and tracklets give no cuboid that is not a number', async () => {
  const files = [
    ['calib/a.txt', LEANING, { 'label_2/a.txt': ROWS }],
    ['label_2/a.txt', ROWS, { 'calib/a.txt': LEANING }],
    ['tracklet_labels.xml', tracklets('<h>2</h><w>1</w><l>5</l>'), {}],
  ] as const;
  const junk = fc.constantFrom('', '-1', '0', '1e999', '99999999999', 'x', '\n', '<a>');
  for (const [name, text, others] of files) {
    const input = await tree({ [name]: text, ...others });
    const numbers = [...text.matchAll(/-?[\d.]+/g)];
    for (const [{ index, 0: number }, put] of fc.sample(fc.tuple(fc.constantFrom(...numbers), junk), {
      seed: 8,
      numRuns: 25,
    })) {
      fs.writeFileSync(`${input}/${name}`, text.slice(0, index) + put + text.slice(index + number.length));
      const { items } = await read(input, { from: 'kitti-3d' });
      expect(
        JSON.stringify(items.flatMap(({ annotations }) => annotations.map(({ shape }) => shape))),
      ).not.toContain('null');
    }
  }
});
