import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lanesOf } from './lanes.ts';
import { Offsets } from './offsets.ts';
import { sectionsOf, snapped } from './snapping.ts';

const text = fc
  .array(fc.constantFrom('a', 'word', ' ', '\r\n', '.', 'e\u0301', '🙂', '👩‍👩‍👧', '🇸🇪', 'שָׁ', '語', '\ud83d'), {
    maxLength: 20,
  })
  .map((parts) => parts.join(''));
const boundaries = (whole: string) => [
  ...[...new Intl.Segmenter().segment(whole)].map(({ index }) => index),
  whole.length,
];
const check = (property: any) => fc.assert(property, { seed: 8 });

test('code points and units convert both ways', () =>
  check(
    fc.property(text, (whole) => {
      const [offsets, points] = [new Offsets(whole), [...whole]];
      for (let i = 0; i <= points.length; i++) {
        const units = points.slice(0, i).join('').length;
        expect([offsets.toUnits(i), offsets.toPoints(units)]).toEqual([units, i]);
      }
    }),
  ));

test('neither a selection nor a section splits a grapheme', () =>
  check(
    fc.property(text, fc.nat(40), fc.nat(40), fc.boolean(), (whole, a, b, isFine) => {
      const sections = sectionsOf(whole, b + 1);
      expect(sections.map(({ start, end }) => whole.slice(start, end)).join('')).toBe(whole);
      for (const extent of [snapped(whole, a, b, isFine ? 'grapheme' : 'word') ?? [], sections].flat())
        expect(boundaries(whole)).toEqual(expect.arrayContaining([extent.start, extent.end]));
    }),
  ));

test('words are taken whole, without the blanks around them', () => {
  expect(snapped("It's Ann Lee, no?", 10, 4, 'word')).toEqual({ start: 5, end: 12 });
  expect(snapped('a  b', 1, 3, 'word')).toBeUndefined();
});

test('overlapping extents get lanes of their own', () => {
  const extents = [
    [0, 2],
    [2, 4],
    [1, 3],
    [0, 9],
    [4, 5],
  ].map(([start, end]) => ({ start: start!, end: end! }));
  expect(lanesOf(extents)).toEqual([0, 0, 1, 2, 0]);
});
