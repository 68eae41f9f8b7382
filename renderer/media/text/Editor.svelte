<script lang="ts" module>
  let isFirst = true;
</script>

<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import { onMount, untrack } from 'svelte';
  import { messageOf } from '../../../shared/errors.ts';
  import { allows } from '../../../shared/model/ontology.ts';
  import Empty from '../../ui/Empty.svelte';
  import type { MediaEditorProps } from '../editors.ts';
  import { useLens } from '../use-lens.svelte.ts';
  import Columns from './Columns.svelte';
  import Notes from './Notes.svelte';
  import Prose from './prose/Prose.svelte';
  import Plot from './series/Plot.svelte';
  import { loadSource } from './source.ts';
  import type { Source } from './source.ts';
  import { TOOLS } from './use-marking.svelte.ts';

  const { walker, item }: MediaEditorProps = $props();

  const { editor } = untrack(() => walker);
  let source = $state.raw<Source>();
  let problem = $state<string>();
  let progress = $state<number>();

  // Until there is something to mark, or if there never is, the item can still be classified.
  useLens(editor, { tools: TOOLS, describe: ({ text }) => text?.slice(0, 120) });

  onMount(() => {
    // The first text opens ready for a drag. From then on the tool is the user's choice.
    if (isFirst && editor.toolId === 'select' && editor.chosen.length === 0 && allows(editor.label, 'span'))
      editor.useTool('range');
    isFirst = false;
    const abort = new AbortController();
    loadSource(item, abort.signal, (share) => (progress = share)).then(
      (loaded) => (source = loaded),
      (error: unknown) => (problem = messageOf(error)),
    );
    return () => abort.abort();
  });
</script>

<div class="editor">
  <Columns {item} />
  {#if source}
    <Notes notes={source.notes} />
    {#if 'page' in source}<Prose {editor} page={source.page} />{:else}<Plot
        {editor}
        series={source.series}
      />{/if}
  {:else if problem}
    <Empty icon={FileX} title="Nothing to show" text={problem} />
  {:else if progress !== undefined}
    <p class="number" role="status">Reading rows… {Math.round(100 * progress)}%</p>
  {/if}
</div>

<style>
  .editor {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 0;
    background: var(--surface);
  }
  p {
    margin: auto;
  }
</style>
