import { describe, expect, test } from 'vitest';
import { ShapeIndex } from '../picking.ts';
import { tools } from './index.ts';
import type { ToolId } from './index.ts';

/** Runs a script such as "down 1 2, move 3 4, cancel" on a 200 x 100 image, and gives the shapes afterwards. */
function play(id: ToolId, script: string, given: any[] = [], zoom = 1) {
  const records = given.map((shape, i) => ({ id: i + 1, labelId: 1, shape }));
  const editor: any = {
    imageSize: { width: 200, height: 100 },
    zoom,
    pick: (at: any, reach: number) => new ShapeIndex(records).pick(at, reach),
    select: (selected: number) => (editor.selected = records[selected - 1]),
    add: (shape: any) => records.push({ id: records.length + 1, labelId: 1, shape }),
    reshape: (changed: number, shape: any) => (records[changed - 1]!.shape = shape),
    pan() {},
    explain() {},
  };
  let state = tools[id].initial;
  for (const [word, x, y] of script.split(', ').map((step) => step.split(' '))) {
    const at = { x: Number(x), y: Number(y) };
    const events = { click: ['down', 'up'], alt: ['down', 'up'], drop: ['move', 'up'] }[word!] ?? [word];
    for (const type of events)
      state = tools[id].step(state, (x ? { type, at, alternate: word === 'alt' } : { type }) as any, editor);
  }
  return records.map(({ shape }) =>
    shape.kind === 'box' ? [shape.x, shape.y, shape.w, shape.h] : shape.parts[0][0],
  );
}

const box = (x: number, y: number, w: number, h: number) => ({ kind: 'box', x, y, w, h });
const square = { kind: 'polygon', parts: [[[20, 20, 80, 20, 80, 80, 20, 80]]] };

describe('the box tool', () => {
  test.each([
    ['a drag in any direction', 'down 50 40, drop 10 20', [[10, 20, 40, 20]]],
    ['two clicks', 'click 10 20, move 30 30, click 50 40', [[10, 20, 40, 20]]],
    ['a drag past the edge', 'down 190 90, drop 300 300', [[190, 90, 10, 10]]],
    ['Esc', 'down 10 10, move 50 50, cancel, up 50 50', []],
    ['losing the focus', 'down 10 10, move 50 50, interrupt, up 50 50', []],
    ['a double-click', 'click 10 10, click 10 10, double-click', []],
  ])('%s', (_, script, result) => expect(play('box', script)).toEqual(result));

  test('a tiny box can be drawn when zoomed in', () =>
    expect(play('box', 'down 10 10, drop 11 11', [], 8)).toEqual([[10, 10, 1, 1]]));
});

describe('the polygon tool', () => {
  const three = 'click 10 10, click 60 10, click 60 60';
  test.each([
    `${three}, finish`,
    `${three}, click 12 11`,
    `${three}, click 60 60, double-click`,
    `${three}, leave`,
    `${three}, click 9 90, step-back, finish`,
    `${three}, interrupt, finish`,
  ])('finishes a triangle: %s', (script) =>
    expect(play('polygon', script)).toEqual([[10, 10, 60, 10, 60, 60]]),
  );
  test.each([`${three}, cancel, finish`, 'click 10 10, click 60 10, finish, leave'])(
    'adds nothing: %s',
    (script) => expect(play('polygon', script)).toEqual([]),
  );
});

describe('the select tool', () => {
  test.each([
    ['moves a box', 'down 40 40, drop 50 45', [30, 25, 40, 40]],
    ['stops it at the edge', 'down 40 40, drop 400 -50', [160, 0, 40, 40]],
    ['resizes by a corner without a jump', 'down 62 61, drop 82 71', [20, 20, 60, 50]],
    ['resizes by any point of a side', 'down 30 20, drop 90 10', [20, 10, 40, 50]],
    ['ignores a shaky click', 'down 40 40, drop 41 41', [20, 20, 40, 40]],
    ['cancels', 'down 40 40, move 90 90, cancel, up 90 90', [20, 20, 40, 40]],
  ])('%s', (_, script, result) => expect(play('select', script, [box(20, 20, 40, 40)])).toEqual([result]));

  test('takes the small box inside a large one', () => {
    expect(play('select', 'down 50 50, drop 55 50', [box(40, 40, 20, 20), box(0, 0, 100, 100)])).toEqual([
      [45, 40, 20, 20],
      [0, 0, 100, 100],
    ]);
  });

  test.each([
    ['moves a vertex', 'down 80 80, drop 90 95', [20, 20, 80, 20, 90, 95, 20, 80]],
    ['adds one on an edge', 'click 50 50, down 50 21, drop 50 11', [20, 20, 50, 10, 80, 20, 80, 80, 20, 80]],
    ['adds none by the click that selects', 'click 50 21', square.parts[0]![0]],
    ['removes one, but not the third last', 'alt 80 80, alt 20 80', [20, 20, 80, 20, 20, 80]],
  ])('%s', (_, script, result) => expect(play('select', script, [square])).toEqual([result]));
});
