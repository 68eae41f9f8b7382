// Every text at once, in every place that holds text. laws.test.ts has the round trip of everything else.
import fs from 'node:fs';
import path from 'node:path';
import { DOMParser, onWarningStopParsing } from '@xmldom/xmldom';
import { parse as parseCsv } from 'csv-parse/sync';
import { parquetReadObjects } from 'hyparquet';
import { beforeAll, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { toMask } from '../../shared/shapes/regions.ts';
import { cli } from '../../tests/support/cli.ts';
import { scanOf } from '../../tests/support/clouds.ts';
import { read } from '../../tests/support/core.ts';
import { filesIn, readText, scratch, tree } from '../../tests/support/files.ts';
import { Task } from '../jobs/task.ts';
import type { Variant } from './format.ts';
import { formats } from './registry.ts';
import { labelPng } from './common/masks/label-png.ts';
import { planExport } from './writing/write-dataset.ts';

// prettier-ignore
const TEXTS = [
  '<script>a&amp;</script>', 'a]]>b', '"it\'s", \\n', '../../up', '/root', '=1+1', '+A1', '-A1', '@A1',
  'two\nlines', 'a\r\nb\tc', 'Größe 🙂', 'no', '1e3', '*a', '__proto__', 'constructor', 'CON', 'nul.txt', 'dot.',
  '$a # {b}: ;', 'CONIN$',
];
const ILLEGAL_ON_WINDOWS =
  /[<>:"\\|?*\p{Cc}]|[. ](\/|$)|(^|\/)(con|conin\$|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/iu;
const BOX = { kind: 'box', x: 2, y: 2, w: 8, h: 8 } as const;
const CUBOID = { kind: 'cuboid-3d', position: [5, 0, 0], rotation: [0, 0, 0], scale: [2, 2, 2] };

const sizeAt = (index: number) => ({ width: 16 + index, height: 16 });
const pictureAt = (index: number) =>
  labelPng(sizeAt(index), new Uint32Array(sizeAt(index).width * 16).fill(0x804020), 'rgb');
let media: string;

beforeAll(async () => {
  const pictures = TEXTS.map((_, index) => [`${index}.png`, Buffer.from(pictureAt(index))]);
  media = await tree({ ...Object.fromEntries(pictures), 'scan.bin': scanOf([[5, 0, 0]]) });
});

/** Where a variant has columns for text it goes there, and else under a name of its own. */
function valuesOf(text: string, columns: Variant['attributes'] = {}) {
  const names = Object.keys(columns).filter((name) => columns[name] === 'text' && !name.startsWith('kitti'));
  return Object.fromEntries((names.length > 0 ? names : [text]).map((name) => [name, text]));
}

function datasetFor({ kinds, features, media: held = ['image'], ...variant }: Variant): any {
  const isCloud = !held.includes('image');
  const asks = features.includes('attributes');
  const items = TEXTS.map((text, index) => {
    const size = sizeAt(index);
    const attributes = { ...valuesOf(text, variant.attributes), ...(asks && { [`${text}?`]: text }) };
    const shape = isCloud
      ? CUBOID
      : kinds.includes('box') || !kinds.includes('mask')
        ? BOX
        : toMask(BOX, size);
    const pose = { kind: 'skeleton', points: [3, 3], visibility: [2] };
    return {
      ...{ key: text, name: text, subset: text, metadata: valuesOf(text, variant.metadata) },
      ...(isCloud
        ? { kind: 'point-cloud', extension: '.bin', file: path.join(media, 'scan.bin') }
        : { kind: 'image', extension: '.png', file: path.join(media, `${index}.png`), size }),
      annotations: [
        { label: text, shape, attributes },
        ...(kinds.includes('skeleton') ? [{ label: `${text} pose`, shape: pose }] : []),
        ...(kinds.includes('tag') ? [{ label: text }] : []),
        ...(kinds.includes('caption') ? [{ text }] : []),
      ],
    };
  });
  const poses = TEXTS.map((text) => ({ name: `${text} pose`, skeleton: { points: [text], joints: [] } }));
  const questions = TEXTS.map((text, index) => {
    const options = [{ id: `o${index}`, name: text, questions: [] }];
    const definition = { id: `q${index}`, name: `${text}?`, type: 'radio', required: false, options };
    return { scope: 'object', label: text, definition };
  });
  return {
    labels: [...TEXTS.map((name) => ({ name })), ...(kinds.includes('skeleton') ? poses : [])],
    questions: asks ? questions : [],
    subsets: [],
    items: () => items,
  };
}

const parseXml = (text: string) =>
  new DOMParser({ onError: onWarningStopParsing }).parseFromString(text, 'text/xml');

/** Parses each file without our readers, and gives the cells that a spreadsheet would run. */
function formulasIn(file: string, labels: string[]): string[] {
  const text = readText(file);
  if (file.endsWith('.json')) JSON.parse(text);
  if (file.endsWith('.ndjson')) for (const line of text.split('\n').filter(Boolean)) JSON.parse(line);
  if (file.endsWith('.xml')) expect(parseXml(text).getElementsByTagName('script').length).toBe(0);
  for (const version of file.endsWith('.yaml') ? (['1.1', '1.2'] as const) : []) {
    const { names, kpt_names = {}, nc, kpt_shape, ...subsets } = parseYaml(text, { version });
    expect(Object.values(names)).toEqual(labels);
    const others = Object.values({ ...subsets, ...kpt_names }).flat();
    expect(others.filter((each) => typeof each !== 'string')).toEqual([]);
  }
  const cells: string[] = file.endsWith('.csv') ? parseCsv(text).flat() : [];
  return cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && !Number.isFinite(Number(cell)));
}

/** The keys whose values are not among those read back. Text formats may give a number for its text. */
const lostFrom = (values = {}, ...back: any[]) =>
  Object.entries(values).filter(
    ([key, value]) =>
      !back.some((each = {}) => Object.hasOwn(each, key) && String(each[key]) === String(value)),
  );

const variants = formats.flatMap((format) =>
  format.variants.map((variant) => [format.id, variant.id, format, variant] as const),
);

test.each(variants)('awkward text stays text in %s:%s', async (id, _, format, variant) => {
  const [dataset, around] = [datasetFor(variant), scratch()];
  const out = path.join(around, 'a/b/out');
  const planned = await planExport(dataset, { format: id, variant: variant.id, saveMedia: true }, new Task());
  await planned.write(out);
  const [fitted, labels] = [[...planned.dataset.items()], planned.dataset.labels.map(({ name }) => name)];
  const report = [...planned.plan.losses, ...planned.plan.notes];
  const reported = (code: string) => report.find((each) => each.code === code)?.count ?? 0;
  expect(fitted.length).toBe(TEXTS.length);

  const files = filesIn(out);
  expect(filesIn(around)).toEqual(files.map((file) => `a/b/out/${file}`));
  expect(files.filter((file) => ILLEGAL_ON_WINDOWS.test(file))).toEqual([]);
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(files.length);
  const formulas = new Set(files.flatMap((file) => formulasIn(path.join(out, file), labels)));
  expect(formulas.size, [...formulas].join()).toBe(reported('formula-cells'));

  // On the way to the writer, only what the report names is changed.
  const changed = (texts: string[]) => TEXTS.filter((text, index) => texts[index] !== text).length;
  const byLimits = (variant.limits ?? []).reduce((sum, { code }) => sum + reported(code), 0);
  expect(changed(labels)).toBeLessThanOrEqual(reported('renamed-labels'));
  expect(changed(fitted.map(({ subset }) => subset))).toBeLessThanOrEqual(
    reported('renamed-subsets') + byLimits,
  );
  expect(changed(fitted.map(({ name }) => name))).toBeLessThanOrEqual(reported('renamed-files') + byLimits);

  if (format.isWriteOnly) {
    const rows = (name: string) =>
      parquetReadObjects({ file: Uint8Array.from(fs.readFileSync(path.join(out, name))).buffer });
    expect((await rows('items.parquet')).map(({ key, metadata }) => [key, JSON.parse(metadata)])).toEqual(
      fitted.map(({ key, metadata }) => [key, metadata]),
    );
    expect((await rows('annotations.parquet')).map(({ label, text }) => label ?? text)).toEqual(
      fitted.flatMap(({ annotations }) => annotations.map(({ label, text }) => label ?? text)),
    );
    return;
  }
  const back = await read(out, { from: id });
  const placeOf = ({ subset, name }: any) => (reported('numbered-frames') > 0 ? subset : `${subset}/${name}`);
  const textsOf = ({ annotations }: any) => annotations.map(({ label, text }: any) => label ?? text).sort();
  const again = new Map(back.items.map((item) => [placeOf(item), item]));
  expect([...again].map(([place, item]) => [place, textsOf(item), Boolean(item.file)]).sort()).toEqual(
    fitted.map((item) => [placeOf(item), textsOf(item), true]).sort(),
  );
  const lost = { metadata: [] as unknown[], attributes: [] as unknown[] };
  for (const item of fitted) {
    const { metadata, annotations } = again.get(placeOf(item))!;
    lost.metadata.push(lostFrom(item.metadata, metadata));
    for (const own of item.annotations)
      lost.attributes.push(lostFrom(own.attributes, ...annotations.map(({ attributes }) => attributes)));
  }
  for (const [code, all] of Object.entries(lost))
    expect(
      all.filter((each: any) => each.length > 0),
      code,
    ).toHaveLength(reported(code));
});

test('awkward text stays text in the audit’s report', async () => {
  const root = await tree(
    {
      ...Object.fromEntries(TEXTS.map((_, index) => [`${index}&lt;.png`, Buffer.from(pictureAt(index))])),
      'dataset.json': {
        categories: TEXTS.map((name, id) => ({ id, name })),
        images: TEXTS.flatMap((text, id) => [
          { id, file_name: `${id}&lt;.png`, ...sizeAt(id) },
          { id: 100 + id, file_name: `x${text.replaceAll('/', '|')}.png`, ...sizeAt(id) },
        ]),
        annotations: TEXTS.flatMap((_, id) =>
          [0, 100].map((more) => ({ id: id + more, image_id: id, category_id: id, bbox: [2, 2, 8, 8] })),
        ),
      },
    },
    path.join(scratch(), 'a&lt;b'),
  );
  const out = path.join(scratch(), 'audit.html');
  cli('audit', root, '--html', out);
  const html = readText(out);
  const tags = new Set(Array.from(html.matchAll(/<\/?([^\s/>]*)/g), ([, name]) => name));
  const OURS =
    /^(!doctype|html|meta|title|style|h1|h2|p|a|span|table|tr|td|div|article|figure|figcaption|svg|image|path|details|summary|ul|li)$/;
  expect([...tags].filter((tag) => !OURS.test(tag!))).toEqual([]);
  expect(html).not.toMatch(/&(?!#\d+;)/);
  const shown = html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(['a&lt;b', '0&lt;.png', 'x<script>', ...TEXTS].filter((text) => !shown.includes(text))).toEqual([]);
});
