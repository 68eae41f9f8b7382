import { expect, test } from 'vitest';
import { vocDataset, vocXml } from '../../tests/support/datasets.ts';
import { tree } from '../../tests/support/files.ts';
import { open } from '../../tests/support/project.ts';
import { operationJobs } from './operation-jobs.ts';
import { Task } from './task.ts';

test('comparing with another dataset again shows its files as they are now', async () => {
  const [root, path] = [await open(await vocDataset()), await vocDataset()];
  const differing = async () =>
    (await operationJobs.diff({ root, before: {}, after: { path }, offset: 0, limit: 9 }, new Task())).total;
  expect(await differing()).toBe(0);
  await tree({ 'Annotations/b.xml': vocXml('b.jpg', [], [400, 300]) }, path);
  expect(await differing()).toBe(1);
});
