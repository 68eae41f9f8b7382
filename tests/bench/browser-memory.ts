import fs from 'node:fs';
import type { Browser } from '@playwright/test';
import type { App } from '../browser/app.ts';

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
