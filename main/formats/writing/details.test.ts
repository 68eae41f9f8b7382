import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, tree } from '../../../tests/support/files.ts';

const notesOf = async (input: string, format: string) =>
  (await convert(input, format)).plan.notes.map(({ message }) => message);

test('frame numbers come back from CVAT and Datumaro, and COCO says that it drops them', async () => {
  const input = await tree({
    'img1/000004.png': picture(40, 30, 'png'),
    'img1/000005.png': picture(40, 30, 'png'),
    'gt/gt.txt': '4,1,2,2,9,9,1,1,1\n5,1,3,2,9,9,1,1,1\n',
  });
  for (const format of ['cvat', 'datumaro']) {
    const { out, plan } = await convert(input, format);
    expect((await read(out)).items.map(({ frame }) => frame)).toEqual([3, 4]);
    expect(plan.notes.map(({ code }) => code)).not.toContain('sequence-places');
  }
  expect(await notesOf(input, 'coco')).toContain('2 images lose their places in a sequence');
});

test('COCO’s ids, supercategories and header go to COCO unremarked, and to YOLO with notes', async () => {
  const input = await tree({
    'a.png': picture(40, 30, 'png'),
    'labels.json': JSON.stringify({
      info: { description: 'Pets' },
      licenses: [],
      categories: [{ id: 17, name: 'cat', supercategory: 'animal' }],
      images: [{ id: 5, file_name: 'a.png', width: 40, height: 30 }],
      annotations: [{ id: 9, image_id: 5, category_id: 17, bbox: [1, 1, 5, 5] }],
    }),
  });
  expect(await notesOf(input, 'coco')).toEqual([]);
  expect(await notesOf(input, 'yolo')).toEqual([
    '1 item loses its source id',
    '1 annotation loses its source id',
    '1 label loses details (parent, id)',
    "1 field of the source's header is left out (info)",
  ]);
});

test('a key is noted only where it is not the file’s path', async () => {
  const input = await tree({ 'leftImg8bit/val/ulm/ulm_01_leftImg8bit.png': picture(40, 30, 'png') });
  expect(await notesOf(input, 'coco')).not.toContainEqual(expect.stringMatching(/key/));
});
