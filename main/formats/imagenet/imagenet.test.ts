import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readText, tree } from '../../../tests/support/files.ts';

const inFolders = (folders: string, more = {}) =>
  tree({
    ...Object.fromEntries(folders.split(' ').map((folder) => [`${folder}/1.jpg`, picture()])),
    ...more,
  });
const tagsIn = async (input: string) =>
  (await read(input)).items.map(
    ({ subset, name, annotations }) => `${subset}:${name}:${annotations.map(({ label }) => label).join('+')}`,
  );

test.each([
  ['cat dog', 'imagenet'],
  ['pets/cat pets/dog', 'imagenet'],
  ['0 1 2', 'imagenet'],
  ['n01440764', 'imagenet'],
  ['train/n01440764 train/n01443537 val', 'imagenet'],
  ['train/cat train/dog', 'yolo'],
  ['2023-05 2023-06', 'images'],
  ['cam1 cam2', 'images'],
  ['images masks', 'images'],
  ['train val', 'images'],
  ['holiday', 'images'],
  ['. cat dog', 'images'],
])('the folders %s are %s', async (folders, format) => {
  expect((await read(await inFolders(folders))).format).toBe(format);
});

test('file names that repeat keep their folders, and evident classes get no list', async () => {
  const input = await inFolders('cat dog no_label');
  expect(await tagsIn(input)).toEqual(['default:cat/1:cat', 'default:dog/1:dog', 'default:no_label/1:']);
  expect(filesIn((await convert(input, 'imagenet')).out)).toEqual(filesIn(input));
  const { out } = await convert(input, 'imagenet', { saveMedia: false });
  expect(readText(out, 'default.txt')).toBe('cat/1.jpg 0\ndog/1.jpg 1\nno_label/1.jpg\n');
});

test('WordNet ids take their words from a mapping', async () => {
  const input = await inFolders('CLS-LOC/train/n01440764', {
    'LOC_synset_mapping.txt': 'n01440764 tench, Tinca\n',
  });
  expect(await tagsIn(input)).toEqual(['train:1:n01440764 tench, Tinca']);
});

test('rows as Datumaro, Caffe and spreadsheets write them', async () => {
  const input = await inFolders('val/cat', {
    'synsets.txt': 'cat\ndog',
    'val.txt': '"a b".jpg 0 1\nc d.JPEG,1\ne 0\ncat\\1.jpg\t0\ndog/1.jpg 2\n',
  });
  expect(await tagsIn(input)).toEqual([
    'val:a b:cat+dog',
    'val:c d:dog',
    'val:e:cat',
    'val:cat/1:cat',
    'val:dog/1:',
  ]);
  const { items, said } = await read(input);
  expect(items.map(({ file }) => file !== undefined)).toEqual([false, false, false, true, false]);
  expect(said).toMatch(/val.txt:5 There is no class "2".*lists 2/);
  expect((await read(await tree({ 'train.txt': 'a.jpg 2\n' }))).labels).toEqual([
    'class_0',
    'class_1',
    'class_2',
  ]);
});
