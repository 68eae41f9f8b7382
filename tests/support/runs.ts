// A small dataset whose scores can be worked out by hand, and a model's results on it.
import path from 'node:path';
import { picture, tree } from './files.ts';

const [CAT, DOG] = [1, 2];
const [LEFT, RIGHT] = [
  [20, 20, 100, 100],
  [220, 120, 100, 100],
];
export const IMAGES = 8;

/** Each image shows a cat and a dog. The first image's dog is labelled as a cat, and the last one's not at all. */
export function truthOf() {
  const images = Array.from({ length: IMAGES }, (_, i) => ({
    id: i + 1,
    file_name: `${i + 1}.jpg`,
    width: 400,
    height: 300,
  }));
  const annotations = images
    .flatMap(({ id }) => [
      { image_id: id, category_id: CAT, bbox: LEFT },
      ...(id === IMAGES ? [] : [{ image_id: id, category_id: id === 1 ? CAT : DOG, bbox: RIGHT }]),
    ])
    .map((row, i) => ({ id: i + 1, ...row }));
  return {
    images,
    annotations,
    categories: [
      { id: CAT, name: 'cat' },
      { id: DOG, name: 'dog' },
    ],
  };
}

/** A model that is always right, and never very sure. */
export const resultsOf = () =>
  truthOf().images.flatMap(({ id }) => [
    { image_id: id, category_id: CAT, bbox: LEFT, score: 0.4 + id / 100 },
    { image_id: id, category_id: DOG, bbox: RIGHT, score: 0.6 - id / 100 },
  ]);

/** `good` has those results, and `blind` only their cats. */
export async function datasetWithRuns() {
  const root = await tree({
    'annotations/instances_val.json': truthOf(),
    ...Object.fromEntries(
      truthOf().images.map(({ file_name }) => [`images/val/${file_name}`, picture(400, 300)]),
    ),
  });
  const runs = await tree({
    'good.json': resultsOf(),
    'blind.json': resultsOf().filter(({ category_id }) => category_id === CAT),
  });
  return { root, good: path.join(runs, 'good.json'), blind: path.join(runs, 'blind.json') };
}
