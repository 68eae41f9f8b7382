// One condition as SQL. A missing value passes no comparison but `= null`.
import { FIELDS, OBJECT_SIZES, SIZE_LIMITS } from '../../../shared/query/fields.ts';
import type { ValueType } from '../../../shared/query/fields.ts';
import { numberIn } from '../../../shared/query/syntax.ts';
import type { Operator, Test, Value } from '../../../shared/query/syntax.ts';
import { fold } from '../../../shared/text.ts';
import type { SqlValue } from '../project.ts';
import { every, joined, not, raw, some, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { isRows, ownRows } from './columns.ts';
import type { Rows } from './columns.ts';

type Comparison = Pick<Test, 'operator' | 'values'>;

export const isNegative = (operator: Operator): boolean => operator === '!=' || operator === 'not in';
export const isEquality = (operator: Operator): boolean => ['=', '!=', 'in', 'not in'].includes(operator);
export const textsOf = ({ values }: Comparison): string[] => values.flatMap(({ text }) => text ?? []);

/** In a field without a type of its own, 3.0 finds the number too, and "3.0" only that text. */
function spellings({ text, isQuoted }: Value, type: ValueType | undefined): SqlValue[] {
  const number = numberIn(text);
  if (text === null) return [];
  if (type === 'number') return [number ?? null];
  const isCode = /^0\d/.test(text) || (isQuoted && String(number) !== text);
  return type !== undefined || number === undefined || isCode ? [text] : [text, number];
}

/** The test on one value, with `!=` and `not in` left for the caller to negate. */
function matches(value: Sql, comparison: Comparison, type: ValueType | undefined): Sql {
  const { operator } = comparison;
  const [text = ''] = textsOf(comparison);
  if (isEquality(operator))
    return sql`${value} IN (${joined(comparison.values.flatMap((each) => spellings(each, type)))})`;
  if (operator === 'contains') return sql`instr(fold(${value}), ${fold(text)})`;
  const number = type === undefined || type === 'number' ? numberIn(text) : undefined;
  const ordered = (left: Sql): Sql => sql`${left} ${raw(operator)} ${number ?? text}`;
  if (type !== undefined) return ordered(value);
  // SQLite puts every number before every text, so an index can serve each kind apart.
  const [isText, isNumber] = [sql`${value} >= ''`, sql`${value} < ''`];
  return number === undefined
    ? every([isText, ordered(value)])
    : some([every([isNumber, ordered(value)]), every([isText, ordered(sql`as_number(${value})`)])]);
}

/** Puts the cases together: a wanted value is there, or none at all is and null was wanted. */
function settle(comparison: Comparison, isMatch: Sql, isPresent: Sql, needsValue: boolean): Sql {
  const wantsNull = comparison.values.some(({ text }) => text === null);
  if (!isNegative(comparison.operator)) return wantsNull ? some([isMatch, not(isPresent)]) : isMatch;
  return needsValue || wantsNull ? every([isPresent, not(isMatch)]) : not(isMatch);
}

const anyRow = (rows: Rows, test: Sql): Sql =>
  rows.itemId
    ? sql`items.id IN (SELECT ${rows.itemId} FROM ${rows.from} WHERE ${rows.where} AND ${test})`
    : sql`EXISTS (SELECT 1 ${ownRows(rows)} AND ${test})`;

export function compare(column: Sql | Rows, comparison: Comparison, type: ValueType | undefined): Sql {
  if (!isRows(column))
    return settle(comparison, matches(column, comparison, type), sql`${column} NOT NULL`, true);
  const isMatch = anyRow(column, matches(column.value, comparison, type));
  // An image with no tags at all also lacks the one that was named.
  return settle(comparison, isMatch, anyRow(column, raw('true')), type !== 'list');
}

/** For an equality whose positive form has a better spelling, which an index can serve. */
export const compareBy = (test: Test, column: Sql, isMatch: Sql): Sql =>
  settle(test, isMatch, sql`${column} NOT NULL`, FIELDS[test.field.name].type !== 'list');

export function sizeTest(size: string): Sql {
  const index = OBJECT_SIZES.findIndex((each) => each === size);
  const [least, limit] = [SIZE_LIMITS[index - 1] ?? -Infinity, SIZE_LIMITS[index] ?? Infinity];
  const isWithin = sql`(o.area >= ${least} AND o.area < ${limit})`;
  // A 3D cuboid has no size, and its area is 0. Asked this way, the index of areas still answers for all others.
  const hasSize = raw("(o.area <> 0 OR (SELECT kind FROM annotations WHERE id = o.id) <> 'cuboid-3d')");
  return index === 0 ? every([isWithin, hasSize]) : isWithin;
}
