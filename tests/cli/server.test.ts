import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { cli, serve } from '../support/cli.ts';
import type { Served } from '../support/cli.ts';
import { vocDataset } from '../support/datasets.ts';
import { picture, tree } from '../support/files.ts';

let root: string;
let served: Served;

const tiles = async () => (await served.call('items.page', { filter: {}, offset: 0, limit: 50 })).tiles;
const eventually = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 20_000 });

/** Unlike fetch, this sends the path and the Host header as they are given. */
const statusOf = (target: string, headers = {}) =>
  new Promise((resolve) => {
    const { hostname, port } = new URL(served.origin);
    http.get({ hostname, port, path: target, headers }, (response) => resolve(response.resume().statusCode));
  });

beforeAll(async () => {
  root = await tree({ '../secret.txt': 'secret' }, await vocDataset());
  if (process.platform !== 'win32')
    fs.symlinkSync(path.join(root, '../secret.txt'), path.join(root, 'JPEGImages/link.jpg'));
  served = await serve(root);
  await vi.waitUntil(async () => (await served.call('workspace.state')).project, 20_000);
});
afterAll(() => served.stop());

test('it listens on loopback, and wants its token for the page, the API and media', async () => {
  expect(served.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
  for (const target of ['/', '/api/events', `/media/image/${(await tiles())[0].mediaRef}`]) {
    expect([await statusOf(target), await statusOf(`${target}?token=${'0'.repeat(48)}`)]).toEqual([401, 401]);
  }
  expect(
    (await fetch(`${served.origin}/api/call`, { method: 'POST', body: '{"method":"workspace.state"}' }))
      .status,
  ).toBe(401);
  expect(await statusOf(`/?token=${served.token}`)).toBe(200);
});

test('a foreign Host or Origin is refused even with the token, but a tunnel’s port is fine', async () => {
  const page = `/?token=${served.token}`;
  expect(await statusOf(page, { Host: 'other.example' })).toBe(403);
  expect(await statusOf(page, { Origin: 'http://other.example' })).toBe(403);
  expect(await statusOf(page, { Origin: 'http://127.0.0.1:1' })).toBe(403);
  expect(await statusOf(page, { Host: 'localhost:9000', Origin: 'http://localhost:9000' })).toBe(200);
});

test('it serves no file but the project’s pictures', async () => {
  const targets = [
    '/../secret.txt',
    '/assets/../../../package.json',
    '/assets/..%2f..%2f..%2fpackage.json',
    '/media/image/..%2f..%2fsecret.txt',
    '/media/image/999',
    '/Annotations/a.xml',
    '/.plumbline/project.db',
  ];
  for (const target of targets) expect(await statusOf(`${target}?token=${served.token}`), target).toBe(404);
  const statuses = await Promise.all(
    [1, 2, 3, 4].map((id) => statusOf(`/media/image/${id}?token=${served.token}`)),
  );
  expect(statuses).toEqual([200, 200, 200, 422]);
});

test('a call with bad arguments, or for another project, comes back as a failure', async () => {
  await expect(served.call('items.page', { filter: {}, offset: -1, limit: 1 })).rejects.toThrow(/offset/);
  await expect(served.call('constructor')).rejects.toThrow(/not valid/);
  const body = JSON.stringify({ method: 'labels.create', input: { name: 'x' }, projectId: 'another' });
  const response = await fetch(`${served.origin}/api/call?token=${served.token}`, { method: 'POST', body });
  expect(await response.json()).toMatchObject({
    ok: false,
    failure: { message: expect.stringMatching(/not open/) },
  });
});

test('a port in use is named', () => {
  expect(cli('serve', '--port', new URL(served.origin).port)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is taken/),
  });
});

test('added, changed, renamed and removed images are followed while it runs', async () => {
  const seen = async () =>
    (await tiles()).map(
      (tile: any) => `${tile.key} ${tile.mediaState} ${tile.size?.width} ${tile.annotationCount}`,
    );
  await tree({ 'more/deep/new.png': picture(30, 20, 'png') }, root);
  await eventually(seen).toContain('more/deep/new.png present 30 0');
  await tree({ 'more/deep/new.png': picture(50, 20, 'png') }, root);
  await eventually(seen).toContain('more/deep/new.png present 50 0');
  fs.renameSync(path.join(root, 'JPEGImages/a.jpg'), path.join(root, 'more/z.jpg'));
  await eventually(seen).toContain('more/z.jpg present 400 2');
  fs.rmSync(path.join(root, 'JPEGImages/b.jpg'));
  await eventually(seen).toContain('JPEGImages/b.jpg missing 400 1');
  expect(await tiles()).toHaveLength(5);
});
