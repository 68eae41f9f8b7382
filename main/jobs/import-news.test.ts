import { expect, test } from 'vitest';
import { watchFor } from './import-news.ts';

test('an import counts the images that it found, if it found any', () => {
  const said: unknown[] = [];
  const { onDetected } = watchFor((message) => said.push(message));
  for (const images of [['a.jpg'], []]) onDetected!({ title: 'Media folder' } as any, { images } as any);
  expect(said).toMatchObject([{ found: 'Media folder · 1 image' }, { found: 'Media folder' }]);
});
