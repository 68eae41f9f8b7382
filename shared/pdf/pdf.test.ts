import fc from 'fast-check';
import { getDocument, OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { expect, test } from 'vitest';
import { oneWordLayer, pdfOf, REPORT } from '../../tests/support/pdfs.ts';
import type { PageSpec } from '../../tests/support/pdfs.ts';
import { UserError } from '../errors.ts';
import { openingOptions } from './opening.ts';
import { ownWords } from './own-layer.ts';
import { inPoints, layerPageJson, parseLayer } from './text-layer.ts';
import { PageText, phraseOf, textIn } from './words.ts';

const SHEET = { width: 600, height: 800 };

async function wordsOf(spec: PageSpec) {
  const data = new Uint8Array(await pdfOf([spec]));
  const task = getDocument({ ...openingOptions('node_modules/pdfjs-dist'), data });
  return ownWords(await (await task.promise).getPage(1), OPS).finally(() => task.destroy());
}

test('words have their places, their lines, and ids that never change', async () => {
  const words = await wordsOf(REPORT[0]!);
  expect(words[2]).toEqual({
    text: 'Acme',
    x: 256,
    y: 83,
    w: 48,
    h: 21.4,
    id: 'c629bdcf-70df-8000-8000-000000000000',
    groupId: '71ec87b0-70df-8000-9000-000000000000',
  });
  expect(textIn({ x: 90, y: 80, w: 160, h: 60 }, words)).toBe('Invoice from\nWidgets Ltd');
  expect(new PageText(0, words).runs([0, 2, 3, 4]).map(({ text }) => text)).toEqual([
    'Invoice',
    'Acme',
    'Widgets Ltd',
  ]);
  expect(await wordsOf(REPORT[1]!)).toMatchObject([{ text: 'Sideways', x: 495.6, y: 100, w: 21.4, h: 96 }]);
});

test('letters have their own widths, a word may change font, and what is cropped off is gone', async () => {
  const content = 'BT /F2 10 Tf 100 700 Td (iiii WWWW bo) Tj /F1 10 Tf (ld) Tj 0 -690 Td (margin) Tj ET';
  expect(await wordsOf({ content, crop: [0, 100, 600, 800] })).toMatchObject([
    { text: 'iiii', w: 8.88 },
    { text: 'WWWW', x: 111.66, w: 37.76 },
    { text: 'bold' },
  ]);
  expect(phraseOf(['東', '京', 'Tower'].map((text): any => ({ text })))).toBe('東京 Tower');
});

test('a layer that is written reads back, whatever its words', () => {
  const side = fc.integer({ min: 0, max: 300 });
  const words = fc.array(
    fc.record({ text: fc.string({ unit: 'binary' }), x: side, y: side, w: side, h: side }),
  );
  const property = fc.property(words, (given) => {
    const own = given.map((each, i) => ({ ...each, id: `t${i}`, groupId: `g${i >> 2}` }));
    const read = inPoints(parseLayer(JSON.stringify([layerPageJson(4, SHEET, own)]), 'l').get(4), SHEET);
    const rounded = JSON.stringify(read, (_, value) =>
      typeof value === 'number' ? Math.round(value) : value,
    );
    expect(JSON.parse(rounded)).toEqual(own);
  });
  fc.assert(property, { seed: 8 });
});

test.each([
  [{ units: 'INCHES' }, 1, 72],
  [{ units: 'points' }, 30, 30],
  [{ units: 'PIXELS', width: 1200, height: 1600 }, 30, 15],
  [{ units: 'PERCENT' }, 30, 180],
])('a layer in %j is turned into points', (page, left, x) => {
  const tokens = [{ id: 1, content: 'a', geometry: { left, top: 0, width: 1, height: 1 } }];
  const layer = parseLayer(JSON.stringify([{ ...page, groups: [{ id: 1, tokens }] }]), 'l');
  expect(inPoints(layer.get(0), SHEET)).toMatchObject([{ x }]);
});

test('a damaged layer is read soundly, or refused with its name and place', () => {
  const text = JSON.stringify(oneWordLayer());
  expect(() => parseLayer(text.replace('0.2', '"x"'), 'l.json')).toThrow(
    '[0].groups[0].tokens[0].geometry.width',
  );
  const damage = fc.property(
    fc.nat(text.length),
    fc.nat(9),
    fc.constantFrom('', '-', '1e999', 'null', '"'),
    (at, cut, put) => {
      let words;
      try {
        words = [...parseLayer(text.slice(0, at) + put + text.slice(at + cut), 'l.json').values()].flatMap(
          (page) => inPoints(page, SHEET),
        );
      } catch (error) {
        return error instanceof UserError && error.message.startsWith('l.json: ');
      }
      return words.every(({ x, y, w, h }) => Number.isFinite(x + y + w + h) && w >= 0);
    },
  );
  fc.assert(damage, { seed: 8, numRuns: 500 });
});
