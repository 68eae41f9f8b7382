import { areaOf } from '../../shared/shapes/index.ts';
import { vocDataset } from '../support/datasets.ts';
import { picture, tree } from '../support/files.ts';
import { expect, test } from './app.ts';

const [A, B, C] = ['JPEGImages/a.jpg', 'JPEGImages/b.jpg', 'JPEGImages/c.jpg'];

test('a marquee selects; the selection is nudged, relabelled, duplicated, and pasted on another image', async ({
  app,
}) => {
  await app.edit(await vocDataset(), A);
  await app.drag([20, 20], [380, 280]);
  await app.press('Shift+ArrowRight', 'Control+Shift+ArrowDown', '2', 'Control+c');
  const both = ['dog 41 50 100 80', 'dog 221 160 120 110'];
  expect(await app.stored(A)).toEqual(both);
  await app.press('Control+d');
  expect(await app.stored(A)).toHaveLength(4);
  await app.press('Delete', 'd');
  await app.showing(B);
  await app.press('Control+v');
  expect(await app.stored(B)).toEqual(['dog 10 20 50 70', ...both]);
  await app.press('d');
  await app.showing(C);
  await app.press('Control+Shift+v');
  await expect(app.objects).toHaveCount(3);
  expect([await app.stored(A), await app.stored(C)]).toEqual([both, await app.stored(B)]);
});

test('coordinates are typed, and go to their own object even if another is clicked first', async ({
  app,
  page,
}) => {
  await app.edit(await vocDataset(), A);
  await app.click([90, 80]);
  await page.getByLabel('Width').fill('33,5');
  await app.press('Enter');
  await page.getByLabel('X', { exact: true }).fill('7');
  await app.click([280, 200]);
  await expect(page.getByLabel('X', { exact: true })).toHaveValue('220');
  expect((await app.records(A)).map(({ shape }) => [shape.x, shape.w])).toEqual([
    [7, 33.5],
    [220, 120],
  ]);
});

test('locking, z-order, cycling, groups and parts', async ({ app }) => {
  await app.edit(await vocDataset(), A);
  await app.press('w');
  await app.drag([250, 180], [290, 220]);
  await app.press('v', 'Control+[');
  await app.hover([270, 200]);
  await app.press('c');
  await app.holding('Shift', () => app.click([270, 200]));
  await app.press('Shift+P', 'Control+g');
  await app.click([90, 80]);
  await app.press('Shift+L', 'Delete');
  await app.drag([90, 80], [120, 100]);
  const [part, cat, dog] = await app.records(A);
  expect([part, cat, dog]).toMatchObject([
    { z: -1, parentId: dog.id, group: 1 },
    { locked: true, shape: { x: 40 } },
    { group: 1, label: 'dog' },
  ]);
});

test('areas are joined, subtracted, turned into a mask and back, and simplified', async ({ app, page }) => {
  await app.edit(await vocDataset(), A);
  const command = async (title: string) =>
    page.getByRole('region', { name: 'The selection' }).getByRole('button', { name: title }).click();
  const first = async () => (await app.records(A))[0].shape;
  await app.press('Control+a');
  await command('Join');
  expect([(await app.records(A)).length, (await first()).parts.length]).toEqual([1, 2]);
  await app.press('o');
  await app.drag([240, 170], [320, 240]);
  await app.press('v');
  await app.click([90, 80]);
  await app.holding('Shift', () => app.click([280, 205]));
  await command('Subtract');
  const holed = await first();
  expect(Math.abs(areaOf(holed) - (8000 + 13200 - Math.PI * 40 * 35))).toBeLessThan(60);
  await command('Convert to mask');
  expect((await first()).kind).toBe('mask');
  await command('Convert to polygon');
  await app.press('-', '-', '-');
  await command('Simplify');
  const back = await first();
  expect([back.parts.flat().length, back.parts.flat(2).length < holed.parts.flat(2).length / 2]).toEqual([
    3,
    true,
  ]);
  expect(areaOf(back) / areaOf(holed)).toBeCloseTo(1, 1);
});

test('one of a thousand labels is found by typing', async ({ app, page }) => {
  const names = Array.from({ length: 1000 }, (_, n) => `species ${n}`);
  await app.edit(
    await tree({ 'classes.txt': names.join('\n'), 'a.jpg': picture(400, 300), 'a.txt': '0 0.5 0.5 0.5 0.5' }),
    'a.jpg',
  );
  expect(await page.getByRole('list', { name: 'Labels' }).getByRole('listitem').count()).toBeLessThan(30);
  await app.click([200, 150]);
  await app.press('l');
  await page.keyboard.type('spe 873');
  await app.press('Enter');
  await expect(app.objects).toContainText(['species 873']);
  await expect(app.button('species 873').first()).toBeInViewport();
  expect(await app.stored('a.jpg')).toEqual(['species 873 100 75 200 150']);
});

test('keys follow a preset and the user’s own choice, also after a reload', async ({ app, page }) => {
  await app.edit(await vocDataset(), B);
  await app.press('?');
  await page.getByLabel('CVAT').check();
  await app.button(/^Key for Box tool/).click();
  await app.press('p');
  await expect(page.getByText('P was taken from “Polygon tool”')).toBeVisible();
  await page.reload();
  await app.showing(B);
  await expect(page.getByText('2 of 3', { exact: true })).toBeVisible();
  await app.press('p', 'd');
  await app.showing(A);
  await expect(app.button('Box tool')).toHaveAttribute('aria-pressed', 'true');
});

test('a polygon that is half drawn when its project closes is saved', async ({ app, page }) => {
  const root = await vocDataset();
  await app.edit(root, C);
  await app.press('p');
  await app.click([50, 50], [150, 50], [150, 150]);
  await app.button('Close project').click();
  await page.getByRole('button', { name: root }).click();
  await expect(app.tiles.last()).toHaveAttribute('title', /1 annotation$/);
});

test('objects that do not fit a smaller image shrink together when pasted', async ({ app }) => {
  const labels = '0 0.25 0.5 0.1 0.1\n0 0.75 0.5 0.1 0.1\n';
  await app.edit(
    await tree({
      'a.jpg': picture(400, 300),
      'a.txt': labels,
      'b.jpg': picture(200, 150),
      'classes.txt': 'cat',
    }),
    'a.jpg',
  );
  await app.press('Control+a', 'Control+c', 'd');
  await app.showing('b.jpg');
  await app.press('Control+v');
  expect(await app.stored('b.jpg')).toEqual(['cat 40 68 20 15', 'cat 140 68 20 15']);
});
