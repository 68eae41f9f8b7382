import fs from 'node:fs';
import path from 'node:path';
import { json } from '../support/cli.ts';
import { readJson, readText, scratch, tree } from '../support/files.ts';
import { oneWordLayer, pdfOf, REPORT } from '../support/pdfs.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const noteOf = (app: App) => app.page.getByRole('status', { name: 'Page text' });

async function turnTo(app: App, page: number, ...keys: string[]) {
  await app.press(...keys);
  await expect(app.page.getByRole('textbox', { name: 'Page' })).toHaveValue(String(page));
  await expect(app.stage).toHaveAttribute('aria-busy', 'false');
}

test('boxes, entities and relations are made on turned pages, and exported with their layer', async ({
  app,
}) => {
  const root = await tree({ 'a.pdf': pdfOf(REPORT, { script: 'app.alert\\(1\\)' }) });
  const dialogs: string[] = [];
  app.page.on('dialog', (dialog) => dialogs.push(dialog.message()));
  await app.edit(root, 'a.pdf');
  await app.button('Fit width').click();
  const view = await app.view();
  await app.press('w');
  await app.drag([90, 270], [165, 315]);
  await expect(noteOf(app)).toHaveText('Total');
  await app.saved();
  expect(await app.view(), 'an edit leaves the view as it is').toEqual(view);
  await app.press('v');
  await app.drag([165, 315], [220, 315]);
  await expect(noteOf(app)).toHaveText('Total 42');

  await app.press('Shift+R');
  await app.drag([280, 95], [140, 125]);
  await expect(noteOf(app)).toHaveText('Acme Widgets');
  await app.holding('Shift', () => app.click([210, 125]));
  await expect(noteOf(app)).toHaveText('Acme Widgets Ltd');

  await turnTo(app, 2, '.');
  expect(await app.colorAt([140, 90])).toEqual([255, 0, 0]);
  await app.click([505, 150]);
  await expect(noteOf(app)).toHaveText('Sideways');
  await app.button(/^Relation tool/).click();
  await app.click([505, 150]);
  await app.press('Control+z');
  await app.click([505, 150]);
  await turnTo(app, 1, ',');
  await app.click([150, 290]);
  await app.drag([140, 125], [150, 290]);
  await expect(app.stage.locator('..').locator('text')).toHaveText(['related to', 'related to · p. 2']);

  await turnTo(app, 3, 'End', 'w');
  await expect(noteOf(app)).toContainText('no text');
  await app.drag([100, 100], [300, 200]);
  await app.objects.nth(2).getByRole('button').first().click();
  await turnTo(app, 2);
  await expect(app.button('Page 1, 2 objects')).toBeVisible();
  await app.saved();

  const out = path.join(scratch(), 'out');
  json('export', root, '--out', out, '--format', 'labelbox');
  const lines = readText(out, 'annotations/default.ndjson')
    .trim()
    .split('\n')
    .map((each) => JSON.parse(each));
  const layer = readJson(out, 'data/default/a-lb-textlayer.json');
  const wordsOf = ({ page, groupId, tokenIds }: any) => {
    const { tokens } = layer[page - 1].groups.find(({ id }: any) => id === groupId);
    return tokenIds.map((wanted: string) => tokens.find(({ id }: any) => id === wanted).content);
  };
  const near = (value: number) => expect.closeTo(value, -0.7);
  expect(lines).toMatchObject([
    { page: 0, unit: 'POINTS', bbox: { left: near(90), top: near(270), width: near(130) } },
    {},
    {},
    { page: 2, bbox: { left: near(100), height: near(100) } },
    { relationship: { source: lines[1].uuid, target: lines[0].uuid } },
    { relationship: { source: lines[2].uuid, target: lines[0].uuid } },
  ]);
  expect(lines.slice(1, 3).map((line) => line.textSelections.map(wordsOf))).toEqual([
    [['Acme'], ['Widgets', 'Ltd']],
    [['Sideways']],
  ]);
  expect(dialogs).toEqual([]);
});

test('a thousand pages open at once, and an edge stays sharp under zoom', async ({ app }) => {
  const pages = Array.from({ length: 1000 }, (_, i) => ({
    content: '0 g 300 0 300 400 re f',
    lines: [[`Page ${i + 1}`, 100, 700] as [string, number, number]],
  }));
  await app.edit(await tree({ 'long.pdf': pdfOf(pages) }), 'long.pdf');
  await turnTo(app, 1000, 'End');
  await expect(app.button('Page 1000')).toBeInViewport();
  expect(await app.page.getByRole('navigation', { name: 'Pages' }).getByRole('button').count()).toBeLessThan(
    12,
  );
  await app.hover([300, 600]);
  await app.page.mouse.wheel(0, -2000);
  await expect.poll(async () => (await app.view())[2]).toBeGreaterThan(15);
  await expect(app.stage).toHaveAttribute('aria-busy', 'false');
  expect([await app.colorAt([299.85, 600]), await app.colorAt([300.15, 600])]).toEqual([
    [255, 255, 255],
    [0, 0, 0],
  ]);
});

test('an entity waits for its layer, pre-labels keep their places, and a locked file says so', async ({
  app,
}) => {
  const on = { dataRow: { globalKey: 'a.pdf' }, name: 'name' };
  const entity = { ...on, textSelections: [{ groupId: 'g', tokenIds: ['t'], page: 1 }] };
  const box = { ...on, page: 1, unit: 'POINTS', bbox: { left: 9, top: 9, width: 50, height: 50 } };
  const root = await tree({ 'a.pdf': pdfOf(REPORT), 'b.pdf': pdfOf([{}], { isLocked: true }) });
  const run = await tree({ 'run.ndjson': [entity, box].map((each) => JSON.stringify(each)).join('\n') });
  json('import', root, root);
  json('import', root, path.join(run, 'run.ndjson'), '--as', 'prelabels');
  await app.edit(root, 'a.pdf');
  await expect(app.objects.first()).toContainText('not drawn');
  await expect(noteOf(app)).toContainText('a text layer that is not here');

  fs.writeFileSync(path.join(root, 'a-lb-textlayer.json'), JSON.stringify(oneWordLayer()));
  await app.page.reload();
  await app.showing('a.pdf');
  await app.click([120, 88]);
  await expect(noteOf(app)).toHaveText('Scanned');
  for (const name of ['Accept object 2', 'Accept object 2']) {
    await app.objects.nth(1).hover();
    await app.button(name).click();
  }
  expect(await app.records('a.pdf')).toMatchObject([
    { frame: 1 },
    { text: 'Scanned', span: { unit: 'tokens' } },
  ]);
  await app.click([120, 88]);
  await app.press('Shift+L');
  expect((await app.records('a.pdf'))[1].locked).toBe(true);

  await app.press('d');
  await expect(app.page.getByText('b.pdf cannot be read: it is encrypted with a password')).toBeVisible();
});
