// The sets of items that have tallies of their own: all, one subset's, and one label's.
import { termsOf } from '../../../shared/query/syntax.ts';
import type { Query } from '../../../shared/query/syntax.ts';
import { labelIdsByName } from '../ontology/labels.ts';
import type { Project } from '../project.ts';
import { raw, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { EVERYTHING, IDS_PER_BLOCK, inSubset, withLabel } from './counting.ts';
import type { TallyFacet } from './counting.ts';
import { tally, total } from './read.ts';

export class Scope {
  readonly #project: Project;
  readonly #layerId: number;
  readonly #name: string;
  /** Rows that an index has in the order of `#id`, their item. */
  readonly #rows: Sql;
  readonly #id: Sql;

  private constructor(project: Project, layerId: number, name: string, rows: Sql, id = 'id') {
    this.#project = project;
    this.#layerId = layerId;
    this.#name = name;
    this.#rows = rows;
    this.#id = raw(id);
  }

  /** Undefined for any other query. */
  static of(project: Project, query: Query, layerId: number): Scope | undefined {
    const [term, another] = termsOf(query);
    if (!term) return new Scope(project, layerId, EVERYTHING, raw('items WHERE true'));
    if (another || term.type !== 'test' || !['=', 'in'].includes(term.operator)) return undefined;
    const text = term.values.length === 1 ? term.values[0]?.text : null;
    if (text == null) return undefined;
    if (term.field.name === 'subset')
      return new Scope(project, layerId, inSubset(text), sql`items WHERE subset = ${text}`);
    const labelId = term.field.name === 'label' ? labelIdsByName(project).get(text) : undefined;
    if (labelId === undefined) return undefined;
    const rows = sql`annotations INDEXED BY annotations_by_label WHERE label_id = ${labelId} AND layer_id = ${layerId}`;
    return new Scope(project, layerId, withLabel(labelId), rows, 'item_id');
  }

  tally(facet: TallyFacet, layerId = this.#layerId): Map<string, number> {
    return tally(this.#project, facet, layerId, this.#name);
  }

  get items(): number {
    return total(this.tally('status'));
  }

  get objects(): number {
    return total(this.tally('objects'));
  }

  /** In the order of their ids. A limit of -1 is none. */
  ids(offset: number, limit: number): number[] {
    let [first, left] = [0, offset];
    for (const [start, count] of offset < IDS_PER_BLOCK ? [] : this.#blocks()) {
      first = start;
      if (left < count) break;
      [first, left] = [start + IDS_PER_BLOCK, left - count];
    }
    return this.#select(sql`>= ${first} ORDER BY 1 LIMIT ${limit} OFFSET ${left}`);
  }

  /** The nearest first. */
  beside(id: number, side: 'before' | 'after', limit: number): number[] {
    const [test, direction] = side === 'before' ? ['<', 'DESC'] : ['>', 'ASC'];
    return this.#select(sql`${raw(test)} ${id} ORDER BY 1 ${raw(direction)} LIMIT ${limit}`);
  }

  countBelow(id: number): number {
    const start = id - (id % IDS_PER_BLOCK);
    const earlier = this.#blocks().reduce((sum, [first, count]) => sum + (first < start ? count : 0), 0);
    const near = sql`${this.#rows} AND ${this.#id} >= ${start} AND ${this.#id} < ${id}`;
    return (
      earlier + this.#project.count(sql`SELECT count(*) FROM (SELECT DISTINCT ${this.#id} FROM ${near})`)
    );
  }

  has(id: number): boolean {
    return this.#select(sql`= ${id}`).length > 0;
  }

  #select(rest: Sql): number[] {
    return this.#project.column(sql`SELECT DISTINCT ${this.#id} FROM ${this.#rows} AND ${this.#id} ${rest}`);
  }

  #blocks(): [firstId: number, count: number][] {
    return [...this.tally('block')]
      .map(([block, count]): [number, number] => [Number(block) * IDS_PER_BLOCK, count])
      .sort(([a], [b]) => a - b);
  }
}
