import fs from 'node:fs';
import path from 'node:path';
import { PROGRAM } from '../support/cli.ts';
import { scratch } from '../support/files.ts';
import { photo, seeded } from '../support/photos.ts';
import { median, runProcess } from './measure.ts';
import type { Result } from './measure.ts';

const IMAGES = 5000;
const COPIES = 50;
const RUNS = 3;

const THUMBNAIL_ALL = `
  const [sharp, fs, os] = [require('sharp'), require('fs'), require('os')];
  const queue = fs.readdirSync(process.argv[1]).values();
  for (let lane = 0; lane < 2 * os.availableParallelism(); lane++)
    (async () => {
      for (const name of queue) await sharp(process.argv[1] + '/' + name).resize(256, 256, { fit: 'inside' }).jpeg().toBuffer();
    })();`;

/** Every hundredth image is a mirrored crop of the one before. */
async function writePhotoDataset(root: string) {
  fs.mkdirSync(path.join(root, 'images'), { recursive: true });
  const images = Array.from({ length: IMAGES }, (_, id) => ({
    id,
    file_name: `${id}.jpg`,
    width: 640,
    height: 480,
  }));
  const queue = images.values();
  const write = async () => {
    for (const { id, file_name } of queue) {
      const isCopy = id % (IMAGES / COPIES) === 1;
      const picture = isCopy
        ? photo(id - 1, 640, 480)
            .extract({ left: 20, top: 10, width: 600, height: 450 })
            .flop()
            .resize(640, 480)
        : photo(id, 640, 480);
      await picture.jpeg({ quality: 90 }).toFile(path.join(root, 'images', file_name));
    }
  };
  await Promise.all([write(), write(), write()]);
  const random = seeded(1);
  const annotations = Array.from({ length: 7 * IMAGES }, (_, id) => ({
    id,
    image_id: id % IMAGES,
    category_id: 1 + Math.floor(20 * random()),
    bbox: [400 * random(), 280 * random(), 20 + 180 * random(), 20 + 180 * random()].map(Math.round),
  }));
  const categories = Array.from({ length: 20 }, (_, i) => ({ id: i + 1, name: `class_${i + 1}` }));
  fs.writeFileSync(path.join(root, 'instances.json'), JSON.stringify({ images, annotations, categories }));
}

export async function audit(): Promise<Result[]> {
  const root = scratch();
  await writePhotoDataset(root);
  const runs = Array.from({ length: RUNS }, () => {
    const thumbnails = runProcess(['-e', THUMBNAIL_ALL, path.join(root, 'images')], {
      UV_THREADPOOL_SIZE: '64',
    });
    const home = { PLUMBLINE_HOME: scratch() };
    const [first, second] = [1, 2].map(() => runProcess([PROGRAM, 'audit', root, '--json'], home));
    if (first!.stdout !== second!.stdout) throw new Error('the second audit differs from the first');
    return { thumbnails, first: first!, second: second! };
  });
  const [thumbnails, first, second] = (['thumbnails', 'first', 'second'] as const).map((name) =>
    median(runs.map((run) => run[name].ms)),
  );
  const copies = JSON.parse(runs[0]!.first.stdout).findings.filter(
    ({ check }: any) => check === 'near-duplicate-image',
  );
  const planted = copies.filter(({ items }: any) =>
    items.every((key: string) => parseInt(path.basename(key)) % (IMAGES / COPIES) <= 1),
  ).length;
  if (planted < 0.9 * COPIES) throw new Error(`the audit found only ${planted} of ${COPIES} copies`);
  const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;
  return [
    {
      name: 'First audit, time against thumbnailing',
      value: first! / thumbnails!,
      limit: 1.5,
      unit: 'x',
      detail: `${seconds(first!)} against ${seconds(thumbnails!)}; found ${planted} of ${COPIES} copies, and ${copies.length - planted} false`,
    },
    {
      name: 'Second audit, time against the first',
      value: second! / first!,
      limit: 0.1,
      unit: 'x',
      detail: seconds(second!),
    },
  ];
}
