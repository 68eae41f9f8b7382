import { vocDataset } from '../support/datasets.ts';
import { expect, test } from './app.ts';

const TOTAL = 1_234_567;
const LISTS: Record<string, string> = {
  'items.page': 'tiles',
  'objects.page': 'crops',
  'items.rows': 'rows',
};

test('a million entries scroll to their end, by the scroll bar, the wheel and keys', async ({
  app,
  page,
}) => {
  await page.route('**/api/call', async (route) => {
    const { method, input } = route.request().postDataJSON();
    const list = LISTS[method];
    if (!list) return route.continue();
    const [first] = (await app.server.call(method, { ...input, offset: 0, limit: 1 }))[list];
    const entries = Array.from({ length: Math.min(input.limit, TOTAL - input.offset) }, (_, i) => ({
      ...first,
      id: input.offset + i + 1,
    }));
    return route.fulfill({ json: { ok: true, value: { total: TOTAL, [list]: entries } } });
  });
  await app.start(await vocDataset());
  const viewport = page.locator('.viewport');
  const entry = (index: number | string) => page.locator(`[data-index="${index}"] a`);

  for (const [mode, noun] of [
    ['Images', 'images'],
    ['Objects', 'objects'],
    ['Table', 'images'],
  ]) {
    await page.getByRole('radio', { name: mode }).check();
    await expect(page.getByText(`1,234,567 ${noun}`)).toBeInViewport({ ratio: 1 });
    await expect(entry(0)).toBeVisible();
    await viewport.evaluate((element) => element.scrollTo(0, element.scrollHeight));
    await expect(entry(TOTAL - 1)).toBeInViewport({ ratio: 1 });

    await viewport.evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
    await expect(entry(TOTAL - 1)).toBeHidden();
    const index = Number(await page.locator('[data-index]:has([tabindex="0"])').getAttribute('data-index'));
    expect(index / TOTAL).toBeCloseTo(0.5);
    const top = async () => (await entry(index).boundingBox())!.y;
    const before = await top();
    await page.mouse.move(700, 400);
    await page.mouse.wheel(0, -120);
    await expect.poll(top).toBe(before + 120);

    await entry(index).focus();
    await app.press('ArrowRight');
    await expect(entry(index + 1)).toBeFocused();
    await app.press('End', 'ArrowLeft');
    await expect(entry(TOTAL - 2)).toBeFocused();
    await expect(entry(TOTAL - 2)).toBeInViewport({ ratio: 1 });
    await app.press('Enter');
    await app.stage.waitFor();
    await page.goBack();
    await expect(entry(TOTAL - 2)).toBeInViewport({ ratio: 1 });
    await entry(TOTAL - 2).press('Home');
    await expect(entry(0)).toBeInViewport({ ratio: 1 });
  }
  await app.press('Control+a', 'Tab');
  await expect(app.button('Relabel…')).toBeFocused();
});
