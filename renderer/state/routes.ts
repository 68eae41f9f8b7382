import type { CasePick } from '../../shared/model/evaluation.ts';
import { ITEM_FLAGS } from '../../shared/model/filter.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { casePick } from '../../shared/model/schemas.ts';
import { STATUSES } from '../../shared/model/workflow.ts';

export const PROJECT_PAGES = [
  'labels',
  'questions',
  'queue',
  'transform',
  'consensus',
  'snapshots',
  'compare',
  'models',
  'plugins',
] as const;
export type ProjectPage = (typeof PROJECT_PAGES)[number];

const EVALUATE_PAGES = ['cases', 'slices', 'compare', 'metrics', 'tests'] as const;
export type EvaluatePage = (typeof EVALUATE_PAGES)[number];

const EXPLORE_MODES = ['grid', 'crops', 'table'] as const;
export type ExploreMode = (typeof EXPLORE_MODES)[number];

export type Route =
  | { view: 'explore'; filter: ItemFilter; mode?: ExploreMode }
  /** Without a key, the editor picks the image. Previous and next walk the filter's items. */
  | { view: 'label'; key?: string; filter: ItemFilter; objectId?: number }
  /** A page is a check's id, `statistics` or `review`. */
  | { view: 'audit'; page?: string; query?: string }
  | { view: 'evaluate'; page?: EvaluatePage; query?: string; pick?: CasePick }
  | { view: 'project'; page?: ProjectPage; snapshot?: string };

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function pickIn(text: string | null): CasePick | undefined {
  try {
    return casePick.parse(JSON.parse(text ?? ''));
  } catch {
    return undefined;
  }
}

export function parseRoute(hash: string): Route {
  const [, view, key, query] = /^#\/(\w+)(?:\/([^?]*))?(?:\?(.*))?$/.exec(hash) ?? [];
  const params = new URLSearchParams(query);
  if (view === 'project')
    return {
      view,
      page: PROJECT_PAGES.find((page) => page === key),
      snapshot: params.get('snapshot') ?? undefined,
    };
  if (view === 'audit') return { view, page: key || undefined, query: params.get('q') || undefined };
  if (view === 'evaluate')
    return {
      view,
      page: EVALUATE_PAGES.find((page) => page === key),
      query: params.get('q') || undefined,
      pick: pickIn(params.get('pick')),
    };
  const idIn = (name: string): number | undefined =>
    Number(/^\d+$/.exec(params.get(name) ?? '')?.[0]) || undefined;
  const filter: ItemFilter = {
    subset: params.get('subset') ?? undefined,
    labelId: idIn('label'),
    batchId: idIn('batch'),
    status: STATUSES.find((status) => status === params.get('status')),
    flag: ITEM_FLAGS.find((flag) => flag === params.get('flag')),
    search: params.get('search') || undefined,
    query: params.get('q') || undefined,
    sort: params.get('sort') || undefined,
  };
  return view === 'label'
    ? { view, key: key ? decoded(key) : undefined, filter, objectId: idIn('object') }
    : { view: 'explore', filter, mode: EXPLORE_MODES.find((mode) => mode === params.get('view')) };
}

function withParams(path: string, given: Record<string, string | number | undefined>): string {
  const params = new URLSearchParams(
    Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
  return params.size > 0 ? `${path}?${params}` : path;
}

function paramsOf({
  subset,
  labelId,
  flag,
  status,
  batchId,
  search,
  query,
  sort,
}: ItemFilter): Parameters<typeof withParams>[1] {
  return {
    subset,
    label: labelId,
    flag,
    status,
    batch: batchId,
    search: search || undefined,
    q: query || undefined,
    sort,
  };
}

/** Empty for no filter. Equal filters give equal text. */
export const filterQuery = (filter: ItemFilter): string => withParams('', paramsOf(filter));

export function hrefOf(route: Route): string {
  switch (route.view) {
    case 'explore':
      return withParams('#/explore', {
        ...paramsOf(route.filter),
        view: route.mode === 'grid' ? undefined : route.mode,
      });
    case 'label': {
      const key = route.key === undefined ? '' : `/${encodeURIComponent(route.key)}`;
      return withParams(`#/label${key}`, { ...paramsOf(route.filter), object: route.objectId });
    }
    case 'audit':
      return withParams(route.page ? `#/audit/${route.page}` : '#/audit', { q: route.query || undefined });
    case 'evaluate':
      return withParams(route.page ? `#/evaluate/${route.page}` : '#/evaluate', {
        q: route.query || undefined,
        pick: route.pick && JSON.stringify(route.pick),
      });
    case 'project':
      return withParams(route.page ? `#/project/${route.page}` : '#/project', { snapshot: route.snapshot });
  }
}

export const exploreHref = (filter: ItemFilter = {}, mode?: ExploreMode): string =>
  hrefOf({ view: 'explore', filter, mode });
export const labelHref = (key: string, filter: ItemFilter = {}, objectId?: number): string =>
  hrefOf({ view: 'label', key, filter, objectId });
