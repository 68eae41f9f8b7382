// Faults planted for the audit to find. Each is the kind of slip that real datasets are full of.
import { centreOf, round } from '../../shared/geometry/point.ts';
import { boundsOf, encloses } from '../../shared/shapes/index.ts';
import { tag } from './svg.ts';
import { boxOf, type Draft, type SampleObject } from './types.ts';

export type Fault = (image: Draft) => Draft;

function first({ truth }: Draft, label: string): SampleObject {
  const object = truth.find((candidate) => candidate.label === label);
  if (!object) throw new Error(`The sample image has no ${label} to plant a fault on.`);
  return object;
}

const relabelled = (image: Draft, object: SampleObject, label: string): Draft => ({
  ...image,
  truth: image.truth.map((other) => (other === object ? { ...other, label } : other)),
});

function shifted(object: SampleObject, dx: number, dy: number): SampleObject {
  const { shape } = object;
  if (shape.kind === 'box')
    return { ...object, shape: boxOf({ ...shape, x: shape.x + dx, y: shape.y + dy }) };
  const parts = shape.parts.map((rings) =>
    rings.map((ring) => ring.map((value, i) => round(value + (i % 2 ? dy : dx), 2))),
  );
  return { ...object, shape: { ...shape, parts } };
}

/** Has the model see an object for what it is, whatever it made of it by chance. */
function confidentlyFound(image: Draft, { label, shape }: SampleObject): Draft {
  const bounds = boundsOf(shape);
  const others = image.predictions.filter((guess) => !encloses(shape, centreOf(boundsOf(guess.shape))));
  const found = shifted({ label, shape: boxOf(bounds), score: 0.97 }, 1.5, -1);
  return { ...image, predictions: [...others, found] };
}

/** A click that was meant to be a drag. */
function boxOfNoSize(image: Draft): Draft {
  const { x, y } = boundsOf(first(image, 'orange').shape);
  return {
    ...image,
    truth: [...image.truth, { label: 'orange', shape: boxOf({ x: x + 12, y: y + 9, w: 0, h: 0 }) }],
  };
}

function labelledTwice(image: Draft): Draft {
  return { ...image, truth: [...image.truth, shifted(first(image, 'apple'), 1.5, 1)] };
}

/** Cropped after it was labelled, through the fruit that is furthest to the right. */
function partlyOutOfBounds(image: Draft): Draft {
  const rights = image.truth.map(({ shape }) => boundsOf(shape)).map(({ x, w }) => x + w);
  const [furthest = 0, next = 0] = rights.sort((a, b) => b - a);
  const width = Math.ceil(Math.max(next, furthest - 50));
  const predictions = image.predictions.flatMap((guess) => {
    const bounds = boundsOf(guess.shape);
    return bounds.x < width
      ? [{ ...guess, shape: boxOf({ ...bounds, w: Math.min(bounds.w, width - bounds.x) }) }]
      : [];
  });
  return { ...image, width, predictions };
}

function wrongLabel(image: Draft): Draft {
  const pear = first(image, 'pear');
  return relabelled(confidentlyFound(image, pear), pear, 'banana');
}

function missingLabel(image: Draft): Draft {
  const apple = first(image, 'apple');
  return { ...confidentlyFound(image, apple), truth: image.truth.filter((object) => object !== apple) };
}

function labelDifferingByCase(image: Draft): Draft {
  return relabelled(image, first(image, 'apple'), 'Apple');
}

function noLabels(image: Draft): Draft {
  return { ...image, truth: [] };
}

function blurry(image: Draft): Draft {
  const { width, height, picture } = image;
  const region = {
    filterUnits: 'userSpaceOnUse',
    x: 0,
    y: 0,
    width,
    height,
    'color-interpolation-filters': 'sRGB',
  };
  // A blur fades out at the frame, so the result is made opaque again.
  const opaque = tag('feComponentTransfer', {}, tag('feFuncA', { type: 'linear', slope: 0, intercept: 1 }));
  const filter = tag('filter', { id: 'blur', ...region }, tag('feGaussianBlur', { stdDeviation: 7 }), opaque);
  return { ...image, picture: filter + tag('g', { filter: 'url(#blur)' }, picture) };
}

function veryDark(image: Draft): Draft {
  const { width, height, picture } = image;
  return {
    ...image,
    picture: picture + tag('rect', { width, height, fill: '#020308', 'fill-opacity': 0.87 }),
  };
}

/** The next shot of a burst: the same table, a touch brighter. */
export function nearDuplicate(image: Draft): Draft {
  const { width, height, picture } = image;
  const wash = tag('rect', { width, height, fill: '#fff4e0', 'fill-opacity': 0.04 });
  return { ...image, picture: picture + wash };
}

/** By image number. The first eight make the first impression, and are left alone. */
export const FAULTS: Readonly<Record<number, Fault>> = {
  10: boxOfNoSize,
  12: labelledTwice,
  14: wrongLabel,
  15: blurry,
  16: partlyOutOfBounds,
  18: labelDifferingByCase,
  22: noLabels,
  23: veryDark,
  27: missingLabel,
};
