import { describe, expect, test } from 'vitest';
import { tools } from './index.ts';
import type { ToolId } from './index.ts';

function using(id: ToolId, options = {}) {
  const [tool, added, said] = [tools[id], [] as any[], [] as string[]];
  const editor: any = {
    imageSize: { width: 200, height: 100 },
    zoom: 1,
    label: { id: 1 },
    selection: [],
    options: { startsWith: 'box', keepsAs: 'mask', wandTolerance: 20, polygonMode: 'polygon', ...options },
    add: (shape: any, labelId = editor.label.id) => added.push({ ...shape, labelId }),
    explain: (message: string) => said.push(message),
    complain: (message: string) => said.push(message),
  };
  let state = tool.initial;
  const send = (type: string, more = {}) => (state = tool.step(state, { type, ...more } as any, editor));
  const asked = (): any => tool.question!(state);
  return {
    editor,
    added,
    said,
    send,
    asked,
    shown: (): any => tool.sketch(state, editor).shapes?.[0]?.shape,
    /** Gives the question that this leads to. */
    drag(from: number[], to = from, alternate = false) {
      send('down', { at: { x: from[0], y: from[1] }, alternate });
      send('up', { at: { x: to[0], y: to[1] } });
      return asked();
    },
    answer(question: any, tag: string) {
      const [mask, polygon] = [
        { kind: 'mask', runs: [], tag },
        { kind: 'polygon', parts: [[]], tag },
      ];
      send('answer', { question, answer: { mask, polygon } });
    },
  };
}

describe('click to segment', () => {
  test('the first drag is a box and later ones are strokes, while for a model each is a new box', () => {
    const [plain, model] = [using('smart'), using('smart', { outlineModel: 'sam' })];
    for (const tool of [plain, model]) {
      tool.drag([10, 10], [50, 50]);
      tool.drag([20, 20], [40, 30]);
      tool.drag([5, 6], [5, 6], true);
    }
    expect(plain.asked()).toMatchObject({
      box: { w: 40 },
      strokes: [{ isInside: true }, { isInside: false }],
    });
    expect(model.asked()).toMatchObject({ box: { w: 20 }, points: [{ x: 5, y: 6, isInside: false }] });
  });

  test('a late answer replaces no newer one, and is there for undo', () => {
    const tool = using('smart');
    const [first, second] = [tool.drag([10, 10]), tool.drag([20, 20])];
    tool.answer(second, 'new');
    tool.answer(first, 'old');
    expect(tool.shown().tag).toBe('new');
    tool.send('step-back');
    expect([tool.shown().tag, tool.asked()]).toEqual(['old', undefined]);
  });

  test('an answer from before leaving lands nowhere, even after the same click', () => {
    const tool = using('smart');
    const before = tool.drag([10, 10]);
    tool.send('leave');
    tool.drag([10, 10]);
    tool.answer(before, 'old');
    expect([tool.shown(), tool.added]).toEqual([undefined, []]);
    expect(tool.said).toEqual([expect.stringContaining('nothing was kept')]);
  });

  test('an early Enter waits for the answer, and keeps the label of that moment', () => {
    const tool = using('smart', { keepsAs: 'polygon' });
    const question = tool.drag([10, 10]);
    tool.send('finish');
    tool.editor.label = { id: 2 };
    tool.answer(question, 'a');
    expect(tool.added).toMatchObject([{ kind: 'polygon', labelId: 1 }]);
  });

  test('a failure is told, and the clicks go into the next try', () => {
    const tool = using('smart', { outlineModel: 'sam' });
    tool.send('answer', { question: tool.drag([10, 10]), problem: 'It broke.' });
    expect([tool.said, tool.asked()]).toEqual([['It broke.'], undefined]);
    expect(tool.drag([20, 20]).points).toHaveLength(2);
  });

  test.each([
    ['leave', 1],
    ['cancel', 0],
  ])('%s leaves %i objects', (type, count) => {
    const tool = using('smart');
    tool.answer(tool.drag([10, 10]), 'a');
    tool.send(type);
    expect([tool.added.length, tool.shown()]).toEqual([count, undefined]);
  });
});

test('a new tolerance applies to the last click of the wand only', () => {
  const tool = using('wand');
  tool.drag([10, 10]);
  tool.drag([20, 20], [20, 20], true);
  tool.editor.options.wandTolerance = 50;
  tool.send('ask-again');
  expect(tool.asked().clicks).toMatchObject([
    { tolerance: 20, adds: true },
    { tolerance: 50, adds: false },
  ]);
});

test('the scissors close once every side is known, however fast the clicks came', () => {
  const tool = using('scissors');
  for (const at of [
    [10, 10],
    [90, 10],
    [90, 90],
    [11, 11],
  ])
    tool.drag(at);
  for (let question = tool.asked(); question; question = tool.asked()) {
    expect(tool.added).toEqual([]);
    const { from, to } = question;
    tool.send('answer', {
      question,
      answer: { edge: [{ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }, to] },
    });
  }
  expect(tool.added).toMatchObject([{ parts: [[[10, 10, 50, 10, 90, 10, 90, 50, 90, 90, 50, 50]]] }]);
});
