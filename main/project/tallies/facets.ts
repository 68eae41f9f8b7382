import type { Facet } from '../../../shared/model/explore.ts';
import { ITEM_FLAGS } from '../../../shared/model/filter.ts';
import type { Field } from '../../../shared/query/fields.ts';
import { rangesBetween } from '../../../shared/stats/bins.ts';
import { labelRows } from '../ontology/labels.ts';
import { allLayers } from '../records/layers.ts';
import type { Project } from '../project.ts';
import { CONFIDENCE_EDGES } from './facts.ts';
import { total } from './read.ts';
import type { Scope } from './scope.ts';

export const MOST_BUCKETS = 1000;

function facetFrom(counts: Iterable<readonly [string, number]>, most = Infinity): Facet {
  const buckets = Array.from(counts, ([value, count]) => ({ value, count }));
  return { buckets: buckets.slice(0, most), more: Math.max(0, buckets.length - most) };
}

/** Undefined for a field that has no tally. */
export function talliedFacet(project: Project, scope: Scope, { name }: Field): Facet | undefined {
  switch (name) {
    case 'subset':
    case 'status':
    case 'size':
      return facetFrom(scope.tally(name), MOST_BUCKETS);
    case 'label':
    case 'tag': {
      const names = new Map(labelRows(project).map((row) => [String(row.id), row.name]));
      const named = [...scope.tally(name)].map(([id, count]) => [names.get(id) ?? '', count] as const);
      return facetFrom(named, name === 'tag' ? MOST_BUCKETS : undefined);
    }
    case 'layer':
      return facetFrom(
        allLayers(project)
          .map((layer) => [layer.name, total(scope.tally('objects', layer.id))] as const)
          .filter(([, count]) => count > 0),
      );
    case 'flag': {
      const counts = scope.tally(name);
      return facetFrom(ITEM_FLAGS.map((flag) => [flag, counts.get(flag) ?? 0]));
    }
    case 'confidence': {
      const counts = scope.tally(name);
      const ranges = rangesBetween(CONFIDENCE_EDGES);
      return {
        buckets: ranges.map((range, place) => ({ ...range, count: counts.get(String(place)) ?? 0 })),
        more: 0,
      };
    }
    default:
      return undefined;
  }
}
