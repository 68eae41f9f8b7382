import fs from 'node:fs';
import { chromium } from '@playwright/test';
import type { Browser } from '@playwright/test';
import { findChromium } from '../../.ci/browser.mjs';
import { App } from '../browser/app.ts';

export async function inBrowser<T>(use: (browser: Browser) => Promise<T>, args?: string[]) {
  const browser = await chromium.launch({ executablePath: await findChromium(), args });
  return use(browser).finally(() => browser.close());
}

export async function withApp<T>(browser: Browser, use: (app: App) => Promise<T>) {
  const app = new App(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
  try {
    return await use(app);
  } finally {
    await app.page.close();
    await app.server?.stop();
  }
}

/** The proportional set size after a garbage collection, of all its processes or those of some types. Linux only. */
export async function browserMegabytes(browser: Browser, { page }: App, types?: string[]) {
  await page.waitForTimeout(1000);
  await (await page.context().newCDPSession(page)).send('HeapProfiler.collectGarbage');
  await page.waitForTimeout(2000);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const kilobytes = (id: number) =>
    Number(/^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))![1]);
  return (
    processInfo.reduce((sum, { id, type }) => sum + (!types || types.includes(type) ? kilobytes(id) : 0), 0) /
    1000
  );
}
