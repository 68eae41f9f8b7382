import { picture, tree } from './files.ts';

export function vocXml(filename: string, objects: [string, ...number[]][], [width, height] = [80, 60]) {
  const rows = objects.map(
    ([name, xmin, ymin, xmax, ymax]) =>
      `<object><name>${name}</name><bndbox><xmin>${xmin}</xmin><ymin>${ymin}</ymin><xmax>${xmax}</xmax><ymax>${ymax}</ymax></bndbox></object>`,
  );
  const size = `<size><width>${width}</width><height>${height}</height></size>`;
  return [`<annotation><filename>${filename}</filename>${size}`, ...rows, '</annotation>'].join('\n');
}

/** Three 400 x 300 images: a cat and a dog in `a`, a dog in `b`, nothing in `c`, which is in val. */
export const vocDataset = () =>
  tree({
    'JPEGImages/a.jpg': picture(400, 300),
    'JPEGImages/b.jpg': picture(400, 300),
    'JPEGImages/c.jpg': picture(400, 300),
    'Annotations/a.xml': vocXml(
      'a.jpg',
      [
        ['cat', 40, 40, 140, 120],
        ['dog', 220, 150, 340, 260],
      ],
      [400, 300],
    ),
    'Annotations/b.xml': vocXml('b.jpg', [['dog', 10, 20, 60, 90]], [400, 300]),
    'Annotations/c.xml': vocXml('c.jpg', [], [400, 300]),
    'ImageSets/Main/train.txt': 'a\nb\n',
    'ImageSets/Main/val.txt': 'c\n',
  });

export const COCO = {
  info: { description: 'Made for a test' },
  licenses: [],
  categories: [
    { id: 7, name: 'zebra', supercategory: 'animal' },
    { id: 9, name: 'unused', supercategory: '' },
    { id: 30, name: 'ant', supercategory: 'animal' },
  ],
  images: [
    { id: 11, file_name: 'a.jpg', width: 80, height: 60 },
    { id: 5, file_name: 'empty.jpg', width: 80, height: 60 },
  ],
  annotations: [
    { id: 100, image_id: 11, category_id: 30, bbox: [4, 6, 20, 10], area: 200, iscrowd: 0, segmentation: [] },
    {
      id: 42,
      image_id: 11,
      category_id: 7,
      bbox: [29, 9, 42, 42],
      area: 611.5,
      iscrowd: 0,
      segmentation: [
        [30, 10, 50, 10, 50, 30],
        [55, 35, 70, 35, 70, 50],
      ],
    },
    {
      id: 43,
      image_id: 11,
      category_id: 7,
      bbox: [1, 0, 1, 10],
      area: 10,
      iscrowd: 1,
      segmentation: { counts: [60, 10, 4730], size: [60, 80] },
    },
  ],
};

/** A box, a polygon in two parts, a crowd, an empty image and an unused class. */
export const cocoDataset = () =>
  tree({
    'annotations/instances_val.json': COCO,
    'images/val/a.jpg': picture(),
    'images/val/empty.jpg': picture(),
  });

/** `a.jpg` to `d.jpg`, each 400 x 300. */
export const unlabelledImages = () =>
  tree(Object.fromEntries([...'abcd'].map((name) => [`${name}.jpg`, picture(400, 300)])));

/** A COCO file with a cat for each score: the first at 20, 20, each next one 100 pixels to the right. */
export function modelOutput(scores: Record<string, number[]>) {
  const images = Object.keys(scores).map((name, id) => ({
    id,
    file_name: `${name}.jpg`,
    width: 400,
    height: 300,
  }));
  const annotations = Object.values(scores).flatMap((list, image_id) =>
    list.map((score, i) => ({ image_id, category_id: 1, bbox: [20 + 100 * i, 20, 60, 60], score })),
  );
  return tree({ 'model.json': { images, annotations, categories: [{ id: 1, name: 'cat' }] } });
}
