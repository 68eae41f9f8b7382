// A running app, and what the tests of faults ask of it.
import { randomUUID } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { reading } from '../../main/project/project.ts';
import { PROGRAM, started } from '../support/cli.ts';
import { expectSound } from './soundness.ts';

export const KEY = 'JPEGImages/c.jpg';

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 30_000, interval: 50 });

/** `through` is a program that starts it. */
export async function running(root: string, { env = {}, through = [] as string[] } = {}) {
  const [command, ...args] = [...through, process.execPath, PROGRAM, 'serve', '--port', '0'];
  const app = await started(command!, args, env);
  onTestFinished(() => app.stop());
  await app.call('workspace.open', { path: root });
  const item = (key = KEY) => app.call('items.get', { key });
  const { id: itemId } = await item();
  return {
    ...app,
    item,
    state: () => app.call('workspace.state'),
    draw(x: number) {
      const add = [{ id: -1, labelId: 1, shape: { kind: 'box', x, y: 1, w: 5, h: 5 } }];
      return app.call('annotations.edit', { token: randomUUID(), title: 'Draw', itemId, layerId: 1, add });
    },
    /** Where the boxes that it shows are. */
    drawn: async () => (await item()).annotations.map(({ shape }: any) => shape.x),
  };
}

/** The same as `drawn`, from the database, which has to be sound. */
export const stored = (root: string) =>
  reading(root, (project) => {
    expectSound(project);
    const sql = "SELECT shape ->> 'x' FROM annotations WHERE shape ->> 'w' = 5 ORDER BY 1";
    return project.column(sql);
  });
