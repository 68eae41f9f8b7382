<script lang="ts">
  import { summitOf } from '../../../shared/shapes/index.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { toScreen } from '../view.ts';
  import NameTag, { TAG_HEIGHT } from './NameTag.svelte';

  const { editor }: { editor: Editor } = $props();

  /** With more objects in sight than this, names would bury the picture, so only the active ones show. */
  const MOST_TAGS = 40;
  const HANDLE_ROOM = 5;

  const hoverId = $derived(editor.highlightedId ?? editor.sketch.hoverId);
  const lifted = $derived(editor.sketch.lifted);
  const soleId = $derived(editor.selectedIds.length === 1 ? editor.selectedIds[0] : undefined);
  const inSight = $derived(
    editor.visible.length > 20 * MOST_TAGS ? undefined : editor.within(editor.camera.inSight),
  );
  const tagged = $derived(
    (inSight && inSight.length <= MOST_TAGS
      ? inSight
      : [...new Set([hoverId, soleId])].flatMap((id) => editor.staged(id) ?? [])
    ).filter(({ id }) => !lifted?.ids.includes(id)),
  );
</script>

{#each tagged as record (record.id)}
  {@const { x, y } = toScreen(editor.camera.view, summitOf(record.shape))}
  {@const lift = record.id === soleId && editor.toolId === 'select' ? HANDLE_ROOM : 0}
  <NameTag
    {record}
    x={Math.max(0, x - 1)}
    y={Math.max(0, y - TAG_HEIGHT - lift)}
    isActive={record.id === hoverId || record.id === soleId}
  />
{/each}
