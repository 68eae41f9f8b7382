import fc from 'fast-check';
import { expect, test } from 'vitest';
import { awkwardText } from '../../tests/support/arbitraries.ts';
import { hrefOf, parseRoute } from './routes.ts';

test('any key and filter survive the address', () => {
  const text = fc.oneof(awkwardText, fc.constantFrom('a/b?c=d#e', '100%', 'a+b c'));
  fc.assert(
    fc.property(text, text, text, (key, subset, search) => {
      const route = { view: 'label', key, filter: { subset, search, labelId: 3, flag: 'missing' } } as const;
      expect(parseRoute(new URL(hrefOf(route), 'http://localhost').hash)).toEqual(route);
    }),
  );
});

test('an address that means nothing leads to Explore', () => {
  expect(parseRoute('#/nowhere?label=x&flag=y')).toEqual({ view: 'explore', filter: {} });
});
