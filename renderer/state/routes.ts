import { ITEM_FLAGS } from '../../shared/model/filter.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { STATUSES } from '../../shared/model/workflow.ts';

export const PROJECT_PAGES = ['labels', 'questions', 'queue'] as const;
export type ProjectPage = (typeof PROJECT_PAGES)[number];

export type Route =
  | { view: 'explore'; filter: ItemFilter }
  /** Without a key, the editor picks the image. Previous and next walk the filter's items. */
  | { view: 'label'; key?: string; filter: ItemFilter }
  | { view: 'project'; page?: ProjectPage };

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function parseRoute(hash: string): Route {
  const [, view, key, query] = /^#\/(\w+)(?:\/([^?]*))?(?:\?(.*))?$/.exec(hash) ?? [];
  if (view === 'project') return { view, page: PROJECT_PAGES.find((page) => page === key) };
  const params = new URLSearchParams(query);
  const idIn = (name: string): number | undefined =>
    Number(/^\d+$/.exec(params.get(name) ?? '')?.[0]) || undefined;
  const filter: ItemFilter = {
    subset: params.get('subset') ?? undefined,
    labelId: idIn('label'),
    batchId: idIn('batch'),
    status: STATUSES.find((status) => status === params.get('status')),
    flag: ITEM_FLAGS.find((flag) => flag === params.get('flag')),
    search: params.get('search') || undefined,
  };
  return view === 'label'
    ? { view, key: key ? decoded(key) : undefined, filter }
    : { view: 'explore', filter };
}

/** Empty for no filter. Equal filters give equal text. */
export function filterQuery({ subset, labelId, flag, status, batchId, search }: ItemFilter): string {
  const given = Object.entries({
    subset,
    label: labelId,
    flag,
    status,
    batch: batchId,
    search: search || undefined,
  });
  const query = new URLSearchParams(
    given.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
  return query.size > 0 ? `?${query}` : '';
}

export function hrefOf(route: Route): string {
  if (route.view === 'project') return route.page ? `#/project/${route.page}` : '#/project';
  const key = route.view === 'label' && route.key !== undefined ? `/${encodeURIComponent(route.key)}` : '';
  return `#/${route.view}${key}${filterQuery(route.filter)}`;
}

export const exploreHref = (filter: ItemFilter = {}): string => hrefOf({ view: 'explore', filter });
export const labelHref = (key: string, filter: ItemFilter = {}): string =>
  hrefOf({ view: 'label', key, filter });
