import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareNatural, counted, fold } from './text.ts';

test('names sort as people count', () => {
  expect(['f10', 'F2', 'f1', 'a', 'f01x'].sort(compareNatural)).toEqual(['a', 'f1', 'f01x', 'F2', 'f10']);
});

test('the order is total: only equal names tie, and swapping them reverses it', () => {
  const name = fc.string({ unit: fc.constantFrom('a', 'A', '0', '1', '9', '.'), maxLength: 5 });
  fc.assert(
    fc.property(name, name, (a, b) => {
      expect(Math.sign(compareNatural(a, b)) + Math.sign(compareNatural(b, a))).toBe(0);
      expect(compareNatural(a, b) === 0).toBe(a === b);
    }),
  );
});

test('case and Unicode composition fold away', () => {
  expect(fold('CAFE\u0301')).toBe(fold('café'));
});

test('counts are grouped and agree in number', () => {
  expect([counted(1, 'box', 'boxes'), counted(1234567, 'box', 'boxes')]).toEqual([
    '1 box',
    '1,234,567 boxes',
  ]);
});
