<script lang="ts">
  import Images from '@lucide/svelte/icons/images';
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import Play from '@lucide/svelte/icons/play';
  import Search from '@lucide/svelte/icons/search';
  import SearchX from '@lucide/svelte/icons/search-x';
  import X from '@lucide/svelte/icons/x';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import type { ProjectSummary } from '../../../shared/model/records.ts';
  import { counted } from '../../../shared/text.ts';
  import { provideCommands, runCommand } from '../../commands/registry.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { router } from '../../state/router.svelte.ts';
  import { exploreHref, filterQuery, hrefOf } from '../../state/routes.ts';
  import Empty from '../../ui/Empty.svelte';
  import { conditionsOf } from './filter-names.ts';
  import Filters from './Filters.svelte';
  import Grid from './Grid.svelte';
  import ImportSummary from './ImportSummary.svelte';

  const { project, filter }: { project: ProjectSummary; filter: ItemFilter } = $props();

  let total = $state<number>();
  let searchField = $state<HTMLInputElement>();

  const search = (text: string): void =>
    router.replace({ view: 'explore', filter: { ...filter, search: text || undefined } });

  provideCommands({ 'explore.search': { run: () => searchField?.select() } });
</script>

<main>
  <Filters {project} {filter} />
  <div class="results grow">
    <div class="bar line">
      <label class="search field line soft">
        <Search size={14} />
        <input
          class="grow"
          bind:this={searchField}
          bind:value={() => filter.search ?? '', search}
          onkeydown={({ key }) => key === 'Escape' && searchField?.blur()}
          aria-label="Find by file name"
          placeholder="Find by file name"
          spellcheck="false"
        />
      </label>
      {#each conditionsOf({ ...filter, search: undefined }) as [field, title] (field)}
        <a
          class="chip line"
          href={exploreHref({ ...filter, [field]: undefined })}
          aria-label="Remove the filter {title}"
        >
          <span class="clip">{title}</span><X size={12} />
        </a>
      {/each}
      <span class="grow clip number" role="status">{total === undefined ? '' : counted(total, 'image')}</span>
      <ImportSummary sources={project.sources} />
      {#if filter.flag === 'queued'}
        <a class="button" href={hrefOf({ view: 'label', filter })}><Play size={13} /> Start</a>
      {:else}
        <button
          class="button"
          disabled={!total}
          onclick={() => (dialogs.current = { name: 'batch', filter })}
        >
          <ListPlus size={14} /> Add to queue…
        </button>
      {/if}
      <label class="line soft" title="Thumbnail size">
        <LayoutGrid size={14} />
        <input
          type="range"
          aria-label="Thumbnail size"
          min="120"
          max="400"
          step="20"
          bind:value={preferences.tileSize}
        />
      </label>
    </div>
    {#key filterQuery(filter)}
      <Grid {filter} oncount={(count) => (total = count)}>
        {#snippet empty()}
          {#if project.items === 0}
            <Empty
              icon={Images}
              title="No images yet"
              text="Copy images into {project.root} and they appear here, or import a dataset."
            >
              <button class="button" onclick={() => runCommand('project.import')}>Import…</button>
              <button class="button" onclick={() => runCommand('project.open')}>Open another folder…</button>
            </Empty>
          {:else}
            <Empty
              icon={SearchX}
              title="No image matches"
              text="No image passes all of these filters at once."
            >
              <a class="button" href={exploreHref()}>Show all images</a>
            </Empty>
          {/if}
        {/snippet}
      </Grid>
    {/key}
  </div>
</main>

<style>
  main,
  .results {
    display: flex;
  }
  .results {
    flex-direction: column;
  }
  .bar {
    flex: none;
    gap: 10px;
    height: 44px;
    padding: 0 12px;
    border-bottom: 1px solid var(--line);
  }
  .search {
    width: 240px;
  }
  .search:focus-within {
    border-color: var(--accent-text);
  }
  .search input {
    outline: 0;
    color: var(--text);
  }
  .chip {
    gap: 4px;
    max-width: 180px;
    height: 24px;
    padding: 0 6px 0 10px;
    border-radius: 12px;
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 500;
  }
</style>
