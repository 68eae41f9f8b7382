import { expect, test } from 'vitest';
import { pathIn } from './paths.ts';

test.each([
  ['/', '/out'],
  ['/data', '/data/out'],
  ['/odd\\name', '/odd\\name/out'],
  ['C:\\', 'C:\\out'],
  ['\\\\server\\share', '\\\\server\\share\\out'],
])('in %s, out is %s', (folder, path) => expect(pathIn(folder, 'out')).toBe(path));
