import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import sharp from 'sharp';
import { serve } from '../support/cli.ts';
import type { Served } from '../support/cli.ts';
import { removeScratch, scratch } from '../support/files.ts';

type At = [number, number];

/** The app in a page, driven with real input. Positions are pixels of the image being edited. */
export class App {
  readonly page: Page;
  server!: Served;
  readonly #home = scratch();

  constructor(page: Page) {
    this.page = page;
  }

  get stage() {
    return this.page.getByRole('application', { name: 'Image editor' });
  }

  get tiles() {
    return this.page.getByRole('list', { name: /^(Images|Recordings|Items)$/ }).getByRole('link');
  }

  get objects() {
    return this.page.getByRole('list', { name: 'Objects' }).getByRole('listitem');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async start(folder?: string, hash = '', port = '0') {
    this.server = await serve(folder, { port, env: { PLUMBLINE_HOME: this.#home } });
    await this.page.goto(this.server.address + hash);
  }

  async edit(folder: string, key: string) {
    await this.start(folder, `#/label/${encodeURIComponent(key)}`);
    await this.showing(key);
  }

  async showing(key: string) {
    await expect(this.page.getByRole('heading', { name: path.basename(key), exact: true })).toBeVisible();
    await expect(this.stage).toHaveAttribute('aria-busy', 'false');
  }

  /** The image's origin on the stage, and its scale. */
  async view() {
    return (await this.stage.getAttribute('data-view'))!.split(' ').map(Number) as [number, number, number];
  }

  async onScreen([x, y]: At): Promise<At> {
    const box = (await this.stage.boundingBox())!;
    const [left, top, scale] = await this.view();
    return [box.x + left + x * scale, box.y + top + y * scale];
  }

  async hover(at: At) {
    await this.page.mouse.move(...(await this.onScreen(at)));
  }

  async click(...places: At[]) {
    for (const at of places) await this.page.mouse.click(...(await this.onScreen(at)));
  }

  async drag(from: At, ...through: At[]) {
    const stops = await Promise.all(through.map((at) => this.onScreen(at)));
    await this.hover(from);
    await this.page.mouse.down();
    for (const stop of stops) await this.page.mouse.move(...stop, { steps: 3 });
    await this.page.mouse.up();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async holding(key: string, act: () => Promise<unknown>) {
    await this.page.keyboard.down(key);
    await act();
    await this.page.keyboard.up(key);
  }

  /** Zooms in about a point and then pans, so that screen and image share neither scale nor origin. */
  async zoomAndPan(at: At) {
    const before = await this.onScreen([0, 0]);
    await this.hover(at);
    await this.page.mouse.wheel(0, -240);
    await expect.poll(() => this.onScreen([0, 0])).not.toEqual(before);
    await this.holding('Space', () => this.drag(at, [at[0] + 11, at[1] - 7]));
  }

  async saved() {
    await expect(this.page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
  }

  /** The annotations of an item as the project holds them. */
  async records(key: string, layerId = 1): Promise<any[]> {
    await this.saved();
    const { labels } = (await this.server.call('workspace.state')).project;
    const { annotations } = await this.server.call('items.get', { key, layerId });
    return annotations.map((each: any) => ({
      ...each,
      label: labels.find(({ id }: any) => id === each.labelId)?.name,
    }));
  }

  /** The same as text, to whole pixels: `cat 1 2 3 4` for a box, and the vertices for a polygon. */
  async stored(key: string): Promise<string[]> {
    return (await this.records(key)).map(({ label, shape }) => {
      const numbers = shape.parts?.flat(2) ?? shape.points ?? [shape.x, shape.y, shape.w, shape.h];
      return [label, ...numbers.map(Math.round)].join(' ');
    });
  }

  /** The colour on the screen at a point of the image. */
  async colorAt(at: At): Promise<number[]> {
    const [x, y] = await this.onScreen(at);
    const shot = await this.page.screenshot({
      clip: { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 },
    });
    return [...(await sharp(shot).raw().toBuffer())].slice(0, 3);
  }
}

/** Every test also fails on an uncaught error, a breach of the content policy, or a request that leaves. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on(
      'request',
      (request) => new URL(request.url()).hostname !== '127.0.0.1' && faults.push(request.url()),
    );
    const app = new App(page);
    await use(app);
    await app.server?.stop();
    removeScratch();
    expect(faults).toEqual([]);
  },
});

export { expect };
