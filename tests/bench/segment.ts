// From letting go of the pointer until the outline can be kept, in the window, on a 12-megapixel photo.
import type { App } from '../browser/app.ts';
import { tree } from '../support/files.ts';
import { photoFile } from '../support/photos.ts';
import { inBrowser, withApp } from './browser.ts';
import { median } from './measure.ts';
import type { Result } from './measure.ts';

const ROUNDS = 5;

async function answerTime(app: App, gesture: () => Promise<void>) {
  await app.page.evaluate(() => {
    const outcome = document.querySelector('[role=status][aria-label=Outline]')!;
    (window as any).answerTime = new Promise((resolve) => {
      let start = NaN;
      addEventListener('pointerup', ({ timeStamp }) => (start = timeStamp), { once: true, capture: true });
      new MutationObserver(() => {
        if (outcome.textContent!.includes('Keep'))
          requestAnimationFrame(() => resolve(performance.now() - start));
      }).observe(outcome, { childList: true, subtree: true });
    });
  });
  await gesture();
  return app.page.evaluate((): Promise<number> => (window as any).answerTime);
}

async function measure(app: App): Promise<Result[]> {
  await app.edit(await tree({ 'a.jpg': photoFile(1, 4000, 3000) }), 'a.jpg');
  const times = { 'a box': [] as number[], 'a further stroke': [] as number[], 'one click': [] as number[] };
  await app.press('Shift+W');
  for (let n = 0; n < ROUNDS; n++) {
    const inset = 200 + 200 * n;
    times['a box'].push(await answerTime(app, () => app.drag([inset, inset], [4000 - inset, 3000 - inset])));
    times['a further stroke'].push(await answerTime(app, () => app.drag([1700, 1400], [2300, 1600])));
    await app.press('Escape');
    times['one click'].push(await answerTime(app, () => app.click([1000 + 2 * inset, 1500])));
    await app.press('Escape');
  }
  return Object.entries(times).map(([name, all]) => ({
    name: `Segmenting 12 megapixels from ${name}`,
    value: median(all),
    limit: 1000,
    unit: ' ms',
    detail: `the first took ${all[0]!.toFixed(0)} ms and the slowest of ${ROUNDS} ${Math.max(...all).toFixed(0)}`,
  }));
}

export const segment = () => inBrowser((browser) => withApp(browser, measure));
