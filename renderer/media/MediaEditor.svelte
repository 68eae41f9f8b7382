<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import MessageSquare from '@lucide/svelte/icons/message-square';
  import { messageOf } from '../../shared/errors.ts';
  import type { MediaKind } from '../../shared/model/dataset.ts';
  import Empty from '../ui/Empty.svelte';
  import { EDITORS } from './editors.ts';
  import type { MediaEditorProps } from './editors.ts';

  const { kind, walker, item }: MediaEditorProps & { kind: Exclude<MediaKind, 'image'> } = $props();
  const identity = $derived(`${item.id} ${item.mediaRef}`);
  const load = $derived(EDITORS[kind]);
  const loading = $derived(load());
</script>

<!-- Without a picture, a reviewer's comment has no spot to be pinned on. -->
{#each walker.editor.canDraw ? [] : item.work.comments.filter(({ resolved }) => !resolved) as { text }, index (index)}
  <p class="line danger copyable"><MessageSquare size={13} /> {text}</p>
{/each}
{#await loading then { default: Editor }}
  {#key identity}<Editor {walker} {item} />{/key}
{:catch error}
  <Empty icon={FileX} title="The editor could not be loaded" text={messageOf(error)} />
{/await}

<style>
  p {
    padding: 6px 12px;
    background: var(--surface);
  }
</style>
