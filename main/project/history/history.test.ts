import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyShape } from '../../../tests/support/arbitraries.ts';
import { objectsIn, read } from '../../../tests/support/core.ts';
import { cocoDataset, vocDataset } from '../../../tests/support/datasets.ts';
import { picture, tree } from '../../../tests/support/files.ts';
import { drawOn, edit, inProject, open } from '../../../tests/support/project.ts';
import { itemDetail } from '../browsing/browse.ts';
import { change, nextStep, reverse } from './history.ts';
import { listLabels } from '../ontology/labels.ts';
import { createLabel, updateLabel } from '../ontology/ontology.ts';

const KEY = 'JPEGImages/a.jpg';

test('undo and redo pass through exactly the states that the edits made', async () => {
  const step = fc.tuple(
    fc.constantFrom('add', 'reshape', 'remove', 'label', 'score', 'undo', 'redo'),
    anyShape,
    fc.double({ noNaN: true, noDefaultInfinity: true, min: 1e-9 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 25 }), async (steps) => {
      inProject(await open(await vocDataset()), (project) => {
        const dump = () =>
          ['annotations', 'labels', 'work'].map((table) => project.all(`SELECT * FROM ${table}`));
        let [states, at] = [[dump()], 0];
        steps.forEach(([action, shape, score], n) => {
          const id = itemDetail(project, KEY, 1).annotations.at(-1)?.id;
          if (action === 'undo' || action === 'redo') {
            const next = at + (action === 'undo' ? -1 : 1);
            expect(reverse(project, action) !== null).toBe(next in states);
            if (next in states) at = next;
            return expect(dump()).toEqual(states[at]);
          }
          if (action === 'label') createLabel(project, `label ${n}`);
          else if (action === 'add' || id === undefined)
            edit(project, KEY, { add: [{ id: -1, labelId: 1, shape }] });
          else if (action === 'score')
            change(project, { title: 'Score' }, () => project.update('annotations', id, { score }));
          else edit(project, KEY, action === 'remove' ? { remove: [id] } : { update: [{ id, shape }] });
          if (JSON.stringify(dump()) !== JSON.stringify(states[at]))
            states = [...states.slice(0, ++at), dump()];
        });
      });
    }),
    { numRuns: 25 },
  );
});

test('undo and redo outlast the connection, and stop at the import that made the project', async () => {
  const root = await open(await vocDataset());
  drawOn(root, KEY);
  expect(inProject(root, (project) => [reverse(project, 'undo'), reverse(project, 'undo')])).toEqual([
    { title: 'Edit', itemKey: KEY },
    null,
  ]);
  expect((await objectsIn(root))[KEY]).toHaveLength(2);
  inProject(root, (project) => reverse(project, 'redo'));
  expect((await objectsIn(root))[KEY]).toHaveLength(3);
});

test('an edit that is sent twice is applied once', async () => {
  inProject(await open(await vocDataset()), (project) => {
    const same = {
      token: 'the same token',
      add: [{ id: -1, labelId: 1, shape: { kind: 'box', x: 1, y: 1, w: 2, h: 2 } }],
    };
    expect(edit(project, KEY, same)).toEqual(edit(project, KEY, same));
    expect(itemDetail(project, KEY, 1).annotations).toHaveLength(3);
  });
});

test('an edit that fails leaves nothing of itself', async () => {
  inProject(await open(await vocDataset()), (project) => {
    const half = {
      remove: [1],
      add: [{ id: -1, labelId: 99, shape: { kind: 'box', x: 1, y: 1, w: 2, h: 2 } }],
    };
    expect(() => edit(project, KEY, half)).toThrow(/label no longer exists/);
    expect([itemDetail(project, KEY, 1).annotations.length, nextStep(project, 'undo')]).toEqual([
      2,
      undefined,
    ]);
  });
});

test('what a file stated is kept through a relabel, and dropped with a change of shape', async () => {
  const root = await open(await cocoDataset());
  const shape = { kind: 'box', x: 0, y: 0, w: 2, h: 2 };
  inProject(root, (project) =>
    edit(project, 'images/val/a.jpg', {
      update: [
        { id: 1, shape },
        { id: 2, labelId: 2 },
      ],
    }),
  );
  expect((await read(root)).items[0]!.annotations.map(({ stated }) => stated?.area)).toEqual([
    undefined,
    611.5,
    10,
  ]);
});

test('the first edit makes the first label, and two labels cannot share a name', async () => {
  const root = await open(await tree({ 'a.jpg': picture() }));
  drawOn(root, 'a.jpg');
  inProject(root, (project) => {
    expect(listLabels(project)).toMatchObject([{ name: 'object', count: 1 }]);
    expect(() => updateLabel(project, createLabel(project, "x'; --"), { name: 'object' })).toThrow(
      /already a label named "object"/,
    );
  });
});
