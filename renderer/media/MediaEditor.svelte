<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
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

{#await loading then { default: Editor }}
  {#key identity}<Editor {walker} {item} />{/key}
{:catch error}
  <Empty icon={FileX} title="The editor could not be loaded" text={messageOf(error)} />
{/await}
