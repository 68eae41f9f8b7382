// What the checkers of formats leave out: detection, and the platforms' own sample files.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { locateInput } from '../../main/formats/reading/input.ts';
import { listInput } from '../../main/formats/reading/read-dataset.ts';
import { detectFormat } from '../../main/formats/registry.ts';
import { Task } from '../../main/jobs/task.ts';
import { openProject, readDataset, writeDataset } from '../../main/library.ts';
import type { Dataset } from '../../main/library.ts';
import { readJson, scratch } from '../support/files.ts';

const inside = (...steps: string[]) =>
  fs.readdirSync(path.join(...steps)).map((name) => path.join(...steps, name));

export function checkDetection(reference: string) {
  const cases = [
    ...inside(reference, 'formats').flatMap((each) => inside(each)),
    ...inside(reference, 'wild'),
  ];
  for (const folder of cases) {
    const { format = path.basename(folder).split('-')[0] } = readJson(folder, 'expected.json');
    const files = listInput(locateInput(path.join(folder, 'input')), new Task());
    assert.equal(detectFormat(files)?.id, format, folder);
  }
  console.log(`Detection is right for all ${cases.length} cases`);
}

const rounded = (_: string, value: unknown) => (typeof value === 'number' ? Number(value.toFixed(3)) : value);

/** Every annotation of every layer, in no order. */
const contents = (dataset: Dataset) =>
  [...dataset.items()]
    .flatMap((item) => [item, ...(item.layers ?? [])])
    .flatMap(({ annotations }) => annotations)
    .map(({ label, shape, text, span, frame, lastFrame, relations }: any) =>
      JSON.stringify([label, shape, text, span, frame, lastFrame, relations?.length || 0], rounded),
    )
    .sort();

/** Into a project, out again in its own format, and read back. */
async function roundTrip(sample: string, format: string) {
  const read = await readDataset(sample);
  assert.equal(read.origin?.format, format);
  if ([...read.items()].length === 0) return assert.ok(read.notices.length > 0, 'nothing was read or said');
  const [project, out] = [await openProject(scratch()), scratch()];
  await project.import(sample);
  await writeDataset(await readDataset(project.root, { withLayers: true }), { format, out });
  assert.deepEqual(contents(await readDataset(out)), contents(read));
}

export async function checkSamples(reference: string) {
  const at = (...steps: string[]) => inside(reference, 'samples', ...steps);
  const samples = {
    'label-studio': [...at('label-studio/editor'), ...at('label-studio/exports')],
    labelbox: [...at('labelbox/import'), ...at('labelbox/export-v1')],
    datagym: [path.join(reference, 'samples/datagym')],
  };
  const failures: string[] = [];
  for (const [format, paths] of Object.entries(samples))
    for (const sample of paths)
      await roundTrip(sample, format).catch((error) => failures.push(`${sample}: ${error.message}`));
  assert.equal(failures.join('\n'), '');
  console.log(`All ${Object.values(samples).flat().length} samples round-trip through a project`);
}
