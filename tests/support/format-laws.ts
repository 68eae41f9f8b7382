// What every format has to obey.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Format, Variant } from '../../main/formats/format.ts';
import { planExport } from '../../main/formats/writing/write-dataset.ts';
import { Task } from '../../main/jobs/task.ts';
import { cloudIn } from '../../main/media/cloud-measures.ts';
import { UserError } from '../../shared/errors.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import { read } from './core.ts';
import { filesIn, scratch } from './files.ts';
import { datasetOf, datasets } from './law-datasets.ts';
import { lossesOn, lostOfItem, lostOfLabel, lostQuestions, numbersOf } from './law-losses.ts';
import { prepare } from './law-media.ts';
import type { Medium } from './law-media.ts';

// prettier-ignore
const COMPARED = [
  'scores', 'z-order', 'groups', 'parents', 'crowds', 'attributes', 'relations', 'metadata', 'annotation-ids',
  'sequence-places', 'source-ids', 'external-ids', 'keys', 'label-details', 'questions', 'empty-subsets',
  'frames', 'layers', 'metrics',
];

const namesIn = ({ notes }: any, code: string) =>
  /\((.*)\)/.exec(notes.find((note: any) => note.code === code)?.message ?? '')?.[1]!.split(', ') ?? [];

const identityOf = ({ kind, size, file, subset, name }: any) =>
  kind === 'image'
    ? size.width
    : kind === 'point-cloud'
      ? cloudIn(file).positions.length
      : `${subset}/${name}`;

async function written(sample: any, format: Format, variant: Variant) {
  await prepare(sample.medium);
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

export const lossesAreAsReported = (format: Format, variant: Variant, medium: Medium, numRuns = 25) =>
  fc.assert(
    fc.asyncProperty(datasets(variant, medium), async (sample) => {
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
      if (fitted.length === 0) return;

      // Without one annotation, many a layout is just a folder of pictures.
      const back = await read(out, count(fitted) === 0 ? { from: format.id } : {});
      expect([back.format, back.said.match(/^skipped.*/gm)]).toEqual([format.id, null]);
      if (!variant.lacksClassList)
        expect(back.labels.filter((name) => labels.includes(name))).toEqual(labels);
      const items = fitted.map((item) => back.items.find((each) => identityOf(each) === identityOf(item)));
      expect(back.items).toHaveLength(fitted.length);
      const facts = ({ name, subset, size, file }: any = {}) => [
        name,
        subset,
        file && size,
        file !== undefined,
      ];
      expect(items.map(facts)).toEqual(fitted.map(facts));

      const givenAs = ({ key }: any) => dataset.items().find((item: any) => item.key === key);
      const ofLabels = dataset.labels.map((label: any, i: number) =>
        lostOfLabel(
          label,
          back.definitions.labels.find(({ name }) => name === labels[i]),
        ),
      );
      const observed = [
        ...fitted.flatMap((item, i) => [...lossesOn(item, items[i]), ...lostOfItem(givenAs(item), items[i])]),
        ...ofLabels.flatMap((lost: string[]) => (lost.length > 0 ? 'label-details' : [])),
        ...lostQuestions(dataset.questions, back.definitions.questions).map(() => 'questions'),
        ...dataset.subsets.flatMap((name: string) =>
          back.definitions.subsets.includes(name) ? [] : 'empty-subsets',
        ),
      ];
      expect([...new Set(ofLabels.flat())], 'details of labels').toEqual(namesIn(plan, 'label-details'));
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
export async function survivesDamage(format: Format, variant: Variant, medium: Medium, numRuns = 40) {
  const samples = [];
  for (const sample of fc.sample(datasets(variant, medium), 12))
    samples.push(await written(sample, format, variant));
  const { out, fitted } = samples.reduce((a, b) => (b.plan.annotations > a.plan.annotations ? b : a));
  const picture = fitted.flatMap(({ file }) => (file ? [fs.readFileSync(file)] : []));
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
            annotations.flatMap(({ shape }) => (shape ? numbersOf(shape) : [])),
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
