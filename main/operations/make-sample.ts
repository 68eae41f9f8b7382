import fs from 'node:fs';
import path from 'node:path';
import { SAMPLE_LABELS, sampleImages } from '../../resources/sample/index.ts';
import type { SampleImage } from '../../resources/sample/index.ts';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { writeWhole } from '../formats/writing/output.ts';
import { planExport } from '../formats/writing/write-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { decode } from '../media/decoder/client.ts';
import { hasMark, setMark } from '../project/meta.ts';
import { makeTemporaryFolder, remove, statOf, userFolder } from '../system/disk.ts';
import { importInto, prepareProject } from './import-into.ts';
import { withProject } from './with-project.ts';
import type { Watch } from './import-into.ts';

/** Hidden, so that it is not read as a second set of true labels. */
const MODEL_RUN = '.model-run';

const README = `This dataset is synthetic. Plumbline drew its pictures, and generated its labels and its model run.
A few faults were planted on purpose. Delete this folder to get a fresh sample.
`;

function datasetOf(images: SampleImage[], side: 'truth' | 'predictions', drawings: string): Dataset {
  const itemOf = ({ name, subset, width, height, ...objects }: SampleImage): Item => ({
    key: name,
    name,
    extension: '.jpg',
    subset,
    kind: 'image',
    file: path.join(drawings, name),
    size: { width, height },
    annotations: objects[side],
  });
  return { labels: SAMPLE_LABELS, subsets: [], items: () => images.map(itemOf) };
}

async function writeSample(root: string, task: Task): Promise<void> {
  const images = sampleImages();
  const drawings = makeTemporaryFolder();
  try {
    task.begin('Drawing', images.length);
    await Promise.all(
      images.map(async ({ name, svg }) => {
        fs.writeFileSync(path.join(drawings, name), await decode('rasterise', { svg }));
        task.advance();
      }),
    );
    await writeWhole({ out: root }, { folders: [], holds: [] }, task, async (folder) => {
      // Datumaro JSON keeps the labels' colours.
      const write = async (side: 'truth' | 'predictions', into: string): Promise<void> => {
        const target = { format: 'datumaro', saveMedia: side === 'truth' };
        await (await planExport(datasetOf(images, side, drawings), target, task)).write(into);
      };
      await write('truth', folder);
      await write('predictions', path.join(folder, MODEL_RUN));
      fs.writeFileSync(path.join(folder, 'README.txt'), README);
    });
  } finally {
    remove(drawings);
  }
}

/** Generates the sample project, unless it is there from before, and returns its root. */
export async function makeSample(task: Task, watch: Watch): Promise<string> {
  const folder = path.join(userFolder(), 'Fruit sample');
  if (!statOf(path.join(folder, MODEL_RUN))) await writeSample(folder, task);
  const root = await prepareProject(folder, task, watch);
  await withProject(root, async (project) => {
    if (hasMark(project, 'synthetic')) return;
    const input = path.join(root, MODEL_RUN);
    await importInto(
      { root, input, as: 'predictions', layer: 'Sample model', name: 'Sample model run', isOpening: true },
      task,
    );
    setMark(project, 'synthetic');
  });
  return root;
}
