// A facet is a view of the query: a click on one rewrites the conditions on its field.
import { isSameField } from './fields.ts';
import type { Field } from './fields.ts';
import { allOf, formatQuery, termsOf, test } from './syntax.ts';
import type { Query, Test } from './syntax.ts';

/** One value of a field, or its numbers from `from` up to but not including `to`. An end may be open. */
export type Bucket = { value: string } | { from?: number; to?: number };

const isAbout = (term: Query, field: Field): term is Test =>
  term.type === 'test' && isSameField(term.field, field);

/** A facet counts what a click would show, so its own conditions do not narrow it. */
export const withoutField = (query: Query, field: Field): Query =>
  allOf(...termsOf(query).filter((term) => !isAbout(term, field)));

export const chosenValues = (query: Query, field: Field): (string | null)[] =>
  termsOf(query).flatMap((term) =>
    isAbout(term, field) && ['=', 'in'].includes(term.operator) ? term.values.map(({ text }) => text) : [],
  );

export function bucketQuery(field: Field, bucket: Bucket): Query {
  if ('value' in bucket) return test(field, '=', bucket.value);
  const { from, to } = bucket;
  if (from === undefined && to === undefined) return test(field, '!=', null);
  return allOf(
    ...(from === undefined ? [] : [test(field, '>=', from)]),
    ...(to === undefined ? [] : [test(field, '<', to)]),
  );
}

export function isChosen(query: Query, field: Field, bucket: Bucket): boolean {
  if ('value' in bucket) return chosenValues(query, field).includes(bucket.value);
  const own = allOf(...termsOf(query).filter((term) => isAbout(term, field)));
  return formatQuery(own) === formatQuery(bucketQuery(field, bucket));
}

/** Chooses a bucket alone or, with `adds`, beside the values already chosen. A chosen one is let go. */
export function toggled(query: Query, field: Field, bucket: Bucket, adds: boolean): Query {
  const [rest, wasChosen] = [withoutField(query, field), isChosen(query, field, bucket)];
  if (!('value' in bucket)) return wasChosen ? rest : allOf(rest, bucketQuery(field, bucket));
  const others = chosenValues(query, field).filter((value) => value !== bucket.value);
  const values = wasChosen ? others : [...(adds ? others : []), bucket.value];
  return values.length === 0 ? rest : allOf(rest, test(field, values.length > 1 ? 'in' : '=', ...values));
}
