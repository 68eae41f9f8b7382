import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { picture, readText, tree } from '../../../tests/support/files.ts';
import { labelPng } from '../common/masks/label-png.ts';

const png = (as: any, ...values: number[]) =>
  Buffer.from(labelPng({ width: values.length, height: 1 }, Uint32Array.from(values), as));
const LABEL_MAP = '# label:color_rgb:parts:actions\nbackground:0,128,0::\ncat:250, 50, 83::\na:b:1,2,3::\n';

async function masksIn(files: any) {
  const { format, items, said } = await read(await tree(files));
  expect(format).toBe('segmentation-mask');
  return { said, masks: items[0]!.annotations.map(({ label, shape }: any) => `${label} ${shape.runs}`) };
}

test.each([
  ['colours', png('rgb', 0x008000, 0xfa3253, 0x010203)],
  ['numbers', png('grey8', 0, 1, 2)],
  ['numbers in three channels', png('rgb', 0, 0x010101, 0x020202)],
  ['a palette in another order', png([0x010203, 0x008000, 0xfa3253], 1, 2, 0)],
  ['a palette that is only for show', png([0, 0x111111, 0xff00ff], 0, 1, 2)],
])('a mask may hold %s', async (_, mask) => {
  const { masks } = await masksIn({ 'labelmap.txt': LABEL_MAP, 'SegmentationClass/a.PNG': mask });
  expect(masks.sort()).toEqual(['a:b 2,1', 'cat 1,1,1']);
});

test('a colour that is not listed becomes a class, with a warning', async () => {
  const { masks, said } = await masksIn({
    'labelmap.txt': LABEL_MAP,
    'SegmentationClass/a.png': png('rgb', 0xfa3253, 0xff0000),
  });
  expect(masks).toEqual(['cat 0,1,1', 'class_ff0000 1,1']);
  expect(said).toMatch(/No class has the value #ff0000/);
});

test('labelme’s output is read by its class names, and neither mask nor preview stands in for an image', async () => {
  const input = await tree({
    'class_names.txt': '_background_\nweed\n',
    'SegmentationClassPNG/a.png': png([0, 0x800000], 1, 1, 0),
    'SegmentationObjectPNG/a.png': png([0, 0x800000, 0x008000], 1, 2, 0),
    'SegmentationClassVisualization/a.jpg': picture(3, 1),
  });
  expect(await objectsIn(input)).toEqual({ 'JPEGImages/a.jpg': ['weed mask', 'weed mask'] });
  const { out } = await convert(input, 'segmentation-mask');
  expect(readText(out, 'labelmap.txt')).toBe(
    '# label:color_rgb:parts:actions\n_background_:0,0,0::\nweed:128,0,0::\n',
  );
});

test('images with a folder of masks are paired by name', async () => {
  const input = await tree({
    'train/images/a.jpg': picture(2, 1),
    'train/images/b.jpg': picture(2, 1),
    'train/masks/a_mask.png': png('grey8', 0, 255),
  });
  expect((await read(input)).items).toMatchObject([
    { name: 'a', subset: 'train', annotations: [{ label: 'class_255' }] },
    { name: 'b', subset: 'train', annotations: [] },
  ]);
});

test('Roboflow’s masks lie beside their images', async () => {
  const { masks } = await masksIn({
    'valid/_classes.csv': 'Pixel Value, Class\n0, background\n1, road sign\n',
    'valid/a_jpg.rf.1f.jpg': picture(2, 1),
    'valid/a_jpg.rf.1f_mask.png': png('grey8', 0, 1),
  });
  expect(masks).toEqual(['road sign 1,1']);
});

test.each([
  ['masks/1.png', 'no_masks/1.png'],
  ['masks/venice.png', 'images/rome.png'],
  ['a_mask.png', 'a.png'],
])('photographs in %s and %s are no masks', async (one, other) => {
  const input = await tree({ [one]: picture(8, 8, 'png'), [other]: picture(8, 8, 'png') });
  expect((await read(input)).format).not.toBe('segmentation-mask');
});

test('a smoothed mask is refused rather than read as many classes', async () => {
  const { masks, said } = await masksIn({
    'images/a.jpg': picture(99, 1),
    'masks/a.png': png('grey8', ...Array(99).keys()),
  });
  expect([masks, said]).toEqual([[], expect.stringMatching(/^skipped masks\/a.png It has 98 values/)]);
});
