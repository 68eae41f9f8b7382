import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tree } from '../../tests/support/files.ts';
import { freshLabelFiles } from './label-files.ts';

test('a label file that fails as it is read is closed', async () => {
  const root = await tree({ 'a.txt': 'cat' });
  onTestFinished(() => void vi.restoreAllMocks());
  const close = vi.spyOn(fs, 'closeSync');
  vi.spyOn(fs, 'readSync').mockImplementationOnce(() => {
    throw new Error('The drive does not answer');
  });
  expect([...freshLabelFiles(root, ['a.txt'])]).toMatchObject([{ hash: 'unreadable' }]);
  expect(close).toHaveBeenCalledOnce();
});
