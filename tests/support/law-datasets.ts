// Datasets that hold a bit of everything, so that each variant keeps some and loses some.
import fc from 'fast-check';
import type { Variant } from '../../main/formats/format.ts';
import { toMask } from '../../shared/shapes/regions.ts';
import { anyShape, awkwardText, box } from './arbitraries.ts';
import { mediaAt, regionsOn } from './law-media.ts';
import type { Medium } from './law-media.ts';

const SKELETON = { points: ['nose', 'tail', 'paw'], joints: [[1, 2]], pose: [0, 0, 1, 1, 0.5, 0.25] };

const VALUES = {
  flag: fc.boolean(),
  count: fc.nat(4),
  number: fc.integer({ min: -99, max: 99 }).map((n) => n / 4),
  text: fc.constantFrom('Größe', 'two words', 'a,"b"'),
};
const some = (fields: object): fc.Arbitrary<any> =>
  fc.record(fields, { requiredKeys: [], noNullPrototype: true });

/** Few enough to repeat, and none that a writer would give by itself. */
const id = fc.constantFrom(701, 702, 'an-id', '0b1c2d3e-0000-4000-8000-00000000000a');

const annotationDetails = { sourceId: id };

const itemDetails = some({
  frame: fc.constantFrom(0, 1, 7),
  sourceId: id,
  externalId: fc.constantFrom('ext-1', 'ext-2'),
  hasOwnKey: fc.constant(true),
});

const labelDetails = (names: string[]) =>
  some({
    color: fc.integer({ min: 0x102030, max: 0xfefefe }).map((rgb) => `#${rgb.toString(16)}`),
    parent: fc.constantFrom('animal', names[0]),
    sourceId: fc.integer({ min: 41, max: 43 }),
    attributeNames: fc.constantFrom(['fur'], ['note'], ['q0'], ['waving']),
    allowedKinds: fc.constantFrom(['box'], ['polygon'], ['box', 'mask'], ['polyline'], ['skeleton']),
  });

const option = (name: string, questions: object[] = []) => ({ id: name, name, questions });
const FOLLOW_UP = { id: 'why', name: 'why', type: 'text', required: false, options: [] };
const definition = fc.constantFrom<any>(
  { type: 'radio', options: [option('dry'), option('wet')] },
  { type: 'radio', options: [option('dry'), option('wet')], default: ['wet'] },
  { type: 'radio', options: [option('dry'), option('wet', [FOLLOW_UP])] },
  { type: 'checklist', options: [option('dry'), option('wet')] },
  { type: 'text', options: [] },
  { type: 'text', options: [], default: 'none' },
  { type: 'number', options: [] },
);

const datasetDetails = fc.record({
  subsets: fc.subarray(['spare']),
  questions: fc
    .array(fc.tuple(fc.constantFrom('item', 'object'), definition, fc.boolean()), { maxLength: 2 })
    .map((all) =>
      all.map(([scope, own, required], i) => ({
        scope,
        definition: { id: `q${i}`, name: `q${i}`, required, ...own },
      })),
    ),
});

const typed = (types: Variant['attributes'] = {}) =>
  Object.fromEntries(Object.entries(types).map(([name, type]) => [name, VALUES[type]]));

const quarters = (min: number, max: number) => fc.integer({ min: 4 * min, max: 4 * max }).map((n) => n / 4);
const triple = (each: fc.Arbitrary<number>) => fc.tuple(each, each, each);
const cuboid3d = fc.record({
  kind: fc.constant('cuboid-3d'),
  position: triple(quarters(-20, 20)),
  rotation: fc.oneof(fc.tuple(fc.constant(0), fc.constant(0), quarters(-3, 3)), triple(quarters(-1, 1))),
  scale: triple(quarters(1, 4)),
});

/** In a video: where it starts, how many keyframes it has if it is a track, and whether it then leaves. */
const timing = fc.record({ start: fc.nat(3), keyframes: fc.nat(2), leaves: fc.boolean() });

function inTime({ timing: { start, keyframes, leaves }, ...own }: any, i: number): any[] {
  if (!own.shape)
    return [
      own.text
        ? own
        : { ...own, ...(keyframes > 0 && { frame: start + 10 * i, lastFrame: start + 10 * i + keyframes }) },
    ];
  if (keyframes === 0) return [{ ...own, frame: start }];
  const at = (step: number) => ({
    ...own,
    track: i + 1,
    frame: start + 2 * step,
    ...(step > 0 && { relations: undefined, parent: undefined, sourceId: undefined }),
  });
  const seen = Array.from({ length: keyframes }, (_, step) => at(step));
  return leaves
    ? [
        ...seen,
        {
          label: own.label,
          shape: own.shape,
          track: i + 1,
          frame: start + 2 * keyframes,
          attributes: { outside: true },
        },
      ]
    : seen;
}

export function datasets(variant: Variant, medium: Medium) {
  const flatShapes = fc.oneof(
    anyShape.filter(({ kind }) => kind !== 'mask' && kind !== 'skeleton'),
    box.map((shape) => ({ kind: 'mask', of: shape })),
    fc
      .array(
        fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 60 }), fc.constantFrom(1, 2)),
        { minLength: 3, maxLength: 3 },
      )
      .map((points) => ({
        kind: 'skeleton',
        points: points.flatMap(([x, y]) => [x, y]),
        visibility: points.map(([, , seen]) => seen),
      })),
    anyShape
      .filter(({ kind }) => kind !== 'mask' && kind !== 'skeleton')
      .chain((shape) => (variant.kinds.includes(shape.kind) ? fc.constant(shape) : box)),
  );
  const shapes = medium === 'point-cloud' ? cuboid3d : flatShapes;
  const region = regionsOn(medium) ?? shapes.map((shape) => ({ shape }));
  const content = fc.oneof(
    { weight: 5, arbitrary: region },
    { weight: 2, arbitrary: fc.constant({}) },
    { weight: 1, arbitrary: VALUES.text.map((text) => ({ text })) },
  );
  const extras = some({
    score: fc.integer({ min: 1, max: 99 }).map((n) => n / 100),
    ...annotationDetails,
    group: fc.constant(1),
    z: fc.integer({ min: 1, max: 9 }),
    parent: fc.constant(0),
    relations: fc.constant([{ to: 0, name: 'near', twoWay: false }]),
    attributes: some({
      note: awkwardText,
      worn: fc.constant(['hat', 'scarf']),
      waving: fc.constant(true),
      is_crowd: fc.constant(true),
      ...typed(variant.attributes),
    }),
  });
  return fc
    .uniqueArray(awkwardText, { minLength: 1, maxLength: 3, selector: (name) => name.toLowerCase() })
    .chain((labels) => {
      const annotation = fc
        .tuple(fc.constantFrom(...labels), content, extras, timing)
        .map(([label, own, more, when]): any => ({
          label: 'text' in own ? undefined : label,
          ...own,
          ...more,
          ...(medium === 'video' && { timing: when }),
        }));
      const item = fc.record({
        name: fc.oneof(fc.constantFrom('a', 'b', 'in/c'), awkwardText),
        subset: fc.constantFrom('train', 'val', 'my set'),
        metadata: some({ camera: awkwardText, ...(medium === 'image' && typed(variant.metadata)) }),
        details: itemDetails,
        layers: fc.subarray([
          { name: 'model', kind: 'predictions', annotations: [{ label: labels[0], score: 0.5 }] },
        ]),
        metrics: fc.subarray([{ name: 'quality', aggregation: 'SUM', value: 0.5 }]),
        annotations: fc.uniqueArray(annotation, {
          maxLength: 4,
          selector: ({ label, shape, span, text }) => JSON.stringify([label, shape, span, text]),
        }),
      });
      return fc.record({
        labels: fc.tuple(
          ...labels.map((name, i) => labelDetails(i > 0 ? labels : ['pet']).map((own) => ({ name, ...own }))),
        ),
        items: fc.array(item, { minLength: 1, maxLength: 3 }),
        details: datasetDetails,
        medium: fc.constant(medium),
      });
    });
}

export function datasetOf({ labels, items, details, medium }: any) {
  const all = items.map((item: any, index: number) => {
    const media = mediaAt(index, medium);
    const annotations = item.annotations.map(({ shape, ...rest }: any, i: number) => ({
      ...rest,
      shape: shape?.of ? toMask(shape.of, media.size!) : shape,
      // Only regions are tied to one another, and none to itself.
      ...((i === 0 || !(shape ?? rest.span) || !(item.annotations[0].shape ?? item.annotations[0].span)) && {
        parent: undefined,
        relations: undefined,
      }),
      ...(!shape && { z: undefined, group: undefined }),
    }));
    const key = item.details.hasOwnKey ? `own-${index}` : `${index}/${item.name}${media.extension}`;
    // The first is what others are tied to, so its later keyframes come last.
    const [[first, ...later] = [], ...others] =
      medium === 'video' ? annotations.map(inTime) : annotations.map((each: any) => [each]);
    return {
      ...item,
      ...item.details,
      ...media,
      key,
      annotations: first ? [first, ...others.flat(), ...later] : [],
    };
  });
  const hasSkeleton = (name: string) =>
    all.some((item: any) =>
      item.annotations.some(({ label, shape }: any) => label === name && shape?.kind === 'skeleton'),
    );
  return {
    labels: labels.map((label: any) => ({
      ...label,
      skeleton: hasSkeleton(label.name) ? SKELETON : undefined,
    })),
    ...details,
    items: () => all,
  };
}
