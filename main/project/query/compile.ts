import { UserError } from '../../../shared/errors.ts';
import type { ItemFlag } from '../../../shared/model/filter.ts';
import { ITEM_FLAGS } from '../../../shared/model/filter.ts';
import { FIELDS } from '../../../shared/query/fields.ts';
import { parseQuery } from '../../../shared/query/parse.ts';
import { allOf, objectTests, termsOf } from '../../../shared/query/syntax.ts';
import type { Query, Test } from '../../../shared/query/syntax.ts';
import { fold } from '../../../shared/text.ts';
import { labelIdsByName } from '../ontology/labels.ts';
import type { Project } from '../project.ts';
import { every, joined, not, raw, some, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { columnOf, isRows } from './columns.ts';
import { compare, compareBy, isEquality, isNegative, sizeTest, textsOf } from './comparisons.ts';
import { FLAGS, hasStatus } from './flags.ts';

/** How tests of objects are read: on the object `o`, on `o` with `not` too, or with no object at all. */
type Reading = 'beside' | 'inside' | 'absent';

const isOnlyAboutObjects = (query: Query, isInside: boolean): boolean =>
  'terms' in query
    ? query.terms.every((term) => isOnlyAboutObjects(term, isInside))
    : query.type === 'not'
      ? isInside && isOnlyAboutObjects(query.term, true)
      : objectTests(query).length > 0;

/** Turns queries into SQL over `items`, and over `annotations AS o`, for someone who works in one layer. */
export class QueryCompiler {
  readonly #project: Project;
  readonly #layerId: number;
  readonly #openSlices: string[] = [];

  constructor(project: Project, layerId: number) {
    this.#project = project;
    this.#layerId = layerId;
  }

  items(query: Query): Sql {
    if (objectTests(query).length === 0) return this.#condition(query, 'beside');
    const parts = Map.groupBy(termsOf(query), (term) => objectTests(term).length > 0);
    const about = allOf(...(parts.get(true) ?? []));
    // An image with no objects can still pass through the other side of an "or".
    const alternative = isOnlyAboutObjects(about, false) ? [] : [this.#condition(about, 'absent')];
    return every([
      ...(parts.get(false) ?? []).map((term) => this.#condition(term, 'beside')),
      some([this.#hasObject(about, false), ...alternative]),
    ]);
  }

  /** The objects that a query is about. They are in the working layer unless it names one. */
  objects(query: Query, isInside = false): Sql {
    const namesLayer = objectTests(query, isInside).some(({ field }) => field.name === 'layer');
    const layer = namesLayer ? [] : [sql`o.layer_id = ${this.#layerId}`];
    return every([...layer, this.#condition(query, isInside ? 'inside' : 'beside')]);
  }

  #hasObject(query: Query, isInside: boolean): Sql {
    const test = this.objects(query, isInside);
    return isOnlyAboutObjects(query, isInside)
      ? sql`items.id IN (SELECT o.item_id FROM annotations AS o WHERE ${test})`
      : sql`EXISTS (SELECT 1 FROM annotations AS o WHERE o.item_id = items.id AND ${test})`;
  }

  #condition(query: Query, reading: Reading): Sql {
    switch (query.type) {
      case 'and':
      case 'or':
        return (query.type === 'and' ? every : some)(
          query.terms.map((term) => this.#condition(term, reading)),
        );
      case 'not':
        return not(reading === 'inside' ? this.#condition(query.term, reading) : this.items(query.term));
      case 'has':
        return this.#hasObject(query.term, true);
      case 'count': {
        const own = sql`o.item_id = items.id AND ${this.objects(query.term, true)}`;
        return compare(sql`(SELECT count(*) FROM annotations AS o WHERE ${own})`, query, 'number');
      }
      case 'test':
        return reading === 'absent' && FIELDS[query.field.name].of === 'object'
          ? raw('false')
          : this.#test(query);
    }
  }

  #test(test: Test): Sql {
    const column = columnOf(this.#project, test.field, this.#layerId);
    const isAny = test.operator === '!=' && test.values[0]?.text === null;
    if (isAny && test.field.name === 'label') return raw('o.label_id NOT NULL');
    if (!column) return this.#membership(test);
    const shortcut = isEquality(test.operator) && !isRows(column) && this.#indexed(test);
    if (shortcut) return compareBy(test, column, shortcut);
    if (test.field.name === 'key' && test.operator === 'contains')
      return sql`instr(items.key_fold, ${fold(textsOf(test)[0] ?? '')})`;
    const isLabelList = ['tag', 'labels'].includes(test.field.name) && isEquality(test.operator);
    if (!isLabelList || !isRows(column)) return compare(column, test, FIELDS[test.field.name].type);
    const ids = labelIdsByName(this.#project);
    const values = test.values.map(({ text }) => ({
      text: text === null ? null : String(ids.get(text) ?? -1),
    }));
    return compare({ ...column, value: raw('a.label_id') }, { ...test, values }, 'list');
  }

  #indexed(test: Test): Sql | undefined {
    const texts = textsOf(test);
    switch (test.field.name) {
      case 'key':
        return sql`items.key_fold IN (${joined(texts.map(fold))})`;
      case 'label': {
        const ids = labelIdsByName(this.#project);
        return sql`o.label_id IN (${joined(texts.flatMap((name) => ids.get(name) ?? []))})`;
      }
      case 'layer':
        return sql`o.layer_id IN (SELECT id FROM layers WHERE name IN (${joined(texts)}))`;
      case 'batch':
        return sql`items.batch_id IN (SELECT id FROM batches WHERE name IN (${joined(texts)}))`;
      case 'status':
        return some(texts.map((status) => raw(hasStatus(status, this.#layerId))));
      case 'size':
        return some(texts.map(sizeTest));
      default:
        return undefined;
    }
  }

  #membership(test: Test): Sql {
    const isFlag = test.field.name === 'flag';
    const one = (name: string): Sql =>
      isFlag ? raw(FLAGS[name as ItemFlag](this.#layerId)) : this.#slice(name);
    const all = (): readonly string[] =>
      isFlag
        ? ITEM_FLAGS
        : this.#project.all<{ name: string }>('SELECT name FROM slices').map(({ name }) => name);
    const isIn = some(test.values.map(({ text }) => (text === null ? not(some(all().map(one))) : one(text))));
    return isNegative(test.operator) ? not(isIn) : isIn;
  }

  #slice(name: string): Sql {
    const slice = this.#project.get<{ id: number; query: string | null }>(
      'SELECT * FROM slices WHERE name = ?',
      name,
    );
    if (!slice) return raw('false');
    if (slice.query === null)
      return sql`items.id IN (SELECT item_id FROM slice_items WHERE slice_id = ${slice.id})`;
    if (this.#openSlices.includes(name))
      throw new UserError(`The slice "${name}" is defined by itself. Save it under another name.`);
    this.#openSlices.push(name);
    const test = this.items(parseQuery(slice.query));
    this.#openSlices.pop();
    return test;
  }
}
