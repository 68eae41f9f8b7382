import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { readText, tree, picture } from '../../../tests/support/files.ts';

const fieldsIn = async (input: string) =>
  (await read(input)).items.map(({ subset, name, metadata }) => [subset, name, metadata]);

test("junk, doubled extensions and Duke's names survive, even without the images", async () => {
  const input = await tree({
    'Market/bounding_box_test/-1_c3s2_000401_03.jpg.jpg': picture(),
    'Market/query/0005_c2_f0046985.jpg': picture(),
  });
  const fields = [
    [
      'test',
      '-1_c3s2_000401_03.jpg',
      { person_id: '-1', camera_id: 3, track_id: 2, frame_id: 401, bbox_id: 3, query: false },
    ],
    ['query', '0005_c2_f0046985', { person_id: '0005', camera_id: 2, frame_id: 46985, query: true }],
  ];
  expect(await fieldsIn(input)).toEqual(fields);
  const { out, losses } = await convert(input, 'market1501', { saveMedia: false });
  expect([losses, await fieldsIn(out)]).toEqual([[], expect.arrayContaining(fields)]);
});

test("tags number the people, and CVAT's tag gives the fields", async () => {
  const tagged = await convert(await tree({ 'ann/a.jpg': picture(), 'bo/b.jpg': picture() }), 'market1501');
  expect(readText(tagged.out, 'images_default.txt')).toBe(
    'bounding_box_default/0001_c1s1_000000_00_a.jpg\nbounding_box_default/0002_c1s1_000000_00_b.jpg\n',
  );
  const attributes = { person_id: 7, camera_id: '2', query: 'True' };
  const input = await tree({
    'annotations/val.json': {
      info: {},
      categories: { label: { labels: [{ name: 'market-1501' }] } },
      items: [{ id: 'a', annotations: [{ type: 'label', label_id: 0, attributes }] }],
    },
  });
  expect(readText((await convert(input, 'market1501')).out, 'images_val.txt')).toBe(
    'query/0007_c2s1_000000_00_a.jpg\n',
  );
});
