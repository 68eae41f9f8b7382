// What the editor reads.
import { UserError } from '../../../shared/errors.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import type { ItemDetail, Neighbourhood, Tile } from '../../../shared/model/records.ts';
import { annotationsIn } from '../records/annotations.ts';
import { baseOrder, itemsWhere, orderOf, scopeOf } from '../query/filters.ts';
import { itemByKey } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import { fromJson } from '../project.ts';
import type { Project } from '../project.ts';
import { listQuestions } from '../ontology/questions.ts';
import { joined, raw, sql } from '../sql.ts';
import type { Sql } from '../sql.ts';
import { itemNoun } from '../tallies/kinds.ts';
import type { Scope } from '../tallies/scope.ts';
import { recordOf, tileOf } from './tiles.ts';
import { prelabelsFor, reviewOn, withImportedAnswers, workOn } from '../records/work.ts';

function requireItem(project: Project, key: string): ItemRow {
  const row = itemByKey(project, key);
  if (row) return row;
  throw new UserError(
    `This project has no ${itemNoun(project)} "${key}". It may have been renamed.`,
    'not-found',
  );
}

export function itemDetail(project: Project, key: string, layerId: number): ItemDetail {
  const row = requireItem(project, key);
  const slot = { itemId: row.id, layerId };
  const work = workOn(project, slot);
  return {
    ...recordOf(row, work),
    metadata: fromJson(row.metadata),
    annotations: annotationsIn(project, slot).sort((a, b) => (a.z ?? 0) - (b.z ?? 0)),
    work: withImportedAnswers(work, row, listQuestions(project)),
    prelabels: prelabelsFor(project, slot),
    review: reviewOn(project, slot),
  };
}

interface Place {
  index: number;
  total: number;
  before: number[];
  after: number[];
}

function placeInScope(scope: Scope, id: number, reach: number): Place {
  return {
    index: scope.countBelow(id),
    total: scope.items + Number(!scope.has(id)),
    before: scope.beside(id, 'before', reach).reverse(),
    after: scope.beside(id, 'after', reach),
  };
}

function placeInOrder(project: Project, id: number, where: Sql, order: string[], reach: number): Place {
  const terms = raw(order.join());
  const beyond = (test: string): Sql =>
    sql`FROM items WHERE ${where} AND (${terms}) ${raw(test)} (SELECT ${terms} FROM items WHERE id = ${id})`;
  const side = (test: string, direction: string): number[] =>
    project.column(
      sql`SELECT id ${beyond(test)} ORDER BY ${joined(order.map((term) => raw(`${term} ${direction}`)))} LIMIT ${reach}`,
    );
  const count = (test: string): number => project.count(sql`SELECT count(*) ${beyond(test)}`);
  const index = count('<');
  return {
    index,
    total: index + 1 + count('>'),
    before: side('<', 'DESC').reverse(),
    after: side('>', 'ASC'),
  };
}

/** No index holds the order of a sort, so the whole list is made. */
function placeInSort(project: Project, id: number, where: Sql, order: Sql, reach: number): Place {
  const ids = project.column(sql`SELECT id FROM items WHERE ${where} OR id = ${id} ORDER BY ${order}`);
  const index = ids.indexOf(id);
  return {
    index,
    total: ids.length,
    before: ids.slice(Math.max(0, index - reach), index),
    after: ids.slice(index + 1, index + 1 + reach),
  };
}

/** An item's place among those that pass a filter. It need not pass itself: an edit may have just ended that. */
export function neighbourhood(
  project: Project,
  id: number,
  filter: ItemFilter,
  layerId: number,
  reach: number,
): Neighbourhood {
  const tile = (each: number): Tile => tileOf(project, each, layerId);
  const [current, where] = [tile(id), itemsWhere(project, filter, layerId)];
  const scope = scopeOf(project, filter, layerId);
  const { before, after, ...place } = filter.sort
    ? placeInSort(project, id, where, orderOf(project, filter, layerId), reach)
    : scope
      ? placeInScope(scope, id, reach)
      : placeInOrder(project, id, where, baseOrder(filter), reach);
  return { ...place, before: before.map(tile), current, after: after.map(tile) };
}
