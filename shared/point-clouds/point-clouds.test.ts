import fc from 'fast-check';
import { expect, test } from 'vitest';
import { block, scanOf } from '../../tests/support/clouds.ts';
import { BadCloud } from './cloud.ts';
import { CLOUD_WRITERS, readCloud } from './encodings.ts';
import { fittedInHeight, pointsInside } from './inside.ts';
import { unpackLzf } from './lzf.ts';

const coordinate = fc.integer({ min: -4000, max: 4000 }).map((n) => n / 8);
const rows = fc.array(fc.tuple(coordinate, coordinate, coordinate, fc.nat(255), fc.nat(0xffffff)), {
  minLength: 1,
  maxLength: 12,
});
const packed = (type: string, value: number) => {
  const bytes = Buffer.alloc(8);
  return bytes.subarray(0, (bytes as any)[`write${type}`](value));
};
const join = (head: string, parts: Buffer[]) => Buffer.concat([Buffer.from(head), ...parts]);
const channels = (color: number) => [color >> 16, (color >> 8) & 255, color & 255];

const pcd = (count: number, data: string) =>
  `# c\r\nFIELDS x y _ z intensity rgb\nSIZE 4 8 1 4 2 4\nTYPE F F U F U F\nCOUNT 1 1 2 1 1 1\nPOINTS ${count}\nDATA ${data}\n`;
const pcdFields = ([x, y, z, i, color]: number[]) =>
  Object.entries({ FloatLE: x, DoubleLE: y, Int16LE: 0, 'FloatLE ': z, UInt16LE: i, UInt32LE: color }).map(
    ([type, value]) => packed(type.trim(), value!),
  );
const ply = (count: number, format: string) =>
  `ply\nformat ${format} 1.0\nelement face 1\nproperty list uchar uchar ids\nelement vertex ${count}\n${['float x', 'float y', 'double z', 'uchar intensity', 'uchar red', 'uchar green', 'uchar blue'].map((each) => `property ${each}\n`).join('')}end_header\n`;
const binaryPly = (end: string, name: string) => (all: number[][]) =>
  join(ply(all.length, name), [
    Buffer.of(2, 7, 7),
    ...all.flatMap(([x, y, z, i, color]) => [
      packed(`Float${end}`, x!),
      packed(`Float${end}`, y!),
      packed(`Double${end}`, z!),
      Buffer.of(i!, ...channels(color!)),
    ]),
  ]);

const FILES: Record<string, (all: number[][]) => Buffer> = {
  'ascii.pcd': (all) =>
    Buffer.from(
      pcd(all.length + 1, 'ascii') +
        all
          .map(([x, y, z, i, c]) => `${x} ${y} 0 0 ${z} ${i} ${packed('UInt32LE', c!).readFloatLE()}\n`)
          .join('') +
        'nan nan 0 0 nan 0 0',
    ),
  'binary.pcd': (all) => join(pcd(all.length, 'binary'), all.flatMap(pcdFields)),
  'compressed.pcd': (all) => {
    const parts = [0, 1, 2, 3, 4, 5].flatMap((field) => all.map((row) => pcdFields(row)[field]!));
    const runs = Buffer.concat(parts.flatMap((part) => [Buffer.of(part.length - 1), part]));
    const sizes = [runs.length, Buffer.concat(parts).length].map((size) => packed('UInt32LE', size));
    return join(pcd(all.length, 'binary_compressed'), [...sizes, runs]);
  },
  'ascii.ply': (all) =>
    Buffer.from(
      `${ply(all.length, 'ascii')}2 7 7\n${all.map((row) => [...row.slice(0, 4), ...channels(row[4]!)].join(' ')).join('\r\n')}`,
    ),
  'little.ply': binaryPly('LE', 'binary_little_endian'),
  'big.ply': binaryPly('BE', 'binary_big_endian'),
};

test.each(Object.entries(FILES))('%s is read, and written again in each encoding', (name, make) => {
  fc.assert(
    fc.property(rows, (all) => {
      const cloud = readCloud(make(all), name.slice(-4));
      expect([...cloud.positions]).toEqual(all.flatMap((row) => row.slice(0, 3)));
      expect([...cloud.intensities!]).toEqual(all.map((row) => row[3]));
      expect([...cloud.colors!]).toEqual(all.flatMap((row) => channels(row[4])));
      expect(readCloud(CLOUD_WRITERS['.pcd'](cloud), '.pcd')).toEqual(cloud);
      for (const [extension, write] of Object.entries(CLOUD_WRITERS))
        expect(readCloud(write(cloud), extension).positions).toEqual(cloud.positions);
    }),
    { seed: 8, numRuns: 25 },
  );
});

test('a damaged file is read or refused, and nothing else', () => {
  const [all] = fc.sample(rows, { seed: 3, numRuns: 1 });
  const cloud = readCloud(FILES['binary.pcd']!(all!), '.pcd');
  const files = [
    ...Object.entries(FILES).map(([name, make]) => [name.slice(-4), make(all!)] as const),
    ...Object.entries(CLOUD_WRITERS).map(
      ([extension, write]) => [extension, Buffer.from(write(cloud))] as const,
    ),
  ];
  const junk = fc.constantFrom('', '-1', '29999999', '999999999999999', '\xff', '\n', 'constructor');
  fc.assert(
    fc.property(
      fc.constantFrom(...files),
      fc.nat(600),
      fc.nat(400),
      junk,
      ([extension, bytes], at, cut, text) => {
        const damaged = Buffer.concat([
          bytes.subarray(0, at),
          Buffer.from(text, 'latin1'),
          bytes.subarray(at + cut),
        ]);
        try {
          expect(readCloud(damaged, extension).positions.every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof BadCloud)) throw error;
        }
      },
    ),
    { seed: 8, numRuns: 1500 },
  );
  expect(() => readCloud(Buffer.from('FIELDS x y z\nPOINTS 1\nDATA ascii\n1 2,5 3'), '.pcd')).toThrow(
    'line 4',
  );
  expect(() => readCloud(Buffer.from('not a scan at all, but 32 bytes.'), '.bin')).toThrow('KITTI');
});

test('LZF repeats what came before, and never reaches outside it', () => {
  expect([...unpackLzf(Uint8Array.of(1, 5, 6, 0xe0, 1, 1), 12)].join('')).toBe('565656565656');
  expect(() => unpackLzf(Uint8Array.of(0, 5, 0x20, 1), 4)).toThrow('damaged');
});

test("nuScenes' scans have five numbers a point", () => {
  const points = block([5.1, 0, 0], [1, 1, 1], 4);
  const bytes = Float32Array.from(points.flatMap((point, i) => [...point, 9, i % 32])).buffer;
  expect(readCloud(new Uint8Array(bytes), '.bin').positions).toEqual(
    readCloud(scanOf(points), '.bin').positions,
  );
});

test('a cuboid holds the points along its own axes, and is fitted beneath a tree', () => {
  const pole = Array.from({ length: 9 }, (_, i): [number, number, number] => [i - 4, i - 4, 0]);
  const cuboid: any = {
    kind: 'cuboid-3d',
    position: [0, 0, 0],
    rotation: [0, 0, Math.PI / 4],
    scale: [6, 1, 1],
  };
  expect(pointsInside(readCloud(scanOf(pole), '.bin'), cuboid)).toEqual([2, 3, 4, 5, 6]);
  const street = scanOf([...block([0, 0, -1], [0.5, 0.5, 1.5], 4), ...block([0, 0, 4], [0.5, 0.5, 1], 4)]);
  const { position, scale } = fittedInHeight(readCloud(street, '.bin'), cuboid, -9);
  expect([position[2], scale[2]]).toEqual([expect.closeTo(-1), expect.closeTo(1.5)]);
});
