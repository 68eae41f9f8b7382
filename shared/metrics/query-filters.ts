import type { Json } from '../model/json.ts';
import type { FieldName } from '../query/fields.ts';
import { parseQuery } from '../query/parse.ts';
import { numberIn, QueryError } from '../query/syntax.ts';
import type { Operator, Query, QueryProblem, Test } from '../query/syntax.ts';
import type { Filter, Filters } from './filters.ts';

const KEYS: Partial<Record<FieldName, string>> = {
  label: 'label',
  confidence: 'confidence',
  area: 'area',
  x: 'bounds.x',
  y: 'bounds.y',
  w: 'bounds.w',
  h: 'bounds.h',
  points: 'points',
  distance: 'distance',
};

/** The fields of the query language that a metric's filter can test. */
export const FILTER_FIELDS: readonly FieldName[] = [...(Object.keys(KEYS) as FieldName[]), 'attr'];

const OPPOSITES: Partial<Record<Operator, Operator>> = {
  '=': '!=',
  '!=': '=',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
  in: 'not in',
  'not in': 'in',
};
const MOST_ALTERNATIVES = 256;

/** A query about objects, in disjunctive normal form. An object that lacks a value passes no test of it. */
export function filtersFromQuery(text: string): Filters {
  const refuse = (message: string, span = { from: 0, to: text.length }): never => {
    throw new QueryError(text, { message, from: span.from, to: span.to });
  };

  function filterOf({ field, operator, values, span }: Test, isNegated: boolean): Filter {
    const key = field.name === 'attr' ? field.key : KEYS[field.name];
    const op = isNegated ? OPPOSITES[operator] : operator;
    if (key === undefined)
      return refuse(`A metric's filter can test ${FILTER_FIELDS.join(', ')}.NAME.`, span);
    if (!op || values.some((value) => value.text === null))
      return refuse('A metric’s filter cannot test for what is absent.', span);
    const typed = values.map(({ text: value, isQuoted }): Json =>
      isQuoted || field.name === 'label' ? value : (numberIn(value) ?? value),
    );
    return {
      type: field.name === 'attr' ? 'metadata' : 'field',
      key,
      op,
      value: op.endsWith('in') ? typed : (typed[0] ?? null),
      allow_missing: true,
    };
  }

  function normal(query: Query, isNegated: boolean): Filter[][] {
    if (query.type === 'test') return [[filterOf(query, isNegated)]];
    if (query.type === 'not') return normal(query.term, !isNegated);
    if (!('terms' in query))
      return refuse('A metric’s filter is about one object at a time, so it takes neither has nor count.');
    const terms = query.terms.map((term) => normal(term, isNegated));
    if ((query.type === 'or') !== isNegated) return terms.flat();
    return terms.reduce<Filter[][]>(
      (all, next) => {
        if (all.length * next.length > MOST_ALTERNATIVES)
          refuse('This has too many alternatives. Use "in" with a list.');
        return all.flatMap((tests) => next.map((more) => [...tests, ...more]));
      },
      [[]],
    );
  }

  return text.trim() === '' ? [] : normal(parseQuery(text), false);
}

export function problemInFilter(text: string): QueryProblem | undefined {
  try {
    return void filtersFromQuery(text);
  } catch (error) {
    if (error instanceof QueryError) return error.problem;
    throw error;
  }
}
