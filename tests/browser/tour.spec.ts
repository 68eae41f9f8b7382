import path from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { tree } from '../support/files.ts';
import { datasetWithRuns, IMAGES } from '../support/runs.ts';
import { expect, test } from './app.ts';

const awkward = (what: string) => `=<b id="injected">${what}</b> '&amp;' ../ 🦓`;
const [LABEL, KEY, SUBSET, NOTE] = ['label', 'key', 'subset', 'note'].map(awkward) as [
  string,
  string,
  string,
  string,
];

/** Each place, and what it shows once it has loaded. */
const VIEWS = {
  explore: [LABEL, SUBSET, 'CON'],
  'explore?view=crops': ['100×100'],
  'explore?view=table': [KEY, NOTE],
  [`label/${encodeURIComponent(KEY)}`]: [LABEL, SUBSET, 'CON'],
  audit: [`"${LABEL}"`],
  'audit/statistics': [LABEL, SUBSET],
  'audit/review': ['Suspicion'],
  evaluate: [LABEL, 'CON'],
  'evaluate/cases': ['1 mistake'],
  'evaluate/slices': [NOTE],
  'evaluate/compare': ['In 95% of'],
  'evaluate/metrics': ['PolygonIOU'],
  'evaluate/tests': ['No scenario tests yet'],
  project: [SUBSET],
  'project/labels': [LABEL, 'CON'],
  'project/questions': ['None yet'],
  'project/queue': ['None yet'],
  'project/transform': [SUBSET],
  'project/consensus': ['One set of labels'],
  'project/snapshots': [SUBSET],
  'project/compare': ['Compare two layers'],
  'project/models': ['Add a model'],
  'project/plugins': ['There are none'],
};
const DIALOGS = [
  'Import…',
  'Export…',
  'Save as a slice',
  'Add to queue',
  'Keyboard shortcuts',
  'Open folder',
];

test('in every view, awkward names stay text and axe finds nothing serious in either theme', async ({
  app,
  page,
}) => {
  test.setTimeout(180_000);
  const { root, good, blind } = await datasetWithRuns();
  await app.start();
  await expect(app.button('Try the sample')).toBeVisible();
  // This leaves axe in the page, where running it again takes a fraction of the time.
  await new AxeBuilder({ page }).setLegacyMode().withRules('document-title').analyze();

  async function check(place: string) {
    const faults = await page.evaluate(async () => {
      const found = [];
      // Themes differ in nothing but colour.
      for (const [theme, runOnly] of [['light'], ['dark', ['color-contrast', 'link-in-text-block']]]) {
        document.documentElement.dataset.theme = theme as string;
        const { violations } = await (window as any).axe.run({ runOnly, resultTypes: ['violations'] });
        for (const { id, impact, nodes } of violations)
          if (['serious', 'critical'].includes(impact))
            found.push(`${theme} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
      }
      return document.querySelector('#injected') ? ['A name became markup', ...found] : found;
    });
    expect.soft(faults, place).toEqual([]);
  }
  await check('Welcome');

  const { call } = app.server;
  await call('workspace.open', { path: root });
  for (const file of [blind, good])
    await call('sources.import', { path: file, as: 'predictions', layer: path.basename(file) });
  const [cat, dog] = (await call('workspace.state')).project.labels;
  await call('labels.update', { id: cat.id, name: LABEL });
  await call('labels.update', { id: dog.id, name: 'CON' });
  const rows = Array.from({ length: IMAGES }, (_, i) => ({ file: `${i + 1}.jpg`, note: NOTE }));
  await call('metadata.import', { path: path.join(await tree({ 'notes.json': rows }), 'notes.json') });
  await call('keys.assign', { assignments: [{ item: 'images/val/1.jpg', globalKey: KEY }] });
  await call('items.change', { filter: {}, action: { type: 'subset', subset: SUBSET } });

  async function visit(place: string, texts: string[]) {
    await page.evaluate((hash) => (location.hash = hash), `#/${place}`);
    for (const text of texts) await expect(page.getByRole('main'), place).toContainText(text);
  }
  for (const [place, texts] of Object.entries(VIEWS)) {
    await visit(place, texts);
    await check(place);
  }

  await visit('explore', VIEWS.explore);
  const labels = page.getByRole('list', { name: 'Labels' }).getByRole('link');
  await labels.first().press('ArrowDown');
  await expect(labels.nth(1)).toBeFocused();
  await app.tiles.first().focus();
  await app.press('Space', 'Control+k');
  await check('The palette, over a selection');
  await app.press('Escape');
  for (const command of DIALOGS) {
    await app.press('Control+k');
    await page.keyboard.insertText(command);
    await app.press('Enter');
    await expect(page.getByRole('dialog').getByRole('heading', { level: 2 })).toBeVisible();
    await check(command);
    await app.press('Escape');
    await expect(app.tiles.first(), `The focus after ${command}`).toBeFocused();
  }
});
