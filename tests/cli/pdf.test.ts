import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { cli, json } from '../support/cli.ts';
import { filesIn, readJson, readText, scratch, tree } from '../support/files.ts';
import { oneWordLayer, pdfOf, REPORT } from '../support/pdfs.ts';

const on = { dataRow: { globalKey: 'a.pdf' }, name: 'field' };
const box = (page: number, unit: string, ...[left, top, width, height]: number[]) => ({
  ...on,
  page,
  unit,
  bbox: { top, left, height, width },
});
const entity = (groupId = 'g') => ({ ...on, textSelections: [{ groupId, tokenIds: ['t'], page: 1 }] });
const labelled = (lines: object[], more = {}) =>
  tree({
    'a.pdf': pdfOf(REPORT),
    'labels.ndjson': lines.map((each) => JSON.stringify(each)).join('\n'),
    ...more,
  });

function exported(input: string, format: string, ...more: string[]) {
  const out = path.join(scratch(), 'out');
  const said = json(more[0] === '-t' ? 'transform' : 'export', input, '-f', format, '-o', out, ...more);
  return { out, said: JSON.stringify(said) };
}

const linesIn = (out: string) =>
  readText(out, 'annotations/default.ndjson')
    .trim()
    .split('\n')
    .map((each) => JSON.parse(each));

test.each([
  ['percent', [10, 25, 50, 50]],
  ['inches', [70 / 72, 100 / 72, 350 / 72, 200 / 72]],
  ['pixels', [70, 100, 350, 200]],
])('a box on a turned and cropped page goes out in %s and comes back', async (unit, numbers) => {
  const given = box(1, 'POINTS', 70, 100, 350, 200);
  const { out } = exported(await labelled([given]), 'labelbox', '--option', `pdfUnit=${unit}`);
  const near: any[] = numbers.map((each) => expect.closeTo(each, 8));
  expect(linesIn(out)).toMatchObject([box(1, unit.toUpperCase(), ...near)]);
  expect(linesIn(exported(out, 'labelbox').out)).toMatchObject([given]);
});

test("a project's pages become images, with their boxes where the ink is", async () => {
  const root = await labelled(
    [box(1, 'POINTS', 100, 50, 80, 80), entity(), entity('lost'), box(7, 'POINTS', 1, 1, 5, 5)],
    {
      'a-lb-textlayer.json': oneWordLayer(),
    },
  );
  json('import', root, root);
  const { out, said } = exported(root, 'coco', '-t', 'pdf_to_pages', '--dpi', '144', '--pages', 'labelled');
  const { images, annotations } = readJson(
    out,
    filesIn(out).find((each) => each.endsWith('.json'))!,
  );
  expect(images).toMatchObject([
    { file_name: 'a_page_0001.png', width: 1200, height: 1600 },
    { file_name: 'a_page_0002.png', width: 1400, height: 800 },
  ]);
  expect(annotations).toMatchObject([
    { bbox: [120, 160, 240, 32], attributes: { text: 'Scanned' } },
    { bbox: [200, 100, 160, 160] },
  ]);
  expect(said).toMatch(/1 span is left out.*1 item is of a kind/);
  const page = sharp(
    path.join(
      out,
      filesIn(out).find((each) => each.endsWith('0002.png'))!,
    ),
  );
  const row = await page.extract({ left: 199, top: 100, width: 2, height: 1 }).raw().toBuffer();
  expect([...row]).toEqual([255, 255, 255, 255, 0, 0]);

  expect(filesIn(exported(root, 'yolo').out).filter((each) => each.endsWith('.png'))).toHaveLength(3);
  const wrong = cli('transform', root, '-f', 'coco', '--dry-run', '-t', 'pdf_to_pages', '--pages', '3-1');
  expect(wrong.stderr).toContain('--pages cannot be "3-1"');
});

test('the layer that a row names is found, used and exported, and its absence is told', async () => {
  const row = { global_key: 'a.pdf', row_data: { pdf_url: 'a.pdf', text_layer_url: 'ocr/words.json' } };
  const root = await labelled([row, entity()], { 'ocr/words.json': oneWordLayer() });
  const { out } = exported(root, 'labelbox');
  const [{ row_data, metadata_fields }] = readJson(out, 'data_rows/default.json');
  expect([readJson(out, row_data.text_layer_url), metadata_fields]).toEqual([oneWordLayer(), undefined]);
  fs.rmSync(path.join(root, 'ocr/words.json'));
  const bare = exported(root, 'labelbox');
  expect(bare.said).toContain('1 entity points into a text layer that is absent');
  expect(linesIn(bare.out)).toMatchObject([entity()]);
});

test('locked and damaged files are reported, and a wider page is no fault', async () => {
  const root = await labelled([box(1, 'POINTS', 620, 10, 50, 50)]);
  expect(JSON.stringify(json('audit', root))).not.toContain('outside the page');
  const folder = await tree({
    'a.pdf': pdfOf(REPORT),
    'locked.pdf': pdfOf([{}], { isLocked: true }),
    'torn.pdf': '%PDF-1.7\n1 0 obj',
  });
  const { stdout, stderr } = cli('export', folder, '-f', 'coco', '--dry-run');
  expect(stdout + stderr).toMatch(/locked\.pdf.*encrypted with a password[^]*torn\.pdf.*damaged/);
  expect(stdout + stderr).toContain('write 3 items');
});
