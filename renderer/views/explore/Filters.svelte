<script lang="ts">
  import { ITEM_FLAGS } from '../../../shared/model/filter.ts';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import type { ProjectSummary } from '../../../shared/model/records.ts';
  import { STATUS_TITLES, STATUSES } from '../../../shared/model/workflow.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { exploreHref, filterQuery } from '../../state/routes.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { FLAG_TITLES } from './filter-names.ts';

  const { project, filter }: { project: ProjectSummary; filter: ItemFilter } = $props();
</script>

{#snippet facet(title: string, count: number, isOn: boolean, next: ItemFilter, color?: string)}
  <a class="row" class:chosen={isOn} aria-current={isOn} href={exploreHref(next)} draggable="false">
    {#if color}<span class="swatch" style:background={color}></span>{/if}
    <span class="grow clip" {title}>{title}</span>
    <span class="number">{formatCount(count)}</span>
  </a>
{/snippet}

<nav aria-label="Filters">
  <section>
    {@render facet('All images', project.items, filterQuery(filter) === '', {})}
    {#each ITEM_FLAGS as flag (flag)}
      {@const isOn = filter.flag === flag}
      {#if project.flags[flag] > 0 || isOn}
        {@render facet(FLAG_TITLES[flag], project.flags[flag], isOn, {
          ...filter,
          flag: isOn ? undefined : flag,
        })}
      {/if}
    {/each}
  </section>

  {#if project.statuses.todo < project.items}
    <h2 class="heading">Status</h2>
    <section>
      {#each STATUSES.filter((status) => project.statuses[status] > 0 || filter.status === status) as status (status)}
        {@const isOn = filter.status === status}
        {@render facet(STATUS_TITLES[status], project.statuses[status], isOn, {
          ...filter,
          status: isOn ? undefined : status,
        })}
      {/each}
    </section>
  {/if}

  {#if project.subsets.length > 0}
    <h2 class="heading line"><span class="grow">Subsets</span><span>Images</span></h2>
    <section class="subsets">
      {#each project.subsets as { name, count } (name)}
        {@const isOn = filter.subset === name}
        {@render facet(name, count, isOn, { ...filter, subset: isOn ? undefined : name })}
      {/each}
    </section>
  {/if}

  {#if project.labels.length > 0}
    <h2 class="heading line"><span class="grow">Labels</span><span>Objects</span></h2>
    <section class="labels">
      <VirtualList label="Labels" entries={project.labels}>
        {#snippet row({ id, name, count, color })}
          {@const isOn = filter.labelId === id}
          {@render facet(name, count, isOn, { ...filter, labelId: isOn ? undefined : id }, color)}
        {/snippet}
      </VirtualList>
    </section>
  {/if}
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 232px;
    padding: 8px;
    overflow: hidden auto;
    border-right: 1px solid var(--line);
  }
  .labels {
    display: grid;
    flex: 0 1 auto;
    min-height: 112px;
  }
  section {
    flex: none;
  }
  .subsets {
    max-height: 30%;
    overflow: auto;
  }
  h2 {
    padding: 16px 8px 4px;
  }
  h2 :last-child {
    font-weight: 400;
  }
</style>
