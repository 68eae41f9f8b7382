import path from 'node:path';
import { cli } from '../support/cli.ts';
import { filesIn, readJson, scratch, tree } from '../support/files.ts';
import { signal, soundFiles, TONES, wav } from '../support/sounds.ts';
import { expect, test } from './app.ts';
import type { App } from './app.ts';

const [BARS, LANES] = [33, 200];
const SHORT = Promise.resolve(wav(signal(8000), 8000));

const stageOf = ({ page }: App) => page.getByRole('application', { name: 'Audio editor' });

async function open(app: App, key: string) {
  await app.page.evaluate((hash) => (location.hash = hash), `#/label/${key}`);
  await expect(app.page.getByRole('heading', { name: key, exact: true })).toBeVisible();
  await expect(stageOf(app)).toHaveAttribute('aria-busy', 'false');
}

async function point(app: App, seconds: number, y: number) {
  const box = (await stageOf(app).boundingBox())!;
  const [left, , scale] = (await stageOf(app).getAttribute('data-view'))!.split(' ').map(Number);
  await app.page.mouse.move(box.x + left! + seconds * scale!, box.y + y, { steps: 2 });
}

async function drag(app: App, from: number, to: number, y = LANES) {
  await point(app, from, y);
  await app.page.mouse.down();
  await point(app, to, y);
  await app.page.mouse.up();
}

const near = (start: number, end: number) => ({
  start: expect.closeTo(start, 1.7),
  end: expect.closeTo(end, 1.7),
});

test('each encoding has a thumbnail, and draws its tones at their moments', async ({ app, page }) => {
  const files = soundFiles();
  await app.start(await tree({ ...files, 'bad.wav': 'RIFF....WAVE and nothing more' }));
  await expect
    .poll(() =>
      app.tiles.locator('img').evaluateAll((all: any[]) => all.filter((img) => img.naturalWidth).length),
    )
    .toBe(6);
  for (const key of Object.keys(files)) {
    await open(app, key);
    const scale = Number((await stageOf(app).getAttribute('data-view'))!.split(' ')[2]);
    for (const [channel, [start, end]] of TONES.entries()) {
      const outline = await page
        .getByRole('img', { name: `Channel ${channel + 1}` })
        .locator('.wave')
        .getAttribute('d');
      const loud = [...outline!.matchAll(/([-\d.]+) ([-\d.]+)/g)]
        .filter(([, , y]) => Math.abs(Number(y)) > 40)
        .map(([, x]) => Number(x) / scale);
      expect({ start: Math.min(...loud), end: Math.max(...loud) }, key).toMatchObject(near(start, end));
    }
  }
  await page.evaluate(() => (location.hash = '#/label/bad.wav'));
  await expect(page.getByText('bad.wav cannot be read: it has no "fmt" chunk')).toBeVisible();
});

test('regions are drawn, changed, heard and transcribed, and reach an export', async ({ app, page }) => {
  const root = await tree({ 'a.wav': SHORT });
  await app.start(root);
  await open(app, 'a.wav');
  await app.press('Shift+R');
  await drag(app, 2, 3);
  await drag(app, 2.5, 2.75, BARS);
  await drag(app, 3.25, 3.5);
  await drag(app, 2.5, 0.5);
  await page.getByLabel('Start', { exact: true }).fill('0:02.125');
  await app.press('Enter');
  expect((await app.records('a.wav')).map(({ span }) => span)).toMatchObject([
    near(2.25, 3.5),
    near(2.125, 2.5),
  ]);

  const playhead = page.getByRole('timer');
  await app.press('Enter');
  await page.keyboard.type('first words');
  await expect(playhead).toHaveText(/0:02\.(49|50)/);
  await app.button('Loop').click();
  await app.press('Control+Enter');
  await expect(playhead).toHaveText(/0:02\.[34]/);
  await page.waitForTimeout(500);
  await expect(app.button('Play or pause')).toHaveAttribute('aria-pressed', 'true');
  await expect(playhead).toHaveText(/0:02\.[1-4]/);
  await app.press('Enter');
  await page.keyboard.type('second');
  await page.getByLabel('Transcript of the whole recording').click();
  await page.keyboard.type('all of it');
  await app.press('Escape', 'Space');
  await expect(app.button('Play or pause')).toHaveAttribute('aria-pressed', 'false');
  expect((await app.records('a.wav')).map(({ text }) => text)).toEqual([
    'second',
    'first words',
    'all of it',
  ]);

  const out = path.join(scratch(), 'out');
  expect(cli('export', root, '-f', 'label-studio', '-o', out).status).toBe(0);
  const [task] = readJson(
    out,
    filesIn(out).find((file) => file.endsWith('.json'))!,
  );
  const valuesOf = (type: string) =>
    task.annotations[0].result.filter((each: any) => each.type === type).map(({ value }: any) => value);
  expect(valuesOf('labels')).toMatchObject([near(2.25, 3.5), { start: 2.125, labels: ['object'] }]);
  expect(valuesOf('textarea')).toMatchObject([
    { text: ['second'] },
    { start: 2.125, text: ['first words'] },
    { text: ['all of it'] },
  ]);

  await app.press('Shift+L', 'Delete');
  await expect(page.getByText('That is locked.')).toBeVisible();
  await app.press('Shift+X');
  await page.keyboard.type('too quiet\n');
  await app.saved();
  expect((await app.server.call('items.get', { key: 'a.wav', layerId: 1 })).status).toBe('rejected');
});

test('a pre-label keeps its times when accepted, and a key classifies', async ({ app, page }) => {
  const root = await tree({ 'a.wav': SHORT, 'b.wav': SHORT });
  const result = [
    { from_name: 'label', to_name: 'audio', type: 'labels', value: { start: 1, end: 1.5, labels: ['beep'] } },
  ];
  cli('import', root, root);
  const model = await tree({ 'tasks.json': [{ data: { audio: 'a.wav' }, annotations: [{ result }] }] });
  cli('import', root, model, '--as', 'prelabels', '--layer', 'model');
  await app.start(root);
  await open(app, 'a.wav');
  await app.press('Shift+R');
  await drag(app, 2, 3);
  await expect(page.getByLabel('Snap')).toBeChecked();
  await drag(app, 1.5, 2.015, BARS);
  await app.button('Accept 1').click();
  const [drawn, accepted] = await app.records('a.wav');
  expect(accepted).toMatchObject({ label: 'beep', span: { start: 1, end: drawn.span.start } });

  await app.press('Home', 'Control+a', 'Control+c', 'Control+v');
  expect((await app.records('a.wav')).slice(2)).toMatchObject([{ span: { start: 0 } }, { span: near(1, 2) }]);

  // Words that were still being typed stay with their own recording.
  await page.getByLabel('Transcript of the whole recording').fill('unsent');
  await open(app, 'b.wav');
  await app.press('t', '1');
  await expect(page.getByRole('tab', { name: /Recording ?1/ })).toBeVisible();
  expect(await app.records('b.wav')).toMatchObject([{ label: 'beep' }]);
  expect((await app.records('a.wav')).at(-1).text).toBe('unsent');

  // In another project, the ids of what was copied would stand for other labels.
  await app.server.call('workspace.open', { path: await tree({ 'c.wav': SHORT }) });
  await expect(app.tiles).toHaveCount(1);
  await open(app, 'c.wav');
  await app.press('Control+v');
  expect(await app.records('c.wav')).toEqual([]);
});
