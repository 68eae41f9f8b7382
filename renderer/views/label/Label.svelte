<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import Canvas from '../../editor/canvas/Canvas.svelte';
  import Pins from '../../editor/canvas/Pins.svelte';
  import { projectWalker } from '../../editor/walker.svelte.ts';
  import MediaEditor from '../../media/MediaEditor.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { onLeaving } from '../../state/project-actions.ts';
  import { router } from '../../state/router.svelte.ts';
  import { exploreHref, filterQuery } from '../../state/routes.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import { chooseLabelByKey, editorCommands } from './editor-commands.ts';
  import Filmstrip from './Filmstrip.svelte';
  import { modelCommands } from './model-commands.ts';
  import OptionsBar from './OptionsBar.svelte';
  import SidePanel from './panel/SidePanel.svelte';
  import StatusLine from './StatusLine.svelte';
  import Toolbar from './Toolbar.svelte';

  const { route }: { route: { key?: string; filter: ItemFilter; objectId?: number } } = $props();

  const walker = projectWalker();
  const { editor } = walker;
  provideCommands({ ...editorCommands(walker), ...modelCommands(editor) });

  const key = $derived(route.key);
  const query = $derived(filterQuery(route.filter));
  const itemId = $derived(editor.item?.id);
  let loaded: { key?: string; revision: number } | undefined;

  const mediaTrouble = $derived.by(() => {
    if (!editor.item) return undefined;
    if (editor.item.mediaState === 'missing')
      return 'The image file is missing. Its annotations are kept, and it shows again when the file is back.';
    if (editor.item.mediaState === 'unreadable')
      return 'The image file cannot be read. Its annotations are kept; replace the file to see it.';
    return walker.display.problem;
  });

  /** The image last edited if the filter is the same as then, or else the first. */
  async function pickImage(filter: ItemFilter): Promise<void> {
    const last = walker.lastQuery === query && filter.flag !== 'queued' ? editor.item : undefined;
    const first = last ?? (await attempt(app.call('items.page', { filter, offset: 0, limit: 1 })))?.tiles[0];
    router.replace(first ? { view: 'label', key: first.key, filter } : { view: 'explore', filter });
  }

  $effect(() => {
    const wanted = { key, revision: app.outsideRevision };
    // A change from outside waits for the gesture's end, so that the shape is not pulled from under it.
    if (loaded && wanted.key === loaded.key && (editor.isMidGesture || wanted.revision === loaded.revision))
      return;
    untrack(() => {
      if (wanted.revision !== loaded?.revision) walker.forgetPreloaded();
      loaded = wanted;
      void (wanted.key === undefined ? pickImage(route.filter) : walker.open(wanted.key));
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
  $effect(() => onLeaving(() => editor.send({ type: 'leave' })));
  $effect(() => () => {
    walker.dropWaiting();
    queueMicrotask(() => editor.send({ type: 'leave' }));
  });
</script>

<svelte:window onkeydown={(event) => chooseLabelByKey(event, walker)} />

<main>
  {#if walker.problem}
    <div class="whole">
      <Empty icon={SearchX} title="This {noun.one} cannot be opened" text={walker.problem}>
        <a class="button" href={exploreHref()}>Show all {noun.many}</a>
      </Empty>
    </div>
  {:else}
    <Toolbar {walker} />
    <div class="middle">
      <OptionsBar {editor} />
      {#if editor.item && editor.item.kind !== 'image'}
        <div class="middle work"><MediaEditor kind={editor.item.kind} item={editor.item} {walker} /></div>
      {:else}
        <div class="work">
          <Canvas {walker} />
          <Pins {walker} />
          {#if mediaTrouble && editor.canDraw}
            <p class="trouble line" role="status"><ImageOff size={15} /> {mediaTrouble}</p>
          {:else if mediaTrouble}
            <Empty icon={ImageOff} title="Nothing to show" text={mediaTrouble} />
          {/if}
        </div>
      {/if}
      <Filmstrip {walker} filter={route.filter} />
    </div>
    <SidePanel {walker} />
    <StatusLine {editor} filter={route.filter} />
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
  .middle {
    display: flex;
    flex-direction: column;
  }
  .work {
    position: relative;
    flex: 1;
    overflow: hidden;
    isolation: isolate;
    background: var(--stage);
  }
  .trouble {
    position: absolute;
    inset: 12px 12px auto;
    z-index: 2;
    width: fit-content;
    margin: auto;
    padding: 7px 12px;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    pointer-events: none;
  }
</style>
