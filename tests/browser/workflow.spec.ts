import { cli } from '../support/cli.ts';
import { modelOutput, unlabelledImages, vocDataset } from '../support/datasets.ts';
import { expect, test } from './app.ts';

const [A, B] = ['JPEGImages/a.jpg', 'JPEGImages/b.jpg'];

async function prelabelled(scores: Record<string, number[]>) {
  const root = await unlabelledImages();
  cli('import', root, root);
  cli('import', root, await modelOutput(scores), '--as', 'prelabels', '--layer', 'model');
  return root;
}

test('a question made in the ontology editor becomes a form, and submitting waits for its answer', async ({
  app,
  page,
}) => {
  await app.start(await vocDataset(), '#/project/questions');
  await app.button('New question').click();
  await page.getByLabel('Asked of').selectOption({ label: 'Each “dog”' });
  await page.getByPlaceholder('Question').fill('coat');
  await page.getByLabel('Required').check();
  await page.getByPlaceholder('Option 1').fill('plain');
  await page.getByPlaceholder('Option 2').fill('spotted');
  await app.button('Add a question under option 2').click();
  await page.getByPlaceholder('Question').last().fill('spots');
  await page.getByLabel('Kind of answer').last().selectOption('number');
  await page.getByLabel('Default answer').fill('3');
  await app.button('Save').click();
  await expect(page.getByText('1 nested question')).toBeVisible();

  await app.button('Label').click();
  await app.showing(A);
  await app.press('s');
  await expect(page.getByText('Answer “coat” before submitting.')).toBeVisible();
  await page.getByRole('radio', { name: 'spotted' }).click();
  await expect(page.getByRole('textbox', { name: 'spots' })).toHaveValue('3');
  await page.getByRole('textbox', { name: 'spots' }).fill('12');
  await app.press('Enter', 's');
  await app.showing(B);
  expect((await app.records(A))[1].attributes).toEqual({ coat: 'spotted', 'coat/spotted/spots': 12 });
});

test('a label gets a key and allowed shapes; a merge shows its count first and is one undo', async ({
  app,
  page,
}) => {
  await app.start(await vocDataset(), '#/project/labels');
  await app.button('dog').click();
  await expect(app.button('Delete, with 2 annotations')).toBeVisible();
  await app.button(/^Key for dog/).click();
  // The review of label errors has this key too, but never in the editor.
  await app.press('m');
  await expect(app.button('Key for dog: M')).toBeVisible();
  await app.button('ellipse').click();
  await expect(app.button('ellipse')).toHaveAttribute('aria-pressed', 'true');
  await app.button('Merge into…').click();
  await expect(page.getByPlaceholder('Merge 2 annotations into')).toBeVisible();
  await page.getByRole('option', { name: 'cat' }).click();
  await expect(page.getByText('3 annotations on 2 images')).toBeVisible();
  await app.press('Control+z');
  await expect(app.button('dog')).toBeVisible();

  await app.button('Label').click();
  await app.showing(A);
  await app.press('w', 'm');
  await app.drag([300, 20], [380, 60]);
  expect((await app.records(A)).at(-1)).toMatchObject({ label: 'dog', shape: { kind: 'ellipse' } });
});

test('a queue is worked lowest score first, with one key, until it is empty', async ({ app, page }) => {
  await app.start(await prelabelled({ a: [0.9], b: [0.5], c: [0.1], d: [0.7] }));
  await app.button('Add to queue…').click();
  await page.getByLabel('Lowest score first').check();
  await app.button('Add batch').click();
  await app.button('Start labelling').click();
  for (const [key, press] of [
    ['c.jpg', 's'],
    ['b.jpg', 'q'],
    ['d.jpg', 's'],
    ['a.jpg', 's'],
  ]) {
    await app.showing(key!);
    await app.press(press!);
  }
  await expect(page.getByText('Nothing else is waiting here.')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Done 3' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Skipped 1' })).toBeVisible();
});

test('pre-labels are corrected, filtered, rejected and accepted, and are truth only then', async ({
  app,
  page,
}) => {
  await app.edit(await prelabelled({ a: [0.9, 0.8, 0.7, 0.2] }), 'a.jpg');
  await expect(app.objects).toContainText(Array(4).fill('pre-label'));
  await page.getByLabel('Confidence').fill('0.5');
  await expect(app.objects).toHaveCount(3);
  await app.drag([50, 50], [50, 150]);
  await app.saved();
  await page.reload();
  await app.showing('a.jpg');
  expect(await app.stored('a.jpg')).toEqual([]);
  await app.click([150, 50]);
  await app.press('Delete');
  await app.click([250, 50]);
  await app.button('Accept 1').click();
  expect(await app.stored('a.jpg')).toEqual(['cat 220 20 60 60']);
  await app.button('Accept all').click();
  expect(await app.stored('a.jpg')).toEqual(['cat 220 20 60 60', 'cat 20 120 60 60']);
});

test('skipping discards the edits and keeps the pre-labels', async ({ app }) => {
  await app.edit(await prelabelled({ a: [0.9, 0.8] }), 'a.jpg');
  await app.drag([50, 50], [50, 150]);
  await app.press('Shift+Enter');
  expect(await app.stored('a.jpg')).toHaveLength(1);
  await app.press('q');
  await app.showing('b.jpg');
  await app.press('a');
  await expect(app.objects).toContainText(['pre-label', 'pre-label']);
  expect(await app.stored('a.jpg')).toEqual([]);
  await app.press('Shift+Enter');
  expect(await app.stored('a.jpg')).toEqual(['cat 20 20 60 60', 'cat 120 20 60 60']);
});

test('a corrected pre-label passes any confidence, and once submitted no skip discards it', async ({
  app,
  page,
}) => {
  await app.edit(await prelabelled({ a: [0.2, 0.3] }), 'a.jpg');
  await app.drag([50, 50], [50, 150]);
  await page.getByLabel('Confidence').fill('0.5');
  await app.stage.focus();
  for (const verdict of ['Shift+S', 'q', 'q']) {
    await app.press(verdict);
    await app.showing('b.jpg');
    await app.press('a');
    await app.showing('a.jpg');
  }
  expect(await app.stored('a.jpg')).toEqual(['cat 20 120 60 60']);
});

test('a reviewer rejects with a comment pinned to a spot, and approves; all is signed', async ({
  app,
  page,
}) => {
  await app.edit(await vocDataset(), A);
  await app.button('Working layer: truth').click();
  await page.getByLabel('Sign my work as').fill('reviewer');
  await app.press('Escape', 's');
  await app.showing(B);
  await app.press('a');
  await app.button('Reject').click();
  await app.click([140, 120]);
  await page.keyboard.type('Too tight');
  await app.press('Enter');
  await app.showing(B);
  await app.press('Shift+S');
  await app.saved();
  const work = async (key: string) => (await app.server.call('items.get', { key })).work;
  expect(await work(A)).toMatchObject({
    status: 'rejected',
    reviewed: { by: 'reviewer' },
    comments: [{ text: 'Too tight', x: expect.closeTo(140, 0), y: expect.closeTo(120, 0) }],
  });
  expect([(await work(A)).seconds > 0, (await work(B)).status]).toEqual([true, 'approved']);
  await app.press('g');
  await page.getByRole('link', { name: 'Rejected 1' }).click();
  await app.tiles.first().click();
  await expect(page.getByText('Too tight')).toBeVisible();
});

test('an annotator works in a layer of their own, and an image is marked as a benchmark', async ({
  app,
  page,
}) => {
  await app.edit(await vocDataset(), A);
  await app.button('Mark or unmark as a benchmark').click();
  await app.button('Working layer: truth').click();
  await app.button('New annotator layer').click();
  await page.keyboard.type('second');
  await app.press('Enter');
  await expect(app.objects).toHaveCount(0);
  await app.press('w');
  await app.drag([10, 10], [50, 50]);
  expect([(await app.records(A)).length, (await app.records(A, 2)).length]).toEqual([2, 1]);
  await page.reload();
  await expect(app.objects).toHaveCount(1);
  await app.press('g');
  await expect(page.getByRole('link', { name: 'Benchmarks 1' })).toBeVisible();
});
