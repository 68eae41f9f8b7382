import sharp from 'sharp';
import { beforeAll, describe, expect, it } from 'vitest';
import { vertexCount } from '../../shared/geometry/path.ts';
import { boundsOf, problemsOf } from '../../shared/shapes/index.ts';
import { SAMPLE_LABELS, sampleImages, type SampleImage, type SampleObject } from './index.ts';
import { RECIPES } from './recipes.ts';

const images = sampleImages();

const namesWith = (
  test: (object: SampleObject, image: SampleImage) => boolean,
  side: 'truth' | 'predictions' = 'truth',
): string[] =>
  images.flatMap((image) => image[side].filter((object) => test(object, image)).map(() => image.name));

function overlap(first: SampleObject, second: SampleObject): number {
  const [a, b] = [boundsOf(first.shape), boundsOf(second.shape)];
  const w = Math.max(0, Math.min(a.x + a.w, b.x + b.w) - Math.max(a.x, b.x));
  const h = Math.max(0, Math.min(a.y + a.h, b.y + b.h) - Math.max(a.y, b.y));
  return (w * h) / (a.w * a.h + b.w * b.h - w * h || 1);
}

function overshoot({ shape }: SampleObject, { width, height }: SampleImage): number {
  const { x, y, w, h } = boundsOf(shape);
  return Math.max(-x, -y, x + w - width, y + h - height);
}

describe('the sample', () => {
  it('is the same every time', () => {
    expect(sampleImages()).toEqual(images);
  });

  it('finds room for all the fruit', () => {
    const count = RECIPES.reduce((sum, { fruit }) => sum + fruit.length, 0);
    // The leaked image adds six and two faults add one each; the bare image loses three and the missing label one.
    expect(images.flatMap(({ truth }) => truth)).toHaveLength(count + 6 + 2 - 3 - 1);
  });

  it('has polygons of a size that can be edited by hand', () => {
    const rings = images.flatMap(({ truth }) =>
      truth.flatMap(({ shape }) => (shape.kind === 'polygon' ? shape.parts.flat() : [])),
    );
    expect(rings.length).toBeGreaterThan(100);
    expect(rings.map(vertexCount).filter((count) => count < 16 || count > 32)).toEqual([]);
  });

  it('has sound predictions', () => {
    const unsound = (guess: SampleObject, image: SampleImage): boolean =>
      guess.shape.kind !== 'box' ||
      !guess.score ||
      guess.score > 1 ||
      problemsOf(guess.shape).length > 0 ||
      overshoot(guess, image) > 0.01;
    expect(namesWith(unsound, 'predictions')).toEqual([]);
  });

  it('has a model that is decent, but not perfect', () => {
    const found = namesWith((object, { predictions }) =>
      predictions.some((guess) => guess.label === object.label && overlap(guess, object) > 0.5),
    );
    const recall = found.length / namesWith(() => true).length;
    expect(recall).toBeGreaterThan(0.8);
    expect(recall).toBeLessThan(0.95);
  });
});

describe('the planted faults', () => {
  it('include the only unsound shape and the only one out of bounds', () => {
    expect(namesWith(({ shape }) => problemsOf(shape).length > 0)).toEqual(['table_010']);
    expect(namesWith((object, image) => overshoot(object, image) > 0)).toEqual(['table_016']);
    expect(namesWith((object, image) => overshoot(object, image) > 20)).toEqual(['table_016']);
  });

  it('include the only object labelled twice', () => {
    const twice = namesWith((a, { truth }) => truth.some((b) => a !== b && overlap(a, b) > 0.7));
    expect(twice).toEqual(['table_012', 'table_012']);
  });

  it('include the only label that differs by case, and the only image without labels', () => {
    const usual = SAMPLE_LABELS.slice(0, -1).map(({ name }) => name);
    expect(namesWith(({ label }) => !usual.includes(label))).toEqual(['table_018']);
    expect(namesWith(({ label }) => label === SAMPLE_LABELS.at(-1)?.name)).toEqual(['table_018']);
    expect(images.filter(({ truth }) => truth.length === 0).map(({ name }) => name)).toEqual(['table_022']);
  });

  it('include the only wrong and missing labels that the model is sure of', () => {
    const disputed = (guess: SampleObject, { truth }: SampleImage): boolean =>
      (guess.score ?? 0) >= 0.8 &&
      truth.length > 0 &&
      !truth.some((object) => object.label.toLowerCase() === guess.label && overlap(guess, object) > 0.5);
    expect(namesWith(disputed, 'predictions')).toEqual(['table_014', 'table_027']);
  });
});

describe('the pictures', () => {
  const SIDE = 128;
  const greys = new Map<string, number[]>();
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const difference = (a: number[], b: number[]): number =>
    mean(a.map((value, i) => Math.abs(value - (b[i] ?? value))));
  const namesWhere = (test: (grey: number[]) => boolean): string[] =>
    [...greys].filter(([, grey]) => test(grey)).map(([name]) => name);

  beforeAll(async () => {
    for (const { name, svg } of images) {
      const pixels = await sharp(Buffer.from(svg))
        .resize(SIDE, SIDE, { fit: 'fill' })
        .removeAlpha()
        .greyscale()
        .raw()
        .toBuffer();
      greys.set(name, [...pixels]);
    }
  }, 60_000);

  it('hold one that is very dark', () => {
    expect(namesWhere((grey) => mean(grey) < 40)).toEqual(['table_023']);
  });

  it('hold one other that has no sharp edge', () => {
    const steepest = (grey: number[]): number =>
      Math.max(...grey.slice(SIDE).map((value, i) => Math.abs(value - (grey[i] ?? value))));
    expect(namesWhere((grey) => steepest(grey) < 60)).toEqual(['table_015', 'table_023']);
  });

  it('hold one pair that look alike, across train and val', () => {
    const alike = namesWhere((a) => [...greys.values()].some((b) => a !== b && difference(a, b) < 15));
    const subsets = images
      .filter(({ name }) => alike.includes(name))
      .map(({ name, subset }) => `${subset}/${name}`);
    expect(subsets).toEqual(['train/table_019', 'val/table_030']);
  });
});
