// What every format has to obey. The datasets hold a bit of everything, so each variant keeps some and loses some.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Format, Variant } from '../../main/formats/format.ts';
import { saysSomething } from '../../main/formats/writing/assessment.ts';
import { labelPng } from '../../main/formats/writing/label-png.ts';
import { planExport } from '../../main/formats/writing/write-dataset.ts';
import { Task } from '../../main/jobs/task.ts';
import { UserError } from '../../shared/errors.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import { outlineOf } from '../../shared/shapes/index.ts';
import { toMask } from '../../shared/shapes/regions.ts';
import { anyShape, awkwardText, box } from './arbitraries.ts';
import { read } from './core.ts';
import { filesIn, scratch } from './files.ts';

const TOLERANCE = 0.02;
const SKELETON = { points: ['nose', 'tail', 'paw'], joints: [[1, 2]] };
/** Each image gets a width of its own, by which it is found again. */
const sizeAt = (index: number) => ({ width: 64 + index, height: 61 });

const VALUES = {
  flag: fc.boolean(),
  count: fc.nat(2),
  number: fc.integer({ min: -99, max: 99 }).map((n) => n / 4),
  text: fc.constantFrom('Größe', 'two words', 'a,"b"'),
};
const some = (fields: object): fc.Arbitrary<any> =>
  fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const typed = (types: Variant['attributes'] = {}) =>
  Object.fromEntries(Object.entries(types).map(([name, type]) => [name, VALUES[type]]));

function datasets(variant: Variant) {
  const shapes = fc.oneof(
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
  const content = fc.oneof(
    { weight: 5, arbitrary: shapes.map((shape) => ({ shape })) },
    { weight: 2, arbitrary: fc.constant({}) },
    { weight: 1, arbitrary: VALUES.text.map((text) => ({ text })) },
  );
  const extras = some({
    score: fc.integer({ min: 1, max: 99 }).map((n) => n / 100),
    group: fc.constant(1),
    z: fc.integer({ min: 1, max: 9 }),
    parent: fc.constant(0),
    relations: fc.constant([{ to: 0, name: 'near', twoWay: false }]),
    attributes: some({
      note: awkwardText,
      worn: fc.constant(['hat', 'scarf']),
      is_crowd: fc.constant(true),
      ...typed(variant.attributes),
    }),
  });
  return fc
    .uniqueArray(awkwardText, { minLength: 1, maxLength: 3, selector: (name) => name.toLowerCase() })
    .chain((labels) => {
      const annotation = fc
        .tuple(fc.constantFrom(...labels), content, extras)
        .map(([label, own, more]): any => ({ label: 'text' in own ? undefined : label, ...own, ...more }));
      const item = fc.record({
        name: fc.oneof(fc.constantFrom('a', 'b', 'in/c'), awkwardText),
        subset: fc.constantFrom('train', 'val', 'my set'),
        metadata: some({ camera: awkwardText, ...typed(variant.metadata) }),
        annotations: fc.uniqueArray(annotation, {
          maxLength: 4,
          selector: ({ label, shape, text }) => JSON.stringify([label, shape, text]),
        }),
      });
      return fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => ({ labels, items }));
    });
}

let pictures: string | undefined;

function datasetOf({ labels, items }: any) {
  if (!pictures || !fs.existsSync(pictures)) pictures = scratch();
  const all = items.map((item: any, index: number) => {
    const [size, file] = [sizeAt(index), path.join(pictures!, `${index}.png`)];
    if (!fs.existsSync(file))
      fs.writeFileSync(file, labelPng(size, new Uint32Array(size.width * size.height).fill(0x804020), 'rgb'));
    const annotations = item.annotations.map(({ shape, ...rest }: any, i: number) => ({
      ...rest,
      shape: shape?.of ? toMask(shape.of, size) : shape,
      // Only shapes are tied to one another, and none to itself.
      ...((i === 0 || !shape || !item.annotations[0].shape) && { parent: undefined, relations: undefined }),
      ...(!shape && { z: undefined, group: undefined }),
    }));
    return { ...item, key: `${index}`, extension: '.png', kind: 'image', file, size, annotations };
  });
  const hasSkeleton = (name: string) =>
    all.some((item: any) =>
      item.annotations.some(({ label, shape }: any) => label === name && shape?.kind === 'skeleton'),
    );
  return {
    labels: labels.map((name: string) => ({ name, skeleton: hasSkeleton(name) ? SKELETON : undefined })),
    subsets: [],
    items: () => all,
  };
}

function numbersOf(shape: any): number[] {
  if (shape.kind === 'mask') return [shape.width, shape.height, ...shape.runs];
  const {
    rings = [],
    lines = [],
    dots = [],
  } = shape.kind === 'polygon'
    ? { rings: shape.parts.flat() }
    : shape.points
      ? { dots: shape.points }
      : outlineOf(shape);
  return [...rings.flat(), ...lines.flat(), ...dots, ...(shape.kind === 'skeleton' ? shape.visibility : [])];
}

/** A box that is not turned is a box, whatever it is called. */
function isSame(a: any, b: any) {
  if (a.label !== b.label || a.text !== b.text || !a.shape !== !b.shape) return false;
  if (!a.shape) return true;
  const family = ({ kind }: any) => (['box', 'rotated-box', 'polygon'].includes(kind) ? 'outline' : kind);
  const [one, other] = [numbersOf(a.shape), numbersOf(b.shape)];
  return (
    family(a.shape) === family(b.shape) &&
    one.length === other.length &&
    one.every((value, i) => Math.abs(value - other[i]!) <= TOLERANCE)
  );
}

/** Text formats give numbers back as text, and the reverse. */
const lostKeys = (before: any = {}, after: any = {}) =>
  Object.keys(before).filter(
    (key) =>
      saysSomething(before[key]) &&
      String(before[key]) !== String(after[key]) &&
      !(before[key] === 0 && after[key] === undefined),
  );

/** What differs between an item as its writer got it and as it was read back, under the loss report's codes. */
function lossesOn(written: any, back: any): string[] {
  const free = new Set<number>(back.annotations.keys());
  const partners: number[] = written.annotations.map((annotation: any) => {
    const index = [...free].find((each) => isSame(annotation, back.annotations[each]));
    expect(
      index,
      `${JSON.stringify(annotation)} did not come back among ${JSON.stringify(back.annotations)}`,
    ).toBeDefined();
    free.delete(index!);
    return index;
  });
  expect(
    [...free].map((index) => back.annotations[index]),
    'annotations that were never written',
  ).toEqual([]);
  const lost = written.annotations.flatMap(
    ({ score, z, group, parent, relations = [], attributes = {} }: any, i: number) => {
      const own = back.annotations[partners[i]!];
      const { is_crowd, ...others } = attributes;
      const mates = written.annotations.flatMap((other: any, k: number) =>
        group && k !== i && other.group === group ? back.annotations[partners[k]!] : [],
      );
      const found = {
        scores: score !== undefined && !(Math.abs(score - own.score) < 1e-6),
        'z-order': z && z !== own.z,
        groups: mates.some((mate: any) => !own.group || mate.group !== own.group),
        parents: parent !== undefined && own.parent !== partners[parent],
        crowds: is_crowd === true && !own.attributes?.is_crowd,
        attributes: lostKeys(others, own.attributes).length > 0,
      };
      const gone = relations.filter(
        ({ to }: any) => !own.relations?.some((each: any) => each.to === partners[to]),
      );
      return [
        ...Object.entries(found).flatMap(([code, isLost]) => (isLost ? code : [])),
        ...gone.map(() => 'relations'),
      ];
    },
  );
  return [...lost, ...(lostKeys(written.metadata, back.metadata).length > 0 ? ['metadata'] : [])];
}

const COMPARED = ['scores', 'z-order', 'groups', 'parents', 'crowds', 'attributes', 'relations', 'metadata'];

async function written(sample: any, format: Format, variant: Variant) {
  const [dataset, out] = [datasetOf(sample), path.join(scratch(), 'out')];
  const planned = await planExport(
    dataset,
    { format: format.id, variant: variant.id, saveMedia: true },
    new Task(),
  );
  await planned.write(out);
  return {
    dataset,
    out,
    plan: planned.plan,
    fitted: [...planned.dataset.items()],
    labels: planned.dataset.labels.map(({ name }) => name),
  };
}

export const lossesAreAsReported = (format: Format, variant: Variant, numRuns = 25) =>
  fc.assert(
    fc.asyncProperty(datasets(variant), async (sample) => {
      const { dataset, out, plan, fitted, labels } = await written(sample, format, variant);
      const reported = new Map([...plan.losses, ...plan.notes].map(({ code, count }) => [code, count]));
      const count = (items: any[]) => items.flatMap(({ annotations }) => annotations).length;
      expect([fitted.length, count(fitted)]).toEqual([plan.items, plan.annotations]);
      // With no shape, item or limit in the report, the writer got the dataset as it was.
      const kinds = (items: any[]) => items.map(({ annotations }) => annotations.map(kindOf));
      const isWhole = [...reported.keys()].every(
        (code) => COMPARED.includes(code) || /^(renamed|class-list|out-of)/.test(code),
      );
      if (isWhole) expect(kinds(fitted)).toEqual(kinds(dataset.items()));
      if (count(fitted) === 0) return;

      const back = await read(out);
      expect([back.format, back.said.match(/^skipped.*/gm)]).toEqual([format.id, null]);
      if (!variant.lacksClassList)
        expect(back.labels.filter((name) => labels.includes(name))).toEqual(labels);
      const items = back.items.sort((a, b) => a.size!.width - b.size!.width);
      const facts = ({ name, subset, size, file }: any) => [name, subset, size, file !== undefined];
      expect(items.map(facts)).toEqual(fitted.map(facts));

      const observed = fitted.flatMap((item, i) => lossesOn(item, items[i]));
      const relationsIn = (all: any[]) =>
        all.flatMap(({ annotations }) => annotations.flatMap(({ relations = [] }: any) => relations)).length;
      const orphaned =
        relationsIn(dataset.items().filter(({ key }: any) => fitted.some((item) => item.key === key))) -
        relationsIn(fitted);
      const countOf = (code: string) =>
        observed.filter((each) => each === code).length + (code === 'relations' ? orphaned : 0);
      expect(
        COMPARED.map((code) => `${code} ${countOf(code)}`),
        'observed against reported',
      ).toEqual(COMPARED.map((code) => `${code} ${reported.get(code) ?? 0}`));
    }),
    { numRuns, endOnFailure: process.env.SHRINK === undefined },
  );

const JUNK = [
  '',
  '-1',
  '1e999',
  '99999999999',
  'null',
  '[]',
  '{}',
  '""',
  'NaN',
  '../../x',
  '\0',
  '\n',
  '<a>',
  '__proto__',
];

function mutated(bytes: Buffer, [how, where, junk]: [number, number, string]) {
  const text = bytes.toString('latin1');
  const tokens = [...text.matchAll(/"[^"]*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\}/g)];
  const { index = 0, 0: token = '' } = tokens[where % tokens.length] ?? {};
  const at = where % (text.length + 1);
  const edits = [
    text.slice(0, at),
    text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ (1 + (where % 255))) + text.slice(at + 1),
    text.slice(0, index) + junk + text.slice(index + token.length),
  ];
  return Buffer.from(edits[Math.min(how, 2)]!, 'latin1');
}

/** A damaged file is read in part or refused with a message. Anything else is a crash, and a hang a timeout. */
export async function survivesDamage(format: Format, variant: Variant, numRuns = 40) {
  const samples = [];
  for (const sample of fc.sample(datasets(variant), 12)) samples.push(await written(sample, format, variant));
  const { out } = samples.reduce((a, b) => (b.plan.annotations > a.plan.annotations ? b : a));
  const picture = fs.readdirSync(pictures!).map((name) => fs.readFileSync(path.join(pictures!, name)));
  const files = filesIn(out)
    .map((file) => path.join(out, file))
    .filter((file) => !picture.some((each) => each.equals(fs.readFileSync(file))));
  if (files.length === 0) return;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.tuple(fc.nat(5), fc.noBias(fc.nat(1e6)), fc.constantFrom(...JUNK)),
      async (file, edit) => {
        const original = fs.readFileSync(file);
        fs.writeFileSync(file, mutated(original, edit));
        try {
          const { items } = await read(out, { from: format.id });
          const numbers = items.flatMap(({ annotations }) =>
            annotations.flatMap(({ shape }) => (shape && shape.kind !== 'cuboid-3d' ? numbersOf(shape) : [])),
          );
          expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
        } finally {
          fs.writeFileSync(file, original);
        }
      },
    ),
    { numRuns, endOnFailure: true },
  );
}
