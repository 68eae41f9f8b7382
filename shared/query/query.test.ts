import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectedAt } from './complete.ts';
import { toggled } from './facets.ts';
import { parseQuery, problemIn } from './parse.ts';
import { formatQuery, test as condition } from './syntax.ts';

const tidy = (text: string) => formatQuery(parseQuery(text));

test.each([
  ['label=x OR subset==y AND NOT area<5', 'label = x or (subset = y and not area < 5)'],
  ["class in ['a b', c] && score<>0.5", 'label in ("a b", c) and confidence != 0.5'],
  ['metadata."time of day" not in (night, null)', 'meta."time of day" not in (night, null)'],
  ['count(label=x)>=2 and count > 1', 'count(label = x) >= 2 and count() > 1'],
  ['img_01.jpg', 'key contains img_01.jpg'],
  ['label = "and" or label = "null"', 'label = "and" or label = "null"'],
  [String.raw`key = "C:\data\a.jpg"`, String.raw`key = "C:\\data\\a.jpg"`],
])('%s reads as %s', (text, expected) => {
  expect(tidy(text)).toBe(expected);
});

test.each([
  ['label = cat and aera > 5', 'aera', 'Did you mean area?'],
  ['area > big', 'big', 'A number belongs here'],
  ['status = finished', 'finished', 'todo, skipped'],
  ['(label = cat', '(', 'never closed'],
  ['label = traffic light', 'light', 'quotes around a value'],
  ['label = "cat', '"cat', 'no closing quote'],
  ['label in cat', 'cat', 'A list belongs here'],
  ['label = cat and label = dog', 'label', 'labels = cat and labels = dog'],
  ['label =', '', 'A value belongs here'],
  [`${'('.repeat(5000)}a`, '(', 'too deeply'],
])('fault %# is refused at its spot', (text, spot, message) => {
  const problem = problemIn(text)!;
  expect(text.slice(problem.from, problem.to)).toBe(spot);
  expect(problem.message).toContain(message);
});

test('any key and any value survive being written and read', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^["'\\n. a]{0,6}$/));
  fc.assert(
    fc.property(text, text, (key, value) => {
      const parsed: any = parseQuery(formatQuery(condition({ name: 'meta', key }, '=', value)));
      expect([parsed.field.key, parsed.values[0].text]).toEqual([key, value]);
    }),
    { numRuns: 500 },
  );
});

test('no text makes the parser or the completion fail in any other way', () => {
  const word = fc.constantFrom(...'label meta. count has not in and or ( ) , = < " x 1 null'.split(' '), ' ');
  fc.assert(
    fc.property(fc.array(word), fc.nat(), (words, place) => {
      const text = words.join(place % 2 ? ' ' : '');
      const { from = 0, to = 0 } = problemIn(text) ?? {};
      expect(from <= to && to <= text.length).toBe(true);
      expect(expectedAt(text, place % (text.length + 1)).to).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['la|', { wants: 'field', typed: 'la', from: 0 }],
  ['label |', { wants: 'operator', field: { name: 'label' } }],
  ['label = c|at', { wants: 'value', typed: 'c', from: 8, to: 11 }],
  ['label not in (a, "b|', { wants: 'value', field: { name: 'label' }, typed: 'b' }],
  ['meta."a b" = |', { wants: 'value', field: { name: 'meta', key: 'a b' } }],
  ['label = subset |', { wants: 'joiner' }],
  ['count(label = a) |', { wants: 'operator' }],
  ['has(attr.oc|', { wants: 'key', of: 'attr', typed: 'oc', from: 9 }],
])('completes %s', (text, expected) => {
  expect(expectedAt(text.replace('|', ''), text.indexOf('|'))).toMatchObject(expected);
});

test('a facet rewrites only its own conditions', () => {
  const click = (text: string, value: string, adds: boolean) =>
    formatQuery(toggled(parseQuery(text), { name: 'label' }, { value }, adds));
  expect(click('area > 5 and label = a', 'b', false)).toBe('area > 5 and label = b');
  expect(click('area > 5 or w > 1', 'b', true)).toBe('(area > 5 or w > 1) and label = b');
  expect(click('label = a', 'b', true)).toBe('label in (a, b)');
  expect(click('label in (a, b)', 'b', false)).toBe('label = a');
});
