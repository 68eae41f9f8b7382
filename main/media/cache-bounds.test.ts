import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, tree } from '../../tests/support/files.ts';
import { trimCache } from './cache-bounds.ts';

test('the cache gives up what was used longest ago, a pyramid whole, and never what is in use', async () => {
  const ages = {
    'thumbnails/aa/old': 9,
    'pyramids/bb/large': 8,
    'thumbnails/aa/newer': 7,
    'thumbnails/cc/shown': 0,
  };
  const files = [
    'thumbnails/aa/old',
    'pyramids/bb/large/0',
    'pyramids/bb/large/1',
    'thumbnails/aa/newer',
    'thumbnails/cc/shown',
  ];
  const cache = await tree(Object.fromEntries(files.map((file) => [file, 'x'.repeat(100)])));
  for (const [entry, hours] of Object.entries(ages))
    fs.utimesSync(path.join(cache, entry), 0, Date.now() / 1000 - hours * 3600);
  const leftWithin = (bound: number) => (trimCache(cache, bound), filesIn(cache).length);
  expect([500, 450, 1].map(leftWithin)).toEqual([5, 2, 1]);
  expect(filesIn(cache)).toEqual(['thumbnails/cc/shown']);
});
