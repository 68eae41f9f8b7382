import { expect, test } from 'vitest';
import { convert, objectsIn, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';

test("quoted rows, images in another folder, and no image taken for another person's", async () => {
  const input = await tree({
    'meta/bb_landmark/loose_bb_test.csv':
      '"NAME_ID","X","Y","W","H"\n"n1/01",1,2,3,4\n"n2/01",-1,2,3,4\nn3/01,1,,3,4\n',
    'data/test/n1/01.jpg': picture(),
  });
  expect(await objectsIn(input)).toEqual({
    'data/test/n1/01.jpg': ['n1 1 2 3 4'],
    'test/n2/01.jpg': ['n2 -1 2 3 4'],
    'test/n3/01.jpg': [],
  });
  expect((await read(input)).said).toMatch(/csv:4 "" is not a number/);
});

test('a tag is a row without landmarks, and a name with a space needs the other class list', async () => {
  const { out } = await convert(
    await tree({ 'Ann Lee/a.jpg': picture(), 'Bo/b.jpg': picture() }),
    'vggface2',
  );
  expect(filesIn(out)).toEqual(expect.arrayContaining(['dataset_meta.json', 'default/Ann Lee/a.jpg']));
  expect(readText(out, 'bb_landmark/loose_landmark_default.csv')).toBe(
    'NAME_ID,P1X,P1Y,P2X,P2Y,P3X,P3Y,P4X,P4Y,P5X,P5Y\nAnn Lee/a,,,,,,,,,,\nBo/b,,,,,,,,,,\n',
  );
});

test('a table without its heading is refused', async () => {
  await expect(read(await tree({ 'loose_bb_a.csv': 'n1/01,1,2,3,4\n' }))).rejects.toThrow(
    /NAME_ID, X, Y, W, H/,
  );
});
