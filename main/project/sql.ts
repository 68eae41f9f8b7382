// SQL that is put together from parts. Whatever the user typed travels as a value, never as text.
import type { SqlValue } from './project.ts';

export interface Sql {
  text: string;
  values: SqlValue[];
}

/** Only for text that is written in our code. */
export const raw = (text: string): Sql => ({ text, values: [] });

const isSql = (part: Sql | SqlValue): part is Sql => typeof part === 'object' && part !== null;
const asSql = (part: Sql | SqlValue): Sql => (isSql(part) ? part : { text: '?', values: [part] });

export function sql(strings: TemplateStringsArray, ...given: (Sql | SqlValue)[]): Sql {
  const parts = given.map(asSql);
  return {
    text: strings.map((text, index) => text + (parts[index]?.text ?? '')).join(''),
    values: parts.flatMap(({ values }) => values),
  };
}

export function joined(given: readonly (Sql | SqlValue)[], separator = ', '): Sql {
  const parts = given.map(asSql);
  return {
    text: parts.map(({ text }) => text).join(separator),
    values: parts.flatMap(({ values }) => values),
  };
}

export const every = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql`(${joined(tests, ' AND ')})` : raw('true');
export const some = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql`(${joined(tests, ' OR ')})` : raw('false');

/** Unlike SQL's own, true where the test is unknown. */
export const not = (test: Sql): Sql => sql`((${test}) IS NOT true)`;

/** A list of any length as one value, for `IN`. */
export const listed = (ids: readonly number[]): Sql =>
  sql`(SELECT value FROM json_each(${JSON.stringify(ids)}))`;
