// A query as a tree, and as text again.
import { UserError } from '../errors.ts';
import { FIELDS } from './fields.ts';
import type { Field } from './fields.ts';

/** A stretch of the query's text, up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

export interface Value {
  /** Null stands for no value at all. */
  text: string | null;
  /** It is meant letter for letter, even if it looks like a number. */
  isQuoted?: boolean;
  span?: Span;
}

export const ORDERINGS = ['<', '<=', '>', '>='] as const;
export const OPERATORS = ['=', '!=', ...ORDERINGS, 'in', 'not in', 'contains'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Test {
  type: 'test';
  field: Field;
  operator: Operator;
  values: Value[];
  /** Of the field. */
  span?: Span;
}

export type Query =
  | { type: 'and' | 'or'; terms: Query[] }
  | { type: 'not' | 'has'; term: Query }
  | { type: 'count'; term: Query; operator: Operator; values: Value[] }
  | Test;

export const EVERYTHING: Query = { type: 'and', terms: [] };

export interface QueryProblem extends Span {
  message: string;
}

/** The message, then the query with a mark under the spot. */
export function pointAt(text: string, { message, from, to }: QueryProblem): string {
  const line = text.replace(/\s/g, ' ');
  return `${message}\n  ${line}\n  ${' '.repeat([...line.slice(0, from)].length)}${'^'.repeat(Math.max(1, to - from))}`;
}

export class QueryError extends UserError {
  readonly problem: QueryProblem;

  constructor(text: string, problem: QueryProblem) {
    super(pointAt(text, problem));
    this.problem = problem;
  }
}

export const KEYWORDS = new Set(['and', 'or', 'not', 'in', 'contains', 'null']);

export const numberIn = (text: string | null): number | undefined =>
  text !== null && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;

/** As it has to be typed: in quotes unless it is one plain word. */
export function quote(text: string | null): string {
  if (text === null) return 'null';
  const isPlain =
    /^[\p{L}\p{N}_./:+-]+$/u.test(text) && !KEYWORDS.has(text.toLowerCase()) && !text.endsWith('.');
  return isPlain ? text : `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

export const formatField = ({ name, key }: Field): string =>
  key === undefined ? name : `${name}.${quote(key)}`;

function formatComparison(operator: Operator, values: Value[]): string {
  const isOddNumber = (text: string | null): boolean =>
    numberIn(text) !== undefined && String(numberIn(text)) !== text;
  const list = values
    .map(({ text, isQuoted }) => (isQuoted && isOddNumber(text) ? `"${text}"` : quote(text)))
    .join(', ');
  return operator === 'in' || operator === 'not in' ? `${operator} (${list})` : `${operator} ${list}`;
}

export function formatQuery(query: Query): string {
  const nested = (term: Query): string =>
    'terms' in term && term.type !== query.type ? `(${formatQuery(term)})` : formatQuery(term);
  switch (query.type) {
    case 'and':
    case 'or':
      return query.terms.map(nested).join(` ${query.type} `);
    case 'not':
      return `not ${nested(query.term)}`;
    case 'has':
      return `has(${formatQuery(query.term)})`;
    case 'count':
      return `count(${formatQuery(query.term)}) ${formatComparison(query.operator, query.values)}`;
    case 'test':
      return `${formatField(query.field)} ${formatComparison(query.operator, query.values)}`;
  }
}

/** The conditions that must all hold. */
export const termsOf = (query: Query): Query[] =>
  query.type === 'and' ? query.terms.flatMap(termsOf) : [query];

export function allOf(...queries: Query[]): Query {
  const terms = queries.flatMap(termsOf);
  return terms.length === 1 && terms[0] ? terms[0] : { type: 'and', terms };
}

export const test = (field: Field, operator: Operator, ...values: (string | number | null)[]): Test => ({
  type: 'test',
  field,
  operator,
  values: values.map((value) => ({
    text: value === null ? null : String(value),
    isQuoted: typeof value === 'string',
  })),
});

/** Every test in it, however deep. */
export const testsIn = (query: Query): Test[] =>
  query.type === 'test' ? [query] : 'terms' in query ? query.terms.flatMap(testsIn) : testsIn(query.term);

/** The tests that are about one and the same object. Outside `has` and `count`, a `not` is about the image. */
export function objectTests(query: Query, isInside = false): Test[] {
  if (query.type === 'test') return FIELDS[query.field.name].of === 'object' ? [query] : [];
  if ('terms' in query) return query.terms.flatMap((term) => objectTests(term, isInside));
  return query.type === 'not' && isInside ? objectTests(query.term, true) : [];
}

/** Selects the same images, and leaves it open which of their objects are meant. */
export function aboutImages(query: Query): Query {
  const parts = Map.groupBy(termsOf(query), (term) => objectTests(term).length > 0);
  const term = allOf(...(parts.get(true) ?? []));
  if (!parts.has(true)) return query;
  const isPlain = termsOf(term).every(({ type }) => type === 'test');
  return allOf(
    ...(parts.get(false) ?? []),
    isPlain ? { type: 'has', term } : { type: 'not', term: { type: 'not', term } },
  );
}
