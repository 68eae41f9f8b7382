<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Snippet } from 'svelte';
  import type { TableRow } from '../../../shared/model/explore.ts';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import type { Json } from '../../../shared/model/json.ts';
  import { STATUS_TITLES } from '../../../shared/model/workflow.ts';
  import { formatCount, formatScore } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { exploreHref, labelHref } from '../../state/routes.ts';
  import { noun } from '../../ui/names.ts';
  import TilePicture from '../../ui/TilePicture.svelte';
  import VirtualGrid from '../../ui/VirtualGrid.svelte';
  import type { Choosing } from './choosing.svelte.ts';
  import type { Column } from './columns.ts';
  import Pick from './Pick.svelte';

  const {
    filter,
    columns,
    choosing,
    empty,
  }: { filter: ItemFilter; columns: Column[]; choosing: Choosing; empty: Snippet } = $props();

  const WIDTHS = { number: 80, boolean: 80, text: 112, datetime: 172, list: 200 };
  const KEY: Column = { field: 'key', title: 'Key', type: 'text', isShown: true };

  const fields = $derived(columns.map(({ field }) => field));
  const template = $derived(`36px minmax(320px, 1fr) ${columns.map(trackOf).join(' ')}`);

  function trackOf({ type, title }: Column): string {
    const least = `${Math.min(240, Math.max(WIDTHS[type], 7 * title.length + 40))}px`;
    return type === 'list' ? `minmax(${least}, 1fr)` : least;
  }

  async function load(
    offset: number,
    limit: number,
  ): Promise<{ total: number; entries: (TableRow & { fields: string[] })[] }> {
    const asked = fields;
    const { total, rows } = await app.call('items.rows', { filter, columns: asked, offset, limit });
    return { total, entries: rows.map((row) => ({ ...row, fields: asked })) };
  }

  const RATE = /^metric\..*\b(f1|precision|recall|mean_iou)"?$/;

  function shown(value: Json | undefined, { type, field }: Column): string {
    if (Array.isArray(value)) return value.join(', ');
    if (typeof value === 'number' && RATE.test(field)) return formatScore(value, 3);
    if (typeof value === 'number')
      return Number.isInteger(value)
        ? field.startsWith('meta')
          ? String(value)
          : formatCount(value)
        : String(Number(value.toPrecision(6)));
    if (type === 'boolean' && value != null) return value === 'true' ? 'Yes' : 'No';
    return type === 'datetime' ? String(value ?? '').replace(/(?<=\d)T(?=\d)/, ' ') : String(value ?? '');
  }
</script>

{#snippet heading()}
  <div class="cells head" role="row" style:grid-template-columns={template}>
    <span role="columnheader">
      <input
        type="checkbox"
        aria-label="Select all"
        indeterminate={choosing.count > 0 && choosing.count < (choosing.total ?? 0)}
        bind:checked={() => choosing.count > 0, (isOn) => choosing.setAll(isOn)}
      />
    </span>
    {#each [KEY, ...columns] as { field, title, type } (field)}
      {@const order =
        filter.sort === field ? 'ascending' : filter.sort === `-${field}` ? 'descending' : undefined}
      {@const sort = order === 'ascending' ? `-${field}` : order ? undefined : field}
      <span role="columnheader" aria-sort={order} class:right={type === 'number'}>
        <a
          class="line"
          class:sorted={order}
          href={exploreHref({ ...filter, sort }, 'table')}
          title="Sort by {field} ({type})"
          draggable="false"
        >
          <span class="clip">{title}</span>
          {#if order === 'ascending'}<ArrowUp size={12} />{:else if order}<ArrowDown size={12} />{/if}
        </a>
      </span>
    {/each}
  </div>
{/snippet}

<VirtualGrid
  label={noun.Many}
  address={exploreHref(filter, 'table')}
  {load}
  version={fields.join()}
  {heading}
  {empty}
  oncount={(total) => (choosing.total = total)}
>
  {#snippet cell(row, index)}
    {@const onLink = (event: MouseEvent | KeyboardEvent) => choosing.onLink(event, row.id, index)}
    <div class="cells" class:chosen={choosing.has(row.id)} role="row" style:grid-template-columns={template}>
      <span role="cell"><Pick {choosing} id={row.id} {index} name={row.key} /></span>
      <span role="cell">
        <a
          class="line"
          href={labelHref(row.key, filter)}
          title={row.key}
          draggable="false"
          onclick={onLink}
          onkeydown={onLink}
        >
          <span class="picture"><TilePicture tile={row} /></span><span class="clip">{row.key}</span>
        </a>
      </span>
      {#each columns as column (column.field)}
        {@const text =
          column.field === 'status'
            ? STATUS_TITLES[row.status]
            : shown(row.cells[row.fields.indexOf(column.field)], column)}
        <span role="cell" class:right={column.type === 'number'} title={text}>
          <span class="clip copyable">{text}</span>
        </span>
      {/each}
    </div>
  {/snippet}
</VirtualGrid>

<style>
  .cells {
    display: grid;
    height: 100%;
    border-bottom: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
  }
  .cells > span {
    display: flex;
    align-items: center;
    min-width: 0;
    padding: 0 12px;
  }
  .cells > :nth-child(2) {
    padding-left: 0;
  }
  .cells:not(.head):hover {
    background: var(--hover);
  }
  .cells.chosen {
    background: var(--accent-wash);
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    height: 34px;
    background: var(--surface);
    color: var(--text-soft);
    font-size: 12px;
    font-weight: 600;
  }
  a {
    min-width: 0;
  }
  .head a {
    gap: 4px;
  }
  .head a:hover,
  .sorted {
    color: var(--text);
  }
  .right {
    justify-content: flex-end;
  }
  .picture {
    flex: none;
    width: 42px;
    height: 32px;
    margin-right: 2px;
    --radius: 3px;
  }
</style>
