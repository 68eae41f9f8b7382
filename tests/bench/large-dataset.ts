import fs from 'node:fs';
import path from 'node:path';
import { seeded } from '../../resources/sample/random.ts';
import { picture } from '../support/files.ts';

const PER_FOLDER = 1000;

function writeList(descriptor: number, count: number, entry: (index: number) => string) {
  for (let start = 0; start < count; start += 5000) {
    const length = Math.min(5000, count - start);
    fs.writeSync(descriptor, (start ? ',' : '') + Array.from({ length }, (_, i) => entry(start + i)).join());
  }
}

/** COCO with its images, 80 classes and seven outlines an image, in no order. A million images take 2 GB of JSON. */
export async function writeLargeDataset(root: string, images: number) {
  const stream = seeded(2017);
  const random = () => stream.between(0, 1);
  const round = (value: number) => Math.round(value * 100) / 100;
  const nameOf = (i: number) =>
    `${Math.floor(i / PER_FOLDER)}/${(Math.imul(i + 1, 0x9e3779b1) >>> 0).toString(16).padStart(12, '0')}.jpg`;

  const jpeg = await picture(640, 480);
  for (let i = 0, first = ''; i < images; i++) {
    const file = path.join(root, 'images/train', nameOf(i));
    if (i % PER_FOLDER > 0) fs.linkSync(first, file);
    else {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync((first = file), jpeg);
    }
  }

  const box = () => {
    const side = 8 + 380 * random() ** 3.2;
    return [random() * (640 - side), random() * (480 - side), side, side].map(round);
  };
  const classAndImage = () => ({
    image_id: 1 + Math.floor(random() * images),
    category_id: 1 + Math.floor(80 * random() ** 2),
  });
  function annotation(i: number) {
    const [x = 0, y = 0, side = 0] = box();
    const ring = Array.from({ length: 12 }, (_, k) => [
      round(x + (side * (1 + Math.cos((k * Math.PI) / 6))) / 2),
      round(y + (side * (1 + Math.sin((k * Math.PI) / 6))) / 2),
    ]).flat();
    const [bbox, area] = [[x, y, side, side], round(side * side * 0.75)];
    return JSON.stringify({ id: i + 1, ...classAndImage(), iscrowd: 0, bbox, area, segmentation: [ring] });
  }

  const file = path.join(root, 'annotations/instances_train.json');
  fs.mkdirSync(path.dirname(file));
  const descriptor = fs.openSync(file, 'w');
  const categories = Array.from({ length: 80 }, (_, i) => ({ id: i + 1, name: `class_${i + 1}` }));
  fs.writeSync(descriptor, `{"categories":${JSON.stringify(categories)},"images":[`);
  writeList(descriptor, images, (i) =>
    JSON.stringify({ id: i + 1, file_name: nameOf(i), width: 640, height: 480 }),
  );
  fs.writeSync(descriptor, '],"annotations":[');
  writeList(descriptor, 7 * images, annotation);
  fs.writeSync(descriptor, ']}');
  fs.closeSync(descriptor);

  return {
    bytes: fs.statSync(file).size,
    writeResults(results: string) {
      const out = fs.openSync(results, 'w');
      fs.writeSync(out, '[');
      writeList(out, 7 * images, () =>
        JSON.stringify({ ...classAndImage(), bbox: box(), score: round(random()) }),
      );
      fs.writeSync(out, ']');
      fs.closeSync(out);
    },
  };
}
