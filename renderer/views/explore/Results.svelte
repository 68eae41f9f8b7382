<script lang="ts">
  import Images from '@lucide/svelte/icons/images';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { provideCommands, runCommand } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { exploreHref, labelHref } from '../../state/routes.ts';
  import type { ExploreMode } from '../../state/routes.ts';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import VirtualGrid from '../../ui/VirtualGrid.svelte';
  import BulkBar from './BulkBar.svelte';
  import { Choosing } from './choosing.svelte.ts';
  import type { Column } from './columns.ts';
  import CropTile from './CropTile.svelte';
  import GridTile from './GridTile.svelte';
  import Table from './Table.svelte';

  interface Props {
    /** Fixed for the life of the component, and so is whether the mode shows images or objects. */
    filter: ItemFilter;
    mode: ExploreMode;
    columns: Column[];
    oncount(total: number | undefined): void;
  }

  const { mode, columns, oncount, ...given }: Props = $props();
  const { filter } = untrack(() => given);
  const areObjects = untrack(() => mode === 'crops');

  const choosing = new Choosing(areObjects ? 'objects' : 'items', filter);
  const list = {
    address: exploreHref(filter, areObjects ? 'crops' : 'grid'),
    oncount: (total: number) => (choosing.total = total),
  };
  const sought = areObjects ? 'object' : noun.one;

  $effect(() => oncount(choosing.total));
  provideCommands({
    'selection.all': { enabled: () => Boolean(choosing.total), run: () => choosing.setAll(true) },
  });

  const loadTiles = (offset: number, limit: number) =>
    app.call('items.page', { filter, offset, limit }).then(({ total, tiles }) => ({ total, entries: tiles }));
  const loadCrops = (offset: number, limit: number) =>
    app
      .call('objects.page', { filter, offset, limit })
      .then(({ total, crops }) => ({ total, entries: crops }));
</script>

{#snippet empty()}
  {#if app.project?.items === 0}
    <Empty
      icon={Images}
      title="Nothing here yet"
      text="Copy pictures or other media into {app.project.root} and they appear here, or import a dataset."
    >
      <button class="button" onclick={() => runCommand('project.import')}>Import…</button>
      <button class="button" onclick={() => runCommand('project.open')}>Open another folder…</button>
    </Empty>
  {:else}
    <Empty
      icon={SearchX}
      title="No {sought} matches"
      text="No {sought} passes all of these conditions at once."
    >
      <a class="button" href={exploreHref()}>Show all {noun.many}</a>
    </Empty>
  {/if}
{/snippet}

{#if mode === 'table'}
  <Table {filter} columns={columns.filter(({ isShown }) => isShown)} {choosing} {empty} />
{:else if mode === 'crops'}
  <VirtualGrid
    {...list}
    label="Crops"
    load={loadCrops}
    tiles={{ width: preferences.cropSize, aspect: 1 }}
    {empty}
  >
    {#snippet cell(crop, index, pictureHeight)}
      <CropTile {crop} {index} {pictureHeight} {choosing} href={labelHref(crop.item.key, filter, crop.id)} />
    {/snippet}
  </VirtualGrid>
{:else}
  <VirtualGrid
    {...list}
    label={noun.Many}
    load={loadTiles}
    tiles={{ width: preferences.tileSize, aspect: 0.75 }}
    {empty}
  >
    {#snippet cell(tile, index, pictureHeight)}
      <GridTile {tile} {index} {pictureHeight} {choosing} href={labelHref(tile.key, filter)} />
    {/snippet}
  </VirtualGrid>
{/if}
{#if choosing.count > 0}<BulkBar {choosing} />{/if}
