import path from 'node:path';
import type { Page } from '@playwright/test';
import { cli } from '../support/cli.ts';
import { filesIn, readJson, readText, scratch, tree } from '../support/files.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

/** The left and right edges of some words on the screen, a little within them. */
const edges = (page: Page, words: string) =>
  page.locator('article').evaluate((article, words) => {
    const [walker, range] = [document.createTreeWalker(article, NodeFilter.SHOW_TEXT), new Range()];
    const from = article.textContent.indexOf(words);
    for (let at = 0, node; (node = walker.nextNode() as Text); at += node.length) {
      if (from >= at) range.setStart(node, Math.min(node.length, from - at));
      if (from + words.length > at) range.setEnd(node, Math.min(node.length, from + words.length - at));
    }
    const { left, right, top, height } = [...range.getClientRects()].find(({ width }) => width > 0)!;
    return [left + 1, right - 1].map((x) => [x, top + height / 2]) as [number, number][];
  }, words);

async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

const mark = async (page: Page, first: string, last = first) =>
  drag(page, (await edges(page, first))[0]!, (await edges(page, last))[1]!);

async function centre(locator: any): Promise<[number, number]> {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function exported(app: App, folder: string, format: string) {
  await app.saved();
  const out = path.join(scratch(), 'out');
  expect(cli('export', folder, '--format', format, '--out', out).stderr).not.toMatch(/error/i);
  return out;
}

const resultsIn = (out: string) => readJson(out, 'tasks.json')[0].annotations[0].result;

test('entities nest, resize and relate, and their offsets count code points', async ({ app, page }) => {
  const text = '👩‍👩‍👧 Zoe\u0301 met the Bank of England\r\nשלום עולם יפה';
  const folder = await tree({ 'a.txt': Promise.resolve(Buffer.from(`\ufeff${text}`, 'utf16le')) });
  await app.start(folder, '#/label/a.txt');
  await mark(page, 'oe\u0301');
  await mark(page, 'ank', 'Eng');
  await drag(page, await centre(page.locator('[data-grip=start]')), (await edges(page, 'the'))[0]!);
  await app.press('Escape', 'Escape', 'Shift+R');
  await app.holding('Alt', () => mark(page, 'Eng'));
  await mark(page, '👩‍👩‍👧');
  const [left, right] = await edges(page, 'עולם');
  await drag(page, right!, left!);
  await app.press('j');
  const tags = page.locator('[data-mark]');
  await drag(page, (await edges(page, 'oe\u0301'))[0]!, (await edges(page, 'of'))[0]!);
  await expect(page.getByRole('img', { name: 'Relations' })).toHaveText('related to');
  const boxes = await tags.evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const clashes = boxes.filter((a) =>
    boxes.some(
      (b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
    ),
  );
  expect([boxes.length, clashes]).toEqual([5, []]);

  const results = resultsIn(await exported(app, folder, 'label-studio'));
  const spans = [
    [6, 10, 'Zoe\u0301'],
    [15, 34, 'the Bank of England'],
    [27, 30, 'Eng'],
    [0, 5, '👩‍👩‍👧'],
    [41, 45, 'עולם'],
  ] as const;
  expect(results.slice(0, 5).map(({ value }: any) => [value.start, value.end, value.text])).toEqual(spans);
  for (const [start, end, words] of spans) expect([...text].slice(start, end).join('')).toBe(words);
  expect(results[5]).toMatchObject({ from_id: results[0].id, to_id: results[1].id, labels: ['related to'] });
  // Labelbox includes the last character.
  const out = await exported(app, folder, 'labelbox');
  const lines = filesIn(out)
    .filter((file) => file.endsWith('.ndjson'))
    .flatMap((file) => readText(out, file).trim().split('\n'));
  expect(lines.flatMap((line) => JSON.parse(line).location ?? [])).toEqual(
    spans.map(([start, end]) => ({ start, end: end - 1 })),
  );
});

test('HTML runs and loads nothing, and its paths are those of the original', async ({ app, page }) => {
  const html = `<base href="/nowhere/"><link rel="stylesheet" href="/probe.css"><style>p { color: red }</style>
    <div><script>document.title = 'ran'</script>one<!-- c -->🙂 two style= three<style>b {}</style></div>
    <form><p style="color: red" onclick="document.title = 'ran'">Ann <img src="/probe.png" alt="Logo">and<br><b>Bo</b> left</p></form>`;
  const value = {
    start: '/form[1]/p[1]',
    startOffset: 11,
    end: '/form[1]/p[1]',
    endOffset: 15,
    labels: ['who'],
  };
  const result = [{ from_name: 'l', to_name: 'html', type: 'labels', value }];
  const folder = await tree({ 'tasks.json': [{ data: { html, author: 'Cy' }, annotations: [{ result }] }] });
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await app.start(folder, '#/label');
  await expect(app.objects).toHaveText(/who\s*left/);
  await expect(page.getByLabel('Columns')).toHaveText(/author\s*Cy/);
  await mark(page, 'three');
  await mark(page, 'Ann', 'Bo');
  expect(
    resultsIn(await exported(app, folder, 'label-studio'))
      .slice(1)
      .map((each: any) => each.value),
  ).toMatchObject([
    { start: '/div[1]/text()[2]', startOffset: 13, end: '/div[1]/text()[2]', endOffset: 18, text: 'three' },
    { start: '/form[1]/p[1]/text()[1]', startOffset: 0, end: '/form[1]/p[1]/b[1]/text()[1]', endOffset: 2 },
  ]);
  expect([await page.title(), ...requests].join()).not.toMatch(/^ran|probe/);
  await expect(page.locator('article :is(script, style, img, form, [onclick])')).toHaveCount(0);
  await app.press('Shift+H');
  await expect(page.locator('[data-mark]')).toHaveCount(2);
});

test('a time series is plotted, zoomed and given a range in its own dates', async ({ app, page }) => {
  const rows = Array.from({ length: 61 }, (_, i) => `${new Date(6e4 * i).toISOString()},${Math.sin(i)},${i}`);
  const folder = await tree({ 'pump.csv': `time,flow,heat\n${rows.join('\n')}\n` });
  await app.start(folder, '#/label/pump.csv');
  await expect(page.getByRole('img', { name: /^(flow|heat)$/ })).toHaveCount(2);
  const { x, y, width } = (await page.getByRole('application').boundingBox())!;
  await app.press('=', 'End');
  await drag(page, [x + width / 3, y + 200], [x + width / 2, y + 200]);
  await drag(page, await centre(page.locator('[data-grip=end]')), [x + (width * 2) / 3, y + 200]);
  const out = await exported(app, folder, 'label-studio');
  expect(resultsIn(out)).toMatchObject([
    {
      type: 'timeserieslabels',
      value: { start: '1970-01-01T00:40:00.000Z', end: '1970-01-01T00:50:00.000Z', instant: false },
    },
  ]);
  expect(readText(out, 'config.xml')).toContain('timeColumn="time" timeFormat="%Y-%m-%dT%H:%M:%S.%L%Z"');
});
