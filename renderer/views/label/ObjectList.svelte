<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Trash from '@lucide/svelte/icons/trash-2';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { kindOf } from '../../../shared/model/dataset.ts';
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { boundsOf, problemsOf } from '../../../shared/shapes/index.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import VirtualList from '../../ui/VirtualList.svelte';
  import { KIND_ICONS } from './kind-icons.ts';
  import ObjectDetails from './ObjectDetails.svelte';

  const { editor }: { editor: Editor } = $props();

  const hoverId = $derived(editor.sketch.hoverId);
  const selected = $derived(editor.annotations.find(({ id }) => id === editor.selectedId));

  function choose({ id, shape }: AnnotationRecord): void {
    editor.useTool('select');
    editor.select(id);
    if (shape) editor.camera.reveal(boundsOf(shape));
  }
</script>

{#if editor.annotations.length === 0}
  <p class="soft">None yet. Press <kbd>W</kbd> and drag to draw a box, or <kbd>P</kbd> for a polygon.</p>
{:else}
  <VirtualList label="Objects" entries={editor.annotations} revealId={editor.selectedId}>
    {#snippet row(record, index)}
      {@const { id, shape } = record}
      {@const { name, color } = app.label(record.labelId)}
      {@const Icon = KIND_ICONS[kindOf(record)]}
      {@const isHidden = editor.hiddenIds.includes(id)}
      {@const problem = shape && problemsOf(shape)[0]}
      <div
        class="row"
        class:chosen={id === editor.selectedId}
        class:hovered={id === hoverId}
        role="presentation"
        onpointerenter={() => (editor.highlightedId = id)}
        onpointerleave={() => (editor.highlightedId = undefined)}
      >
        <button
          class="line grow"
          class:soft={isHidden}
          aria-pressed={id === editor.selectedId}
          onclick={() => choose(record)}
        >
          <Icon size={14} {color} strokeWidth={2.5} aria-label={kindOf(record)} />
          <span class="clip">{record.text ?? name}</span>
          <span class="number">{index + 1}</span>
          {#if problem}<TriangleAlert size={13} color="var(--danger)" aria-label={problem} />{/if}
        </button>
        <button
          class="icon-button on-hover"
          title="Delete"
          aria-label="Delete object {index + 1}"
          onclick={() => editor.remove(id)}
        >
          <Trash size={13} />
        </button>
        {#if shape}
          <button
            class="icon-button on-hover"
            title={isHidden ? 'Show' : 'Hide'}
            aria-label="Hide object {index + 1}"
            aria-pressed={isHidden}
            onclick={() => editor.toggleHidden(id)}
          >
            {#if isHidden}<EyeOff size={13} />{:else}<Eye size={13} />{/if}
          </button>
        {/if}
      </div>
    {/snippet}
  </VirtualList>
  {#if selected}<ObjectDetails record={selected} />{/if}
{/if}

<style>
  p {
    padding: 0 8px;
    line-height: 1.7;
  }
  .row {
    gap: 2px;
    padding-right: 4px;
  }
  .line {
    height: 100%;
  }
  .number {
    font-size: 11px;
    font-weight: 400;
  }
</style>
