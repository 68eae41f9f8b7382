// The keys and values that a project has, for completion, columns, facets and spotting a mistyped query.
import type { KeyedField } from '../../../shared/model/explore.ts';
import { asked, itemQuestions } from '../../../shared/model/questions.ts';
import { FIELDS } from '../../../shared/query/fields.ts';
import type { Field, ValueType } from '../../../shared/query/fields.ts';
import { parseQuery } from '../../../shared/query/parse.ts';
import { formatField, quote, test, testsIn } from '../../../shared/query/syntax.ts';
import type { Query, QueryProblem, Test } from '../../../shared/query/syntax.ts';
import { closest, compareNatural, fold } from '../../../shared/text.ts';
import { OBJECTS } from './filters.ts';
import { scoreKeys } from './item-scores.ts';
import { labelIdsByName } from '../ontology/labels.ts';
import type { Project } from '../project.ts';
import { columnOf, isRows } from './columns.ts';
import { QueryCompiler } from './compile.ts';
import { listQuestions } from '../ontology/questions.ts';
import { raw, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { itemNoun } from '../tallies/kinds.ts';
import { tally } from '../tallies/read.ts';

const MOST_KEYS = 500;

const ANSWER_TYPES = { radio: 'text', text: 'text', number: 'number', checklist: 'list' } as const;

/** A key whose values are of several types counts as text. */
function keysOf(project: Project, name: 'meta' | 'attr'): KeyedField[] {
  const types = new Map<string, ValueType>();
  for (const entry of tally(project, name).keys()) {
    const space = entry.indexOf(' ');
    const [type, key] = [entry.slice(0, space) as ValueType, entry.slice(space + 1)];
    const other = types.get(key);
    types.set(key, other === undefined ? type : [type, other].includes('list') ? 'list' : 'text');
  }
  return [...types]
    .slice(0, MOST_KEYS)
    .sort(([a], [b]) => compareNatural(a, b))
    .map(([key, type]) => ({ field: { name, key }, type }));
}

export function keyedFields(project: Project): KeyedField[] {
  return [
    ...keysOf(project, 'meta'),
    ...[...asked(itemQuestions(listQuestions(project)))].map(({ key, question }): KeyedField => ({
      field: { name: 'answer', key },
      type: ANSWER_TYPES[question.type],
    })),
    ...scoreKeys(project).map((key): KeyedField => ({ field: { name: 'metric', key }, type: 'number' })),
    ...keysOf(project, 'attr'),
  ];
}

/** A `value` and an `owner` for each value of a field, on the items or objects that pass a test. */
export function valueRows(
  project: Project,
  field: Field,
  layerId: number,
  where: Sql = raw('true'),
): Sql | undefined {
  const column = columnOf(project, field, layerId);
  const isObject = FIELDS[field.name].of === 'object';
  const [from, owner] = isObject ? [OBJECTS, raw('o.id')] : [raw('items'), raw('items.id')];
  if (!column) return undefined;
  if (!isRows(column)) return sql`(SELECT ${column} AS value, ${owner} AS owner FROM ${from} WHERE ${where})`;
  const tied = column.itemId ? sql`${column.itemId} = items.id` : raw('true');
  return sql`(SELECT ${column.value} AS value, ${owner} AS owner FROM ${from}, ${column.from}
    WHERE ${tied} AND ${column.where} AND ${where})`;
}

const NAMED_IN: Partial<Record<Field['name'], string>> = {
  label: 'labels',
  labels: 'labels',
  tag: 'labels',
  layer: 'layers',
  batch: 'batches',
  slice: 'slices',
};

/** Some of a field's values that contain what was typed. */
export function valuesOf(project: Project, field: Field, layerId: number, typed = '', limit = 30): string[] {
  const { choices, type } = FIELDS[field.name];
  if (choices) return choices.filter((choice) => choice.includes(fold(typed)));
  const table = NAMED_IN[field.name];
  const rows = table ? sql`(SELECT name AS value FROM ${raw(table)})` : valueRows(project, field, layerId);
  if (!rows || type === 'number') return [];
  const holdsTyped = typed === '' ? raw('value NOT NULL') : sql`instr(fold(value), ${fold(typed)})`;
  return project
    .column<string | number>(sql`SELECT DISTINCT value FROM ${rows} WHERE ${holdsTyped} LIMIT ${limit}`)
    .map(String)
    .sort(compareNatural);
}

const MOST_GUESSED_FROM = 2000;
const MOST_VALUES_CHECKED = 20;

function isEverMet(project: Project, query: Query, field: Field, layerId: number): boolean {
  const compiler = new QueryCompiler(project, layerId);
  const anyLayer: Query = { type: 'and', terms: [query, test({ name: 'layer' }, '!=', null)] };
  const rows =
    FIELDS[field.name].of === 'object'
      ? sql`${OBJECTS} WHERE ${compiler.objects(anyLayer)}`
      : sql`items WHERE ${compiler.items(query)}`;
  return project.get(sql`SELECT 1 FROM ${rows} LIMIT 1`) !== undefined;
}

const suggestion = (guess: string | undefined): string =>
  guess === undefined ? '' : ` Did you mean ${guess}?`;

function doubtAbout(
  project: Project,
  { field, operator, values, span }: Test,
  layerId: number,
): QueryProblem | undefined {
  const { isKeyed, choices, type, of } = FIELDS[field.name];
  if (isKeyed && span && !isEverMet(project, test(field, '!=', null), field, layerId)) {
    const keys = keyedFields(project).map((each) => formatField(each.field));
    const message = `No ${of === 'item' ? itemNoun(project) : 'object'} has ${formatField(field)}.`;
    return { ...span, message: message + suggestion(closest(formatField(field), keys)) };
  }
  if (choices || type === 'number' || !['=', '!=', 'in', 'not in'].includes(operator)) return undefined;
  const table = NAMED_IN[field.name];
  const exists = (text: string, isQuoted?: boolean): boolean =>
    table === 'labels'
      ? labelIdsByName(project).has(text)
      : table
        ? project.get(sql`SELECT 1 FROM ${raw(table)} WHERE name = ${text}`) !== undefined
        : isEverMet(project, { ...test(field, '='), values: [{ text, isQuoted }] }, field, layerId);
  const unknown = values
    .slice(0, MOST_VALUES_CHECKED)
    .find(({ text, isQuoted }) => text !== null && !exists(text, isQuoted));
  if (!unknown?.span || unknown.text === null) return undefined;
  const guess = closest(unknown.text, valuesOf(project, field, layerId, '', MOST_GUESSED_FROM));
  const what = table === 'labels' ? 'label' : formatField(field);
  return {
    ...unknown.span,
    message: `There is no ${what} ${quote(unknown.text)}.${suggestion(guess && quote(guess))}`,
  };
}

/** The first name in a sound query that the project does not have, which is most likely a slip. */
export function doubtIn(project: Project, query: string, layerId: number): QueryProblem | undefined {
  for (const each of testsIn(parseQuery(query))) {
    const doubt = doubtAbout(project, each, layerId);
    if (doubt) return doubt;
  }
  return undefined;
}
