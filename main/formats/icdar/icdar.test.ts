import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, readText, tree } from '../../../tests/support/files.ts';
import { open } from '../../media/decoder/open.ts';

const QUAD = '1,2,9,2,9,8,1,8';

test("2015's folders pair up by subset, and unquoted words keep their commas and digits", async () => {
  const words = ['###', '1,000', '2015', 'a, b', '3 for 2'];
  const input = await tree({
    'ch4_training_images/img_1.jpg': picture(),
    'ch4_test_images/img_1.jpg': picture(),
    'ch4_training_localization_transcription_gt/gt_img_1.txt': `\ufeff${words.map((word) => `${QUAD},${word}\r\n`).join('')}`,
    'Challenge4_Test_Task1_GT/gt_img_1.txt': `${QUAD},Latin,Rue\n1,2,9,2,x,8,1,8,word\n1, 2, 9, 8, "say \\"hi\\""`,
  });
  const { items, said } = await read(input);
  expect(items.map(({ subset, key }) => `${subset} ${key}`)).toEqual([
    'train ch4_training_images/img_1.jpg',
    'test ch4_test_images/img_1.jpg',
  ]);
  expect(items[0]!.annotations.map(({ attributes }) => attributes!.text)).toEqual(words);
  expect(items[1]!.annotations).toMatchObject([
    { attributes: { text: 'Rue', script: 'Latin' } },
    { shape: { x: 1, y: 2, w: 8, h: 6 }, attributes: { text: 'say "hi"' } },
  ]);
  expect(said).toMatch(/^skipped Challenge4.*:2 .* must be 4 numbers/);
  const { out } = await convert(input, 'icdar', { saveMedia: false });
  expect(readText(out, 'test/gt_img_1.txt')).toBe(`${QUAD},Rue\n1,2,9,8,"say \\"hi\\""\n`);
  expect((await read(out)).items.map(({ subset, name }) => `${subset}/${name}`)).toEqual([
    'test/img_1',
    'train/img_1',
  ]);
});

test('a list of words is known by its rows', async () => {
  const input = await tree({
    'Challenge2_Test_Task3_GT.txt': 'word_1.png, "a, \\\\b"\nnonsense\n',
    'Challenge2_Test_Task3_Images/word_1.png': picture(),
  });
  expect(await read(input)).toMatchObject({
    variant: 'recognition',
    items: [{ subset: 'test', size: { width: 80 }, annotations: [{ text: 'a, \\b' }] }],
    said: expect.stringMatching(/^skipped .*:2 "nonsense"/),
  });
});

test('blank lines part words, and the picture is written as a real BMP', async () => {
  const pixels = Buffer.from([255, 0, 0, 0, 9, 0, 1, 2, 3, 7, 7, 7, 255, 255, 255, 255, 255, 255]);
  const rows = '255 0 0 0 0 0 0 0 0 "H"\n0 9 0 1 0 1 0 1 0 "i"\n\n#1 2 3 2 0 2 0 2 0 " "\n';
  const input = await tree({
    'train/a_GT.txt': rows,
    'train/a_GT.bmp': sharp(pixels, { raw: { width: 3, height: 2, channels: 3 } })
      .png()
      .toBuffer(),
  });
  const { items, said } = await read(input);
  expect(items[0]!.annotations.map(({ group }) => group)).toEqual([1, 1, undefined]);
  expect(said).toMatch(/1 colour that no row lists/);
  const { out, losses } = await convert(input, 'icdar');
  expect([losses, readText(out, 'train/a_GT.txt')]).toEqual([[], rows]);
  expect(await open(`${out}/train/a_GT.bmp`).raw().toBuffer()).toEqual(pixels.fill(255, 9));
});
