import fs from 'node:fs';
import path from 'node:path';
import { Task } from '../../main/jobs/task.ts';
import { backUp } from '../../main/project/backups.ts';
import { reading } from '../../main/project/project.ts';
import { cli } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { expect, test } from './app.ts';

const [A, B] = ['JPEGImages/a.jpg', 'JPEGImages/b.jpg'];

test('a damaged database is restored from its banner, and the editor outlives its WebGL contexts', async ({
  app,
  page,
}) => {
  const root = await vocDataset();
  cli('import', root, root);
  await reading(root, (project) => backUp(project, new Task()));
  fs.writeFileSync(path.join(root, '.plumbline/project.db'), 'x'.repeat(4096));
  await page.addInitScript(() => localStorage.setItem('preferences', JSON.stringify({ drawing: 'webgl' })));
  await app.start(root);
  await expect(page.getByRole('alert')).toContainText(/database is damaged.*last backup/);
  await app.button('Restore the backup').click();
  await app.tiles.first().click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.showing(A);

  const shown = () => app.colorAt([200, 20]);
  const drawnBy = (name: string) => expect(app.stage.locator(`[data-renderer="${name}"]`)).toHaveCount(2);
  await drawnBy('webgl');
  const colorOfA = await shown();
  const switches = await app.stage.evaluateHandle((stage) =>
    [...stage.querySelectorAll<HTMLCanvasElement>('[data-renderer]')].map((canvas) =>
      canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
    ),
  );
  await switches.evaluate((all) => all.forEach((each) => each.loseContext()));
  await expect(page.getByRole('alert')).toContainText('The graphics card stopped drawing. Your work is safe');
  await drawnBy('canvas');
  expect(await shown()).toEqual(colorOfA);
  await app.press('d');
  await app.showing(B);
  await app.press('w');
  await app.drag([100, 60], [180, 120]);
  expect(await app.stored(B)).toEqual(['dog 10 20 50 70', 'cat 100 60 80 60']);
  const colorOfB = await shown();
  expect(colorOfB).not.toEqual(colorOfA);

  await switches.evaluate((all) => all.forEach((each) => each.restoreContext()));
  await drawnBy('webgl');
  expect(await shown()).toEqual(colorOfB);

  await app.press('g');
  await app.button('Close project').click();
  await expect(app.button('Try the sample')).toBeVisible();
  expect(await page.getByText('not open any more').count()).toBe(0);
});
