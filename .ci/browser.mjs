import fs from 'node:fs';
import path from 'node:path';

/** The Chromium that tests drive: the one named in CHROMIUM, one on the PATH, or Playwright's own. */
export async function findChromium() {
  const onPath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'].flatMap(
    (name) => (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)),
  );
  const { chromium } = await import('@playwright/test');
  return [process.env.CHROMIUM, ...onPath, chromium.executablePath()].find(
    (file) => file && fs.existsSync(file),
  );
}
