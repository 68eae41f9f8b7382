<script lang="ts">
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import { projectWalker } from '../../editor/walker.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { onLeaving } from '../../state/project-actions.ts';
  import { router } from '../../state/router.svelte.ts';
  import { exploreHref, filterQuery } from '../../state/routes.ts';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import Workbench from './Workbench.svelte';

  const { route }: { route: { key?: string; filter: ItemFilter; objectId?: number } } = $props();

  const walker = projectWalker();
  const { editor } = walker;
  provideCommands({
    'item.previous': { enabled: () => walker.neighbour(-1) !== undefined, run: () => walker.step(-1) },
    'item.next': { enabled: () => walker.neighbour(1) !== undefined, run: () => walker.step(1) },
  });

  const key = $derived(route.key);
  const query = $derived(filterQuery(route.filter));
  const itemId = $derived(editor.item?.id);
  let loaded: { key?: string; revision: number } | undefined;

  $effect(() => {
    const wanted = { key, revision: app.outsideRevision };
    // A change from outside waits for the gesture's end, so that the shape is not pulled from under it.
    if (loaded && wanted.key === loaded.key && (editor.isMidGesture || wanted.revision === loaded.revision))
      return;
    untrack(() => {
      if (wanted.revision !== loaded?.revision) walker.forgetPreloaded();
      loaded = wanted;
      void (wanted.key === undefined ? walker.start(route.filter) : walker.open(wanted.key));
    });
  });

  $effect(() => {
    const needs = { itemId: key === editor.item?.key ? itemId : undefined, query, revision: app.revision };
    untrack(() => needs.itemId !== undefined && void walker.lookAround(needs.itemId, route.filter));
  });

  // An address may name an object, as a crop's or a finding's does.
  $effect(() => {
    const id = key === editor.item?.key ? route.objectId : undefined;
    if (id === undefined) return;
    untrack(() => {
      if (!editor.object(id)) return;
      editor.useTool('select');
      editor.select([id]);
      router.replace({ view: 'label', key, filter: route.filter });
    });
  });

  // Going elsewhere, or closing the project, finishes what was being drawn.
  $effect(() => onLeaving(() => walker.leave()));
  $effect(() => () => {
    walker.dropWaiting();
    queueMicrotask(() => editor.send({ type: 'leave' }));
  });
</script>

<main>
  {#if walker.problem}
    <div class="whole">
      <Empty icon={SearchX} title="This {noun.one} cannot be opened" text={walker.problem}>
        <a class="button" href={exploreHref()}>Show all {noun.many}</a>
      </Empty>
    </div>
  {:else}
    <Workbench {walker} filter={route.filter} />
  {/if}
</main>

<style>
  main {
    display: grid;
    grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr) var(--panel);
  }
  .whole {
    grid-column: 1 / -1;
  }
</style>
