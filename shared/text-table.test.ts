import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdSet, indexBy, TextTable } from './text-table.ts';

test('a table numbers texts as a Set would, across its pages', () => {
  const texts = fc.sample(fc.oneof(fc.string({ unit: 'binary', maxLength: 3 }), fc.constant('\ud800')), 6000);
  const [table, distinct] = [new TextTable(), [...new Set(texts)]];
  const places = new Map(distinct.map((text, place) => [text, place]));
  expect(texts.map((text) => table.add(text))).toEqual(texts.map((text) => places.get(text)));
  expect(distinct.map((_, place) => table.at(place))).toEqual(distinct);
  expect([table.size > 2048, table.has('never added')]).toEqual([true, false]);
});

test('an index finds what a filter finds', () =>
  fc.assert(
    fc.property(fc.array(fc.nat(99), { size: 'large' }), fc.nat(9), (numbers, digit) => {
      expect(indexBy(numbers, (n) => String(n % 10))(String(digit))).toEqual(
        numbers.filter((n) => n % 10 === digit),
      );
    }),
  ));

test('ids are the same if their texts are', () => {
  const number = fc.oneof(fc.integer({ min: -3, max: 70 }), fc.constantFrom(2 ** 53 - 1, 2 ** 53, 1.5, -0));
  const id = fc.oneof(number, number.map(String), fc.constantFrom('', '07', ' 7', '7.0', 'a'));
  fc.assert(
    fc.property(fc.array(id, { size: 'medium' }), (ids) => {
      const set = new IdSet();
      expect(ids.map((each) => set.take(each))).toEqual(
        ids.map((each, i) => ids.map(String).indexOf(String(each)) === i),
      );
    }),
  );
});
