<script lang="ts">
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import Play from '@lucide/svelte/icons/play';
  import SearchX from '@lucide/svelte/icons/search-x';
  import X from '@lucide/svelte/icons/x';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import type { ProjectSummary } from '../../../shared/model/records.ts';
  import { problemIn } from '../../../shared/query/parse.ts';
  import { counted } from '../../../shared/text.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { router } from '../../state/router.svelte.ts';
  import { exploreHref, hrefOf } from '../../state/routes.ts';
  import type { ExploreMode } from '../../state/routes.ts';
  import Choices from '../../ui/Choices.svelte';
  import CommandButton from '../../ui/CommandButton.svelte';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import QueryBar from '../../ui/QueryBar.svelte';
  import { columnsFor } from './columns.ts';
  import Facets from './Facets.svelte';
  import { chipsOf, queryTextOf, withQuery } from '../../ui/filter-names.ts';
  import ImportSummary from './ImportSummary.svelte';
  import Results from './Results.svelte';
  import ViewOptions from './ViewOptions.svelte';

  const {
    project,
    filter,
    mode = 'grid',
  }: { project: ProjectSummary; filter: ItemFilter; mode?: ExploreMode } = $props();

  const modes = $derived([
    { id: 'grid', title: noun.Many },
    { id: 'crops', title: 'Objects' },
    { id: 'table', title: 'Table' },
  ] as const);

  let total = $state<number>();
  let queryBar = $state<QueryBar>();

  const fields = new Loaded('explore.fields', () => ({}));
  const keyed = $derived(fields.value ?? []);
  const columns = $derived(columnsFor(keyed));
  const isSound = $derived(!problemIn(filter.query ?? ''));

  const show = (next: ExploreMode): void => router.go({ view: 'explore', filter, mode: next });
  const ask = (query: string, isSettled: boolean): void =>
    router[isSettled ? 'go' : 'replace']({ view: 'explore', mode, filter: withQuery(filter, query) });
  const hasAny = (): boolean => isSound && Boolean(total);

  provideCommands({
    'explore.search': { run: () => queryBar?.focus() },
    'explore.grid': { run: () => show('grid') },
    'explore.crops': { run: () => show('crops') },
    'explore.table': { run: () => show('table') },
    'explore.saveSlice': { enabled: () => isSound, run: () => (dialogs.current = { name: 'slice', filter }) },
    'explore.queue': { enabled: hasAny, run: () => (dialogs.current = { name: 'batch', filter }) },
  });
</script>

<main>
  <Facets {project} filter={isSound ? filter : {}} {mode} {keyed} />
  <div class="results grow">
    <div class="bar line">
      {#each chipsOf(filter) as [field, title] (field)}
        <a
          class="chip line"
          href={exploreHref({ ...filter, [field]: undefined }, mode)}
          aria-label="Remove the filter {title}"
        >
          <span class="clip">{title}</span><X size={12} />
        </a>
      {/each}
      <QueryBar bind:this={queryBar} value={queryTextOf(filter)} onchange={ask} />
      <span class="number count" role="status">
        {total === undefined || !isSound ? '' : counted(total, mode === 'crops' ? 'object' : noun.one)}
      </span>
      <ImportSummary sources={project.sources} />
      <Choices compact legend="Show" options={modes} bind:value={() => mode, show} />
      <div class="line tools">
        <ViewOptions {filter} {mode} {keyed} {columns} />
        <CommandButton id="explore.saveSlice" icon={BookmarkPlus} size={15} />
        {#if filter.flag === 'queued'}
          <a class="button" href={hrefOf({ view: 'label', filter })}><Play size={13} /> Start</a>
        {:else}
          <CommandButton id="explore.queue" icon={ListPlus} size={15} />
        {/if}
      </div>
    </div>
    {#if isSound}
      {#key exploreHref(filter, mode === 'crops' ? mode : 'grid')}
        <Results {filter} {mode} {columns} oncount={(count) => (total = count)} />
      {/key}
    {:else}
      <Empty
        icon={SearchX}
        title="This query cannot be run"
        text="Correct the marked part above, or clear it."
      />
    {/if}
  </div>
</main>

<style>
  main,
  .results {
    display: flex;
  }
  .results {
    position: relative;
    flex-direction: column;
  }
  .bar {
    flex: none;
    gap: 10px;
    height: 44px;
    padding: 0 8px 0 12px;
    border-bottom: 1px solid var(--line);
  }
  .count {
    min-width: 84px;
    white-space: nowrap;
  }
  .tools {
    gap: 2px;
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
