import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { convert } from '../tests/support/core.ts';
import { filesIn, scratch } from '../tests/support/files.ts';
import { inProject, open } from '../tests/support/project.ts';
import { datasetWithRuns } from '../tests/support/runs.ts';
import { evaluate, openProject, readDataset } from './library.ts';
import { deleteLabel } from './project/ontology/ontology.ts';

test('the place of a deleted label gets no score', async () => {
  const { root, good } = await datasetWithRuns();
  inProject(await open(root), (project) => deleteLabel(project, 1));
  expect(Object.keys((await evaluate(root, good)).perClassAP)).toEqual(['dog']);
});

test('a zip stays unpacked only for a dataset that points into it', async () => {
  const { root, good } = await datasetWithRuns();
  const [{ out }, temporary] = [
    await convert(root, 'coco', { out: path.join(scratch(), 'a.zip') }),
    scratch(),
  ];
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  await evaluate(out, good);
  expect(filesIn(temporary)).toEqual([]);
  const [first] = (await readDataset(out)).items();
  expect(fs.existsSync(first!.file!)).toBe(true);
});

test('a transform within a mistyped query changes nothing, and says why', async () => {
  const project = await openProject((await datasetWithRuns()).root);
  await expect(project.transform('reindex', {}, { where: 'label != cta' })).rejects.toThrow('Did you mean');
});
