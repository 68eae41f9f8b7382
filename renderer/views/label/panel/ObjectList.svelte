<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Part from '@lucide/svelte/icons/corner-down-right';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Lock from '@lucide/svelte/icons/lock';
  import Trash from '@lucide/svelte/icons/trash-2';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { kindOf } from '../../../../shared/model/dataset.ts';
  import { firstUnanswered, objectQuestions } from '../../../../shared/model/questions.ts';
  import type { AnnotationRecord } from '../../../../shared/model/records.ts';
  import { boundsOf, problemsOf } from '../../../../shared/shapes/index.ts';
  import { withKeys } from '../../../commands/keymap.svelte.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import { removeObjects, setLocked } from '../../../editor/object-commands.ts';
  import { acceptPrelabels } from '../../../editor/workflow.ts';
  import { app } from '../../../state/app.svelte.ts';
  import { KIND_ICONS } from '../../../ui/kind-icons.ts';
  import RowButton from '../../../ui/RowButton.svelte';
  import VirtualList from '../../../ui/VirtualList.svelte';

  const { editor }: { editor: Editor } = $props();

  const hoverId = $derived(editor.sketch.hoverId);
  const selected = $derived(new Set(editor.selectedIds));

  function choose(record: AnnotationRecord, event: MouseEvent): void {
    const { id, shape } = record;
    const isAdding = event.shiftKey || event.ctrlKey || event.metaKey;
    // The brush and the polygon tool work on the selection, so they stay.
    if (!['brush', 'eraser', 'polygon', 'range'].includes(editor.toolId)) editor.useTool('select');
    if (isAdding) editor.toggle(id);
    else editor.select([id]);
    if (editor.lens?.reveal) editor.lens.reveal(record);
    else if (shape) editor.camera.reveal(boundsOf(shape));
  }

  function problemOf({ shape, labelId, attributes, isPrelabel }: AnnotationRecord): string | undefined {
    const lacking = isPrelabel
      ? undefined
      : firstUnanswered(objectQuestions(app.questions, labelId), attributes);
    return (shape && problemsOf(shape)[0]) ?? (lacking && `“${lacking.question.name}” needs an answer.`);
  }
</script>

{#if editor.objects.length === 0}
  <p class="soft">
    None yet. {editor.toolbar.includes('polygon')
      ? withKeys('Press {tool.box} and drag to draw a box, or {tool.polygon} for a polygon.')
      : ''}
  </p>
{:else}
  <VirtualList
    label="Objects"
    entries={editor.objects}
    revealId={editor.selectedIds.at(-1)}
    ownerId={editor.item?.id}
    reusesRows
  >
    {#snippet row(record, index)}
      {@const { id, score, group, parentId, locked = false, isPrelabel } = record}
      {@const { name, color } = app.label(record.labelId)}
      {@const Icon = KIND_ICONS[kindOf(record)]}
      {@const isHidden = editor.hiddenIds.has(id)}
      {@const problem = problemOf(record)}
      {@const description = editor.lens?.describe?.(record)}
      {@const subject = `object ${index + 1}`}
      <div
        class="row"
        class:chosen={selected.has(id)}
        class:hovered={id === hoverId}
        class:suggested={isPrelabel}
        role="presentation"
        onpointerenter={() => (editor.highlightedId = id)}
        onpointerleave={() => (editor.highlightedId = undefined)}
      >
        <button
          class="line grow"
          class:soft={isHidden}
          aria-pressed={selected.has(id)}
          onclick={(event) => choose(record, event)}
        >
          {#if parentId}<Part size={12} color="var(--text-soft)" aria-label="Part" />{/if}
          <Icon size={14} {color} strokeWidth={2.5} aria-label={kindOf(record)} />
          <span class="clip">{name}</span>
          {#if description}<span class="soft clip description">{description}</span>{/if}
          {#if isPrelabel || !description}<span class="number">
              {isPrelabel ? `pre-label ${score?.toFixed(2) ?? ''}` : index + 1}
            </span>{/if}
          {#if group}<span class="badge" title="Group {group}">G{group}</span>{/if}
          {#if problem}<span class="line" title={problem}>
              <TriangleAlert size={13} color="var(--danger)" aria-label={problem} />
            </span>{/if}
        </button>
        {#if isPrelabel}
          <RowButton icon={X} verb="Reject" {subject} onclick={() => removeObjects(editor, [record])} />
          <RowButton icon={Check} verb="Accept" {subject} onclick={() => acceptPrelabels(editor, [record])} />
        {:else}
          {#if !locked}<RowButton
              icon={Trash}
              verb="Delete"
              {subject}
              onclick={() => removeObjects(editor, [record])}
            />{/if}
          <RowButton
            icon={Lock}
            verb="Lock"
            {subject}
            pressed={locked}
            onclick={() => setLocked(editor, [record], !locked)}
          />
          <RowButton
            icon={isHidden ? EyeOff : Eye}
            verb="Hide"
            {subject}
            pressed={isHidden}
            onclick={() => editor.setHidden([id], !isHidden)}
          />
        {/if}
      </div>
    {/snippet}
  </VirtualList>
{/if}

<style>
  .description {
    flex: 1 1 0;
    text-align: left;
  }
  p {
    padding: 0 8px;
  }
  .row {
    gap: 0;
    padding-right: 4px;
  }
  .line {
    gap: 6px;
    height: 100%;
  }
  .suggested .clip {
    padding-right: 2px;
    font-style: italic;
  }
  .number {
    flex: none;
    font-size: 11px;
    font-weight: 400;
  }
</style>
