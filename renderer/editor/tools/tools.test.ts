import { describe, expect, test } from 'vitest';
import { areaOf, boundsOf, encloses } from '../../../shared/shapes/index.ts';
import { toMask } from '../../../shared/shapes/regions.ts';
import { ShapeIndex } from '../picking.ts';
import { tools } from './index.ts';
import type { ToolId } from './index.ts';

const imageSize = { width: 200, height: 100 };
const template = { points: ['a', 'b', 'c'], joints: [], pose: [0, 0, 1, 0.5, 0.5, 1] };

/** Runs a script such as "down 1 2, move 3 4, cancel", and gives the editor afterwards. */
function run(
  id: ToolId,
  script: string,
  given: any[] = [],
  { zoom = 1, selected = [] as number[], ...options } = {},
) {
  let records = given.map(({ locked, ...shape }, i) => ({ id: i + 1, labelId: 1, shape, locked }));
  const index = new ShapeIndex();
  const editor: any = {
    imageSize,
    zoom,
    template,
    options: { brushSize: 10, protects: false, snaps: true, polygonMode: 'polygon', ...options },
    get selection() {
      return selected.flatMap((each) => records.find((record) => record.id === each) ?? []);
    },
    pick: (at: any, reach: number) => index.sync(records).pick(at, reach),
    within: (area: any) => index.sync(records).within(area),
    select: (ids: number[]) => (selected = ids),
    add(shape: any) {
      records = [...records, { id: records.length + 1, labelId: 1, shape, locked: undefined }];
      selected = [records.length];
    },
    reshape(_: string, changes: any[]) {
      records = records
        .map((record) => ({ ...record, ...changes.find((change) => change.id === record.id) }))
        .filter(({ shape }) => shape);
    },
    relate: (from: any, to: any) => (editor.related = [from.id, to.id]),
    explain() {},
  };
  let state = tools[id].initial;
  for (const [word, x, y] of script.split(', ').map((step) => step.split(' '))) {
    const pointer = {
      at: { x: Number(x), y: Number(y) },
      alternate: word === 'alt',
      shift: word === 'shift',
    };
    const events = ['click', 'alt', 'shift'].includes(word!)
      ? ['move', 'down', 'up']
      : word === 'drop'
        ? ['move', 'up']
        : [word];
    for (const type of events)
      state = tools[id].step(state, (x ? { type, ...pointer } : { type }) as any, editor);
  }
  return {
    shapes: records.map(({ shape }) => shape),
    selected,
    related: editor.related,
    sketch: tools[id].sketch(state, editor),
  };
}

const numbersOf = ({ kind, parts, points, ...rest }: any) => parts?.flat(2) ?? points ?? Object.values(rest);
const play = (...args: Parameters<typeof run>) => run(...args).shapes.map(numbersOf);

const box = (x: number, y: number, w: number, h: number) => ({ kind: 'box' as const, x, y, w, h });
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
    expect(play('box', 'down 10 10, drop 11 11', [], { zoom: 8 })).toEqual([[10, 10, 1, 1]]));
});

test.each([
  ['ellipse', 'down 10 20, drop 50 40', [[10, 20, 40, 20, 0]]],
  ['rotatedBox', 'down 50 20, drop 50 60, click 40 90', [[25, 35, 40, 10, 90]]],
  ['rotatedBox', 'down 50 20, drop 50 60, click 50 90', []],
  ['rotatedBox', 'down 50 20, drop 50 60, move 30 30, cancel', []],
  [
    'cuboid',
    'down 10 30, drop 40 60, click 50 50',
    [[10, 30, 40, 30, 40, 60, 10, 60, 20, 20, 50, 20, 50, 50, 20, 50]],
  ],
  [
    'point',
    'down 5 5, drop 7 8, click 20 20',
    [
      [7, 8],
      [20, 20],
    ],
  ],
  ['point', 'down 5 5, cancel, up 5 5', []],
  ['polyline', 'click 5 5, click 50 5, click 50 50, click 6 6, finish', [[5, 5, 50, 5, 50, 50, 6, 6]]],
  ['polyline', 'click 5 5, finish, cancel', []],
] as const)('the %s tool: %s', (tool, script, result) => expect(play(tool, script)).toEqual(result));

describe('the polygon tool', () => {
  const three = 'click 10 10, click 60 10, click 60 60';
  test.each([
    `${three}, finish`,
    `${three}, click 12 11`,
    `${three}, click 60 60, double-click`,
    `${three}, leave`,
    `${three}, click 9 90, step-back, finish`,
    `${three}, interrupt, finish`,
    'down 10 10, move 30 10, move 60 10, move 60 30, move 60 60, move 35 35, drop 11 11',
  ])('finishes a triangle: %s', (script) =>
    expect(play('polygon', script)).toEqual([[10, 10, 60, 10, 60, 60]]),
  );

  test.each([`${three}, cancel, finish`, 'click 10 10, click 60 10, finish, leave'])(
    'adds nothing: %s',
    (script) => expect(play('polygon', script)).toEqual([]),
  );

  test('snaps to a neighbour’s vertices, unless that is off', () => {
    const script = 'click 83 22, click 120 50, click 78 83, finish';
    expect(play('polygon', script, [square])[1]).toEqual([80, 20, 120, 50, 80, 80]);
    expect(play('polygon', script, [square], { snaps: false } as any)[1]).toEqual([83, 22, 120, 50, 78, 83]);
  });

  test('cuts a hole with Alt, and adds a part with Shift', () => {
    const script =
      'alt 40 40, click 60 40, click 60 60, finish, shift 100 20, click 120 20, click 120 40, finish';
    const { shapes } = run('polygon', script, [square], { selected: [1] });
    expect([shapes.length, shapes[0].parts.map((rings: any) => rings.length), areaOf(shapes[0])]).toEqual([
      1,
      [2, 1],
      3600,
    ]);
  });

  test('fills a mask', () => {
    const [mask] = run('polygon', 'click 10 10, click 30 10, click 30 20, click 10 20, finish', [], {
      polygonMode: 'mask',
    } as any).shapes;
    expect([mask.kind, areaOf(mask)]).toEqual(['mask', 200]);
  });
});

describe('the brush and the eraser', () => {
  test('strokes go into one mask until it is finished', () => {
    const { shapes } = run('brush', 'down 20 20, drop 60 20, click 20 50, finish, click 100 50');
    expect(shapes.map(boundsOf)).toEqual([
      { x: 15, y: 15, w: 50, h: 40 },
      { x: 95, y: 45, w: 10, h: 10 },
    ]);
  });

  test('other objects can be kept free of paint', () => {
    const covers = (protects: boolean) =>
      encloses(run('brush', 'down 5 50, drop 100 50', [square], { protects } as any).shapes[1], {
        x: 50,
        y: 50.5,
      });
    expect([covers(false), covers(true)]).toEqual([true, false]);
  });

  test('erasing spares a locked mask, and removes one that it empties', () => {
    const masks = [box(10, 10, 40, 20), box(60, 18, 3, 3), box(70, 10, 10, 20)].map((each) =>
      toMask(each, imageSize),
    );
    const { shapes } = run('eraser', 'down 0 20, drop 100 20', [
      masks[0],
      masks[1],
      { ...masks[2], locked: true },
    ]);
    expect(shapes.map(areaOf)).toEqual([400, 200]);
  });

  test('Esc drops a stroke', () =>
    expect(play('brush', 'down 5 5, move 50 50, cancel, up 50 50')).toEqual([]));
});

describe('the skeleton tool', () => {
  test.each([
    ['click 10 10, alt 20 20, click 30 30', [10, 10, 20, 20, 30, 30], [2, 1, 2]],
    ['skip, click 90 90, step-back, click 20 20, finish', [0, 0, 20, 20, 0, 0], [0, 2, 0]],
    ['down 10 10, move 30 30, move 50 30, up 50 30', [10, 10, 50, 20, 30, 30], [2, 2, 2]],
  ])('%s', (script, points, visibility) =>
    expect(run('skeleton', script).shapes).toEqual([{ kind: 'skeleton', points, visibility }]),
  );
});

test.each([
  ['down 20 20, drop 120 20', [1, 2]],
  ['click 120 20, click 20 20', [2, 1]],
  ['click 20 20, click 70 90, click 120 20', undefined],
])('the relation tool: %s', (script, related) =>
  expect(run('relation', script, [box(10, 10, 30, 30), box(110, 10, 30, 30)]).related).toEqual(related),
);

describe('the select tool', () => {
  test.each([
    ['moves a box', 'down 40 40, drop 50 45', [30, 25, 40, 40]],
    ['stops it at the edge', 'down 40 40, drop 400 -50', [160, 0, 40, 40]],
    ['resizes by a corner without a jump', 'down 62 61, drop 82 71', [20, 20, 60, 50]],
    ['resizes by any point of a side', 'down 30 20, drop 90 10', [20, 10, 40, 50]],
    ['ignores a shaky click', 'down 40 40, drop 41 41', [20, 20, 40, 40]],
    ['cancels', 'down 40 40, move 90 90, cancel, up 90 90', [20, 20, 40, 40]],
  ])('%s', (_, script, result) => expect(play('select', script, [box(20, 20, 40, 40)])).toEqual([result]));

  const nested = [box(40, 40, 20, 20), box(0, 0, 100, 100)];
  test('takes the small box inside a large one, and the large one at the next click', () => {
    expect(
      ['click 50 50', 'click 50 50, click 50 50', 'click 50 50, click 50 50, click 50 50'].map(
        (script) => run('select', script, nested).selected,
      ),
    ).toEqual([[1], [2], [1]]);
  });

  test('a marquee takes what is wholly inside and not locked, Shift adds, and all move together', () => {
    const given = [
      box(10, 10, 20, 20),
      box(40, 10, 20, 20),
      { ...box(10, 40, 20, 20), locked: true },
      box(150, 10, 20, 20),
    ];
    expect(
      play('select', 'down 2 2, drop 50 70, shift 160 20, down 20 20, drop 25 30', given).map(([x, y]) => [
        x,
        y,
      ]),
    ).toEqual([
      [15, 20],
      [40, 10],
      [10, 40],
      [155, 20],
    ]);
  });

  test('turns a rotated box by its lever', () => {
    expect(
      play('select', 'click 100 50, down 100 16, drop 150 50', [
        { ...box(80, 40, 40, 20), kind: 'rotated-box', angle: 0 },
      ]),
    ).toEqual([[80, 40, 40, 20, 90]]);
  });

  test.each([
    ['moves a vertex', 'down 80 80, drop 90 95', [20, 20, 80, 20, 90, 95, 20, 80]],
    ['adds one on an edge', 'click 50 50, down 50 21, drop 50 11', [20, 20, 50, 10, 80, 20, 80, 80, 20, 80]],
    ['adds none by the click that selects', 'click 50 21', square.parts[0]![0]],
    ['removes one, but not the third last', 'alt 80 80, alt 20 80', [20, 20, 80, 20, 20, 80]],
  ])('%s', (_, script, result) => expect(play('select', script, [square])).toEqual([result]));

  test('on a very long polygon, sketches only the two edges that move', () => {
    const ring = [10, 10, ...Array.from({ length: 300 }, (_, i) => [50 + i / 3, 90]).flat(), 190, 10];
    const { sketch } = run('select', 'down 10 10, move 20 30', [{ kind: 'polygon', parts: [[ring]] }]);
    expect([sketch.shapes![0]!.shape, sketch.lifted!.remains]).toEqual([
      { kind: 'polyline', points: [190, 10, 20, 30, 50, 90] },
      [ring.slice(2)],
    ]);
  });
});
