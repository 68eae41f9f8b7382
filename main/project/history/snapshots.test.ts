import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vocDataset, vocXml } from '../../../tests/support/datasets.ts';
import { picture, tree } from '../../../tests/support/files.ts';
import { drawOn, edit, inProject } from '../../../tests/support/project.ts';
import { openProject } from '../../library.ts';
import { itemDetail } from '../browsing/browse.ts';
import { LOGGED_TABLES } from './change-log.ts';
import { reverse, touchedSince } from './history.ts';
import { trimLog } from './log-bounds.ts';
import { rollBackItem } from './snapshots.ts';

const stateOf = (root: string) =>
  inProject(root, (project) => ({
    faults: project.db.pragma('foreign_key_check'),
    tables: [...LOGGED_TABLES.filter((table) => table !== 'documents')].map((table) =>
      project.all(`SELECT * FROM ${table} ORDER BY id`),
    ),
    fields: project.all('SELECT * FROM item_fields ORDER BY 1, 2, 3'),
  }));

const KINDS = [
  'draw',
  'move',
  'erase',
  'import',
  'replace',
  'relabel',
  'split',
  'remove',
  'undo',
  'commit',
  'commit',
  'checkout',
  'checkout',
  'roll back',
  'trim',
  'trim',
];

test('every snapshot is restored exactly, whatever happened in between', async () => {
  const imports = await Promise.all(
    ['a', 'd', 'e'].map((name) =>
      tree({
        [`JPEGImages/${name}.jpg`]: picture(400, 300),
        [`Annotations/${name}.xml`]: vocXml(`${name}.jpg`, [[`from ${name}`, 1, 1, 9, 9]], [400, 300]),
      }),
    ),
  );
  const steps = fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(99)), { minLength: 12, maxLength: 25 });
  await fc.assert(
    fc.asyncProperty(steps, async (all) => {
      const project = await openProject(await vocDataset());
      const { root } = project;
      const states = new Map<string, unknown>();
      async function checkOut(name: string) {
        const before = stateOf(root);
        const { savedAs } = await project.checkout(name);
        if (savedAs !== undefined) states.set(savedAs, before);
        expect(stateOf(root)).toEqual(states.get(name));
      }
      for (const [step, [kind, n]] of [['commit', 0] as const, ...all].entries()) {
        const pick = <T>(list: T[]) => list[n % list.length]!;
        const key = pick(inProject(root, (each) => each.column<string>('SELECT key FROM items')));
        const label = pick(inProject(root, (each) => each.column<string>('SELECT name FROM labels')));
        const object = key && pick(inProject(root, (each) => itemDetail(each, key, 1).annotations));
        const shape = { kind: 'box', x: n, y: 1, w: 5, h: 5 };
        const actions: Record<string, () => unknown> = {
          draw: () =>
            key &&
            inProject(root, (each) =>
              edit(each, key, {
                add: [{ id: -1, labelId: each.count('SELECT min(id) FROM labels'), shape }],
              }),
            ),
          move: () =>
            object && inProject(root, (each) => edit(each, key, { update: [{ ...object, shape }] })),
          erase: () => object && inProject(root, (each) => edit(each, key, { remove: [object.id] })),
          import: () => project.import(pick(imports)),
          replace: () => project.import(pick(imports), { mode: 'replace' }),
          relabel: () =>
            project.transform('remap_labels', { label: { [label]: n % 2 ? 'cat' : `new ${step}` } }),
          split: () => project.transform('random_split', { seed: n }),
          remove: () =>
            inProject(root, (each) => each.count('SELECT count(*) FROM items')) > 2 &&
            project.transform('filter', { expression: `/item[id != "${pick([...'abcde'])}"]` }),
          undo: () => inProject(root, (each) => reverse(each, 'undo')),
          trim: () => inProject(root, (each) => trimLog(each, { changes: 1 + (n % 4), rows: 1 + n })),
          commit: () => project.commit(`s${step}`).then(() => states.set(`s${step}`, stateOf(root))),
          checkout: () => checkOut(pick([...states.keys()])),
          'roll back': () =>
            key && /[abc]\.jpg$/.test(key) && inProject(root, (each) => rollBackItem(each, 's0', key)),
        };
        await actions[kind]!();
      }
      for (const name of [...states.keys()]) await checkOut(name);
      expect(stateOf(root).faults).toEqual([]);
    }),
    { numRuns: Number(process.env.RUNS) || 15 },
  );
});

test('a snapshot takes no room of its own', async () => {
  const project = await openProject(await vocDataset());
  drawOn(project.root, 'JPEGImages/a.jpg');
  const logged = () => inProject(project.root, (each) => each.count('SELECT count(*) FROM change_rows'));
  const before = logged();
  await project.commit('one');
  expect(logged() - before).toBe(1);
});

test('the log stays within its bounds, and keeps a snapshot and the last steps', async () => {
  const project = await openProject(await vocDataset());
  await project.commit('one');
  const before = stateOf(project.root);
  const [id] = drawOn(project.root, 'JPEGImages/c.jpg');
  inProject(project.root, (each) => {
    for (let x = 0; x < 200; x++) {
      edit(each, 'JPEGImages/c.jpg', { update: [{ id, shape: { kind: 'box', x, y: 1, w: 5, h: 5 } }] });
      trimLog(each, { changes: 5, rows: 1000 });
      expect(each.count('SELECT count(*) FROM change_rows')).toBeLessThan(25);
    }
    expect(touchedSince(each, 0).itemIds).toEqual([1, 2, 3]);
    while (reverse(each, 'undo'));
    expect([193, 194]).toContain((itemDetail(each, 'JPEGImages/c.jpg', 1).annotations[0]!.shape as any).x);
  });
  await project.checkout('one');
  expect(stateOf(project.root)).toEqual(before);
});
