<script lang="ts">
  import type { Facet, KeyedField } from '../../../shared/model/explore.ts';
  import { ITEM_FLAGS } from '../../../shared/model/filter.ts';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import type { ProjectSummary } from '../../../shared/model/records.ts';
  import { STATUS_TITLES, STATUSES } from '../../../shared/model/workflow.ts';
  import { chosenValues, isChosen, toggled } from '../../../shared/query/facets.ts';
  import { FIELDS, OBJECT_SIZES, titleOf } from '../../../shared/query/fields.ts';
  import type { Field, FieldName } from '../../../shared/query/fields.ts';
  import { formatField, formatQuery } from '../../../shared/query/syntax.ts';
  import { rangeTitle } from '../../../shared/stats/bins.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { exploreHref, filterQuery } from '../../state/routes.ts';
  import type { ExploreMode } from '../../state/routes.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { noun } from '../../ui/names.ts';
  import FacetSection from './FacetSection.svelte';
  import type { FacetRow } from './FacetSection.svelte';
  import { FLAG_TITLES, queryOf, withQuery } from '../../ui/filter-names.ts';

  const {
    project,
    filter,
    mode,
    keyed,
  }: { project: ProjectSummary; filter: ItemFilter; mode: ExploreMode; keyed: KeyedField[] } = $props();

  const HEADINGS: Partial<Record<FieldName, string>> = {
    label: 'Labels',
    subset: 'Subsets',
    layer: 'Layers',
  };
  const SIZE_TITLES: Record<string, string> = {
    small: 'Small, under 32²',
    medium: 'Medium',
    large: 'Large, 96² and over',
  };

  /** Values that are listed even when nothing has them, in their own order. */
  const known = $derived<Partial<Record<FieldName, readonly string[]>>>({
    label: project.labels.map(({ name }) => name),
    subset: project.subsets.map(({ name }) => name),
    status: STATUSES.filter((status) => project.statuses[status] > 0),
    layer: project.layers.map(({ name }) => name),
    slice: project.slices.map(({ name }) => name),
    size: OBJECT_SIZES,
  });
  const hasUse = $derived<Partial<Record<FieldName, boolean>>>({
    slice: project.slices.length > 0,
    status: project.statuses.todo < project.items,
    layer: project.layers.length > 1,
  });
  const fields = $derived<Field[]>([
    ...(['slice', 'status', 'subset', 'label', 'tag', 'layer', 'confidence', 'size'] as const)
      .filter((name) => hasUse[name] ?? true)
      .map((name) => ({ name })),
    ...keyed.flatMap(({ field }) =>
      field.name !== 'metric' || field.key?.startsWith(`${app.run?.name}/`) ? field : [],
    ),
  ]);
  const isOpen = (field: Field): boolean =>
    preferences.openFacets[formatField(field)] ?? field.key === undefined;
  const query = $derived(queryOf({ ...filter, flag: undefined, batchId: undefined }));

  const asked = $derived(['flag', ...fields.filter(isOpen).map(formatField)].slice(0, 100));
  const loaded = new Loaded('explore.facets', () => ({
    filter: { ...filter, sort: undefined },
    fields: asked,
  }));
  const facetOf = (field: string): Facet | undefined =>
    loaded.value?.[loaded.input?.fields.indexOf(field) ?? -1];
  const countsIn = (facet?: Facet): Map<string, number> =>
    new Map(facet?.buckets.flatMap((each) => ('value' in each ? [[each.value, each.count]] : [])));

  function rowsOf(field: Field): FacetRow[] {
    const facet = facetOf(formatField(field));
    const counts = countsIn(facet);
    const values = new Set([
      ...(known[field.name] ?? []),
      ...counts.keys(),
      ...chosenValues(query, field).flatMap((each) => each ?? []),
    ]);
    const ranges = facet?.buckets.filter((each) => !('value' in each)) ?? [];
    const buckets =
      ranges.length > 0
        ? ranges
        : [...values].map((value) => ({ value, count: facet && (counts.get(value) ?? 0) }));
    if (ranges.length > 0 && ranges.every((range) => range.count === 0 && !isChosen(query, field, range)))
      return [];
    // In a dataset of classes, tags are all that there is, and the labels list them already.
    const hasShapes = countsIn(facetOf('size')).size > 0;
    if (
      ['tag', 'size'].includes(field.name) &&
      facetOf('size') &&
      !hasShapes &&
      chosenValues(query, field).length === 0
    )
      return [];
    const titles: Record<string, string> | undefined = { status: STATUS_TITLES, size: SIZE_TITLES }[
      field.name as string
    ];
    const colors = new Map(
      ['label', 'tag'].includes(field.name) ? project.labels.map(({ name, color }) => [name, color]) : [],
    );
    return buckets.map((bucket, id) => {
      const value = 'value' in bucket ? bucket.value : undefined;
      const slice = field.name === 'slice' ? project.slices.find(({ name }) => name === value) : undefined;
      const hrefFor = (adds: boolean): string =>
        exploreHref(withQuery(filter, formatQuery(toggled(query, field, bucket, adds))), mode);
      return {
        id,
        title:
          'value' in bucket
            ? (titles?.[bucket.value] ?? (bucket.value || '(empty)'))
            : rangeTitle(bucket, FIELDS[field.name].isWhole),
        count: bucket.count,
        isOn: isChosen(query, field, bucket),
        color: colors.get(value ?? ''),
        get href() {
          return hrefFor(false);
        },
        get addingHref() {
          return hrefFor(true);
        },
        hint: slice && (slice.query ?? 'A fixed list'),
        ondelete: slice && (() => void attempt(app.call('slices.delete', { id: slice.id }))),
      };
    });
  }

  const flagRows = $derived<FacetRow[]>([
    {
      id: -1,
      title: `All ${noun.many}`,
      count: project.items,
      isOn: filterQuery({ ...filter, sort: undefined }) === '',
      href: exploreHref({ sort: filter.sort }, mode),
    },
    ...ITEM_FLAGS.filter((flag) => project.flags[flag] > 0 || filter.flag === flag).map((flag, id) => ({
      id,
      title: FLAG_TITLES[flag],
      count: countsIn(facetOf('flag')).get(flag),
      isOn: filter.flag === flag,
      href: exploreHref({ ...filter, flag: filter.flag === flag ? undefined : flag }, mode),
    })),
  ]);
</script>

<nav class="sidebar" aria-label="Filters">
  <FacetSection title="Sets" rows={flagRows} />
  {#each fields as field, index (formatField(field))}
    {@const rows = isOpen(field) ? rowsOf(field) : []}
    {#if field.key !== undefined && fields[index - 1]?.name !== field.name}
      <p class="soft">
        {{ meta: 'Metadata', attr: 'Attributes', metric: `Scores of ${app.run?.name}` }[
          field.name as string
        ] ?? `${FIELDS[field.name].title}s`}
      </p>
    {/if}
    {#if rows.length > 0 || field.key !== undefined || !isOpen(field)}
      <FacetSection
        title={HEADINGS[field.name] ??
          titleOf(field).slice(field.name === 'metric' ? `${app.run?.name}/`.length : 0)}
        unit={FIELDS[field.name].of === 'item' ? noun.Many : 'Objects'}
        {rows}
        more={facetOf(formatField(field))?.more}
        isOpen={isOpen(field)}
        ontoggle={() => (preferences.openFacets[formatField(field)] = !isOpen(field))}
      />
    {/if}
  {/each}
</nav>

<style>
  p {
    margin: 12px 8px -4px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
    font-size: 11px;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
</style>
