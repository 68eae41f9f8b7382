// A dataset with nothing wrong, and the same with one fault of every kind.
import sharp from 'sharp';
import { tree } from './files.ts';
import type { Tree } from './files.ts';
import { photo, photoFile } from './photos.ts';

interface Entry {
  name: string;
  subset?: string;
  file?: Promise<Buffer>;
  size?: number[];
  objects?: [label: string, geometry: number[]][];
}

const SOUND: Entry['objects'] = [
  ['cat', [20, 20, 60, 50]],
  ['person', [120, 40, 50, 90]],
];

function dataset(entries: Entry[]) {
  const names = [...new Set(entries.flatMap(({ objects = SOUND }) => objects!.map(([label]) => label)))];
  const files: Tree = {};
  for (const [subset, members] of Map.groupBy(entries, (entry) => entry.subset ?? 'train')) {
    for (const { name, file } of members) if (file) files[`images/${subset}/${name}.jpg`] = file;
    files[`annotations/instances_${subset}.json`] = {
      categories: names.map((name, id) => ({ id, name })),
      images: members.map(({ name, size: [width, height] = [320, 240] }, id) => ({
        id,
        file_name: `${name}.jpg`,
        width,
        height,
      })),
      annotations: members.flatMap(({ objects = SOUND }, image_id) =>
        objects!.map(([label, geometry]) => ({
          image_id,
          category_id: names.indexOf(label),
          ...(geometry.length === 4 ? { bbox: geometry } : { segmentation: [geometry] }),
        })),
      ),
    };
  }
  return tree(files);
}

const sound = (): Entry[] =>
  Array.from({ length: 24 }, (_, i) => ({
    name: `sound${i}`,
    subset: i < 16 ? 'train' : 'val',
    file: photoFile(i),
  }));

export const cleanDataset = () => dataset(sound());

export function faultyDataset() {
  const jpeg = (image: ReturnType<typeof photo>) => image.jpeg().toBuffer();
  let seed = 200;
  const holding = (name: string, ...objects: Entry['objects'] & {}): Entry => ({
    name,
    file: photoFile(seed++),
    objects: [...SOUND!, ...objects],
  });
  return dataset(
    [
      ...sound(),
      { name: 'missing' },
      { name: 'cut', file: photoFile(100).then((bytes) => bytes.subarray(0, bytes.length >> 1)) },
      { name: 'resized', file: photoFile(101), size: [640, 480] },
      { name: 'turned', file: jpeg(photo(102).withMetadata({ orientation: 6 })) },
      { name: 'blurry', file: jpeg(photo(103).blur(4)) },
      { name: 'dark', file: jpeg(photo(104).linear(0.15, 0)) },
      { name: 'bright', file: jpeg(photo(105).linear(2, 90)) },
      {
        name: 'blank',
        file: jpeg(sharp({ create: { width: 320, height: 240, channels: 3, background: '#889' } })),
      },
      { name: 'banner', file: photoFile(106, 1200, 150), size: [1200, 150] },
      { name: 'twin', file: photoFile(1) },
      { name: 'mirror', file: jpeg(photo(2).flop()) },
      { name: 'leak', subset: 'val', file: jpeg(photo(3).linear(1.1, 5)) },
      holding('speck', ['cat', [5, 5, 0, 0]]),
      holding('beyond', ['cat', [290, 200, 60, 50]]),
      holding('bowtie', ['cat', [200, 100, 280, 180, 280, 100, 200, 180]]),
      holding('twice', ['cat', [21, 20, 60, 50]]),
      holding('tiny', ['person', [5, 200, 4, 6]]),
      holding('spelt', ['Cat', [200, 20, 60, 50]]),
      holding('unseen', ['giraffe', [200, 20, 60, 50]]),
      { name: 'empty', file: photoFile(107), objects: [] },
    ].map((entry) => (entry.name === 'unseen' ? { ...entry, subset: 'val' } : entry)),
  );
}
