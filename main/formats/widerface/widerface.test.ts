import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { readText, tree } from '../../../tests/support/files.ts';

const LIST = 'wider_face_split/wider_face_val_bbx_gt.txt';

test('the published list comes back as it was, with its events and its row of zeros', async () => {
  const text = '0--Parade/a.jpg\n0\n0 0 0 0 0 0 0 0 0 0\n1--Dance/b.jpg\n1\n1 2 3 4 2 0 0 1 2 0\n';
  const input = await tree({ [LIST]: text, 'wider_face_split/readme.txt': 'File name' });
  const { items, labels } = await read(input);
  expect([labels, items[0]?.annotations]).toEqual([['face'], []]);
  expect(items[1]?.annotations[0]?.attributes).toMatchObject({ blur: 2, invalid: 1, occluded: 2, pose: 0 });
  expect(readText((await convert(input, 'widerface')).out, LIST)).toBe(text);
});

test("Datumaro's labels and tags, a detector's scores, and faults", async () => {
  const { items, said } = await read(
    await tree({
      'labels.txt': 'face\nold hat',
      [LIST]: '1--old hat/a.jpg\n4\n1 2 3 4 old hat\n1 2 3 4 0.5\n1 x 3 4\nno_label/b.jpg\n',
    }),
  );
  expect(items).toMatchObject([
    {
      name: 'a',
      annotations: [{ label: 'old hat' }, { label: 'old hat', shape: {} }, { label: 'face', score: 0.5 }],
    },
    { name: 'b', annotations: [] },
  ]);
  expect(said).toMatch(/:5 "x" is not a number[^]*:1 The count for this image is 4/);
});
