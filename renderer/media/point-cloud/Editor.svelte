<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import { onMount, untrack } from 'svelte';
  import { messageOf } from '../../../shared/errors.ts';
  import { counted } from '../../../shared/text.ts';
  import Empty from '../../ui/Empty.svelte';
  import type { MediaEditorProps } from '../editors.ts';
  import { useLens } from '../use-lens.svelte.ts';
  import { loadCloud } from './load.ts';
  import { isBoxed, Session } from './session.svelte.ts';
  import Views from './Views.svelte';

  const { walker, item }: MediaEditorProps = $props();
  const { editor } = untrack(() => walker);

  let session = $state.raw<Session>();
  let problem = $state<string>();

  useLens(editor, {
    tools: ['select', 'cuboid', 'relation', 'classify'],
    snapping: 'A dragged face holds to the outermost point',
    // Each tool's own is beneath the view.
    get hint() {
      if (editor.toolId === 'classify') return undefined;
      return '{tool.cuboid} and a drag on the ground makes a cuboid · {item.previous} {item.next} previous and next';
    },
    reveal: (record) => isBoxed(record) && session?.look({ target: record.shape.position }),
    describe: (record) =>
      isBoxed(record) && session ? counted(session.inside(record.shape).length, 'pt') : undefined,
  });

  onMount(() => {
    const loading = new AbortController();
    loadCloud(item, loading.signal).then(
      (cloud) => (session = new Session(editor, cloud)),
      (error: unknown) => (problem = messageOf(error)),
    );
    return () => {
      loading.abort();
      session?.painter.dispose();
    };
  });
</script>

{#if session}
  <Views {session} {walker} itemId={item.id} />
{:else if problem}
  <Empty icon={FileX} title="Nothing to show" text={problem} />
{/if}
