import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { namesIn, userFolder } from '../system/disk.ts';
import { LookCache } from './look-cache.ts';

const folder = () => path.join(userFolder(), 'cache');
const megabytes = () =>
  namesIn(folder()).reduce((sum, name) => sum + fs.statSync(path.join(folder(), name)).size, 0) / 1e6;

function onDay<T>(day: number, use: (cache: LookCache) => T): T {
  vi.spyOn(Date, 'now').mockReturnValue(day * 86_400_000);
  const cache = new LookCache();
  try {
    return use(cache);
  } finally {
    cache.close();
  }
}

/** It takes 0.4 MB. */
function save(cache: LookCache, content: string) {
  cache.saveContent(`${content}.jpg`, 'stamp', content);
  cache.savePicture(content, new Int32Array(2), { grey: new Uint8Array(400_000), colour: new Int8Array() });
  cache.saveNote('look', content, {});
}

const known = (cache: LookCache) => [...'abcdef'].filter((name) => cache.contentOf(`${name}.jpg`, 'stamp'));

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test('over its bound, the cache gives up what was used longest ago, and nothing recent', () => {
  vi.stubEnv('PLUMBLINE_CACHE_MB', '1.2');
  fs.mkdirSync(folder(), { recursive: true });
  fs.writeFileSync(path.join(folder(), 'looks-0.db'), Buffer.alloc(2e6));
  onDay(1, (cache) => save(cache, 'a'));
  onDay(2, (cache) => save(cache, 'b'));
  onDay(5, (cache) => cache.note('look', 'a'));
  onDay(9, (cache) => save(cache, 'c'));
  expect(onDay(9, known)).toEqual(['a', 'c']);
  expect(megabytes()).toBeLessThan(1);
  onDay(10, (cache) => [...'def'].forEach((name) => save(cache, name)));
  expect(onDay(10, known)).toEqual([...'cdef']);
});
