<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { KeyedField } from '../../../shared/model/explore.ts';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { FIELDS, titleOf } from '../../../shared/query/fields.ts';
  import type { Field } from '../../../shared/query/fields.ts';
  import { formatField } from '../../../shared/query/syntax.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { router } from '../../state/router.svelte.ts';
  import type { ExploreMode } from '../../state/routes.ts';
  import Choices from '../../ui/Choices.svelte';
  import Popover from '../../ui/Popover.svelte';
  import { showColumn } from './columns.ts';
  import type { Column } from './columns.ts';

  const {
    filter,
    mode,
    keyed,
    columns,
  }: { filter: ItemFilter; mode: ExploreMode; keyed: KeyedField[]; columns: Column[] } = $props();

  const SORTS: Field[] = (
    ['key', 'label', 'objects', 'area', 'aspect', 'confidence', 'width', 'labelled_at'] as const
  ).map((name) => ({ name }));
  const DIRECTIONS = [
    { id: '+', title: 'Lowest first' },
    { id: '-', title: 'Highest first' },
  ] as const;

  const sortField = $derived(filter.sort?.replace(/^-/, '') ?? '');
  const direction = $derived(filter.sort?.startsWith('-') ? '-' : '+');
  const sorts = $derived([...SORTS, ...keyed.map(({ field }) => field)]);
  const size = $derived(mode === 'crops' ? 'cropSize' : 'tileSize');

  const sortBy = (field: string, sign: string): void =>
    router.replace({
      view: 'explore',
      mode,
      filter: { ...filter, sort: field === '' ? undefined : sign.replace('+', '') + field },
    });
</script>

<Popover label="View options" area="bottom span-left">
  {#snippet button(attributes)}
    <button
      class="icon-button"
      aria-label="View options"
      title={mode === 'table' ? 'Columns and order' : 'Order and size'}
      aria-pressed={filter.sort !== undefined}
      {...attributes}
    >
      <SlidersHorizontal size={15} />
    </button>
  {/snippet}
  <div class="stack">
    <label class="stack">
      <span class="heading">Sort by</span>
      <select class="field" bind:value={() => sortField, (field) => sortBy(field, direction)}>
        <option value="">The dataset’s order</option>
        {#each sorts as field (formatField(field))}
          <option value={formatField(field)}>
            {titleOf(field)}{field.key === undefined ? '' : ` (${FIELDS[field.name].title.toLowerCase()})`}
          </option>
        {/each}
        {#if sortField !== '' && !sorts.some((field) => formatField(field) === sortField)}<option>
            {sortField}
          </option>{/if}
      </select>
    </label>
    {#if sortField !== ''}
      <Choices
        compact
        legend="Direction"
        options={DIRECTIONS}
        bind:value={() => direction, (sign) => sortBy(sortField, sign)}
      />
    {/if}
    {#if mode === 'table'}
      <span class="heading">Columns</span>
      <div class="columns">
        {#each columns as { field, title, type, isShown } (field)}
          <label class="row">
            <input type="checkbox" bind:checked={() => isShown, (isOn) => showColumn(field, isOn)} />
            <span class="grow clip">{title}</span><span class="soft">{type}</span>
          </label>
        {/each}
      </div>
    {:else}
      <label class="stack">
        <span class="heading">Thumbnail size</span>
        <input type="range" min="80" max="400" step="20" bind:value={preferences[size]} />
      </label>
    {/if}
  </div>
</Popover>

<style>
  div.stack {
    gap: 12px;
    width: 240px;
  }
  [type='range'] {
    width: 100%;
    margin: 4px 0 8px;
  }
  .columns {
    max-height: 364px;
    margin: -8px -8px -4px;
    overflow: auto;
  }
</style>
