<script lang="ts">
  import { COCO_PERSON } from '../../../shared/model/skeletons.ts';
  import { commands } from '../../../shared/commands.ts';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { ASSISTED_TOOLS } from '../../editor/tools/index.ts';
  import { app } from '../../state/app.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Choices from '../../ui/Choices.svelte';
  import Slider from '../../ui/Slider.svelte';
  import AssistOptions from './AssistOptions.svelte';
  import { LARGEST_BRUSH } from './editor-commands.ts';
  import ModelButtons from './ModelButtons.svelte';
  import PrelabelBar from './PrelabelBar.svelte';

  const { editor }: { editor: Editor } = $props();
  const { toolId, label } = $derived(editor);

  const MODES = [
    { id: 'polygon', title: 'New' },
    { id: 'mask', title: 'New mask' },
    { id: 'add', title: 'Add' },
    { id: 'subtract', title: 'Subtract' },
  ] as const;

  const title = $derived(
    toolId === 'comment' ? 'Reject' : commands[`tool.${toolId}`].title.replace(' tool', ''),
  );
  const drawsRing = $derived(toolId === 'polygon' || toolId === 'scissors');
  const snapping = $derived.by(() => {
    const hasVertices =
      ['polygon', 'polyline', 'select'].includes(toolId) && editor.toolbar.includes('polygon');
    if (hasVertices) return 'Vertices hold to those of neighbouring outlines';
    return ['select', 'range', 'cuboid'].includes(toolId) ? editor.lens?.snapping : undefined;
  });
  const relationNames = $derived(
    new Set(editor.objects.flatMap(({ relations = [] }) => relations.map(({ name }) => name))),
  );
</script>

<!-- Always there, so that the image does not jump when the tool changes. -->
<div class="bar line" role="group" aria-label="Tool options">
  <strong>{title}</strong>
  {#if ASSISTED_TOOLS.includes(toolId)}<AssistOptions />{/if}
  {#if drawsRing}
    <Choices legend="What a polygon does" compact options={MODES} bind:value={editor.polygonMode} />
  {/if}
  {#if toolId === 'brush' || toolId === 'eraser'}
    <Slider
      label="Size"
      min={1}
      max={LARGEST_BRUSH}
      step={1}
      shown="{preferences.brushSize} px"
      bind:value={preferences.brushSize}
    />
  {/if}
  {#if snapping}
    <label class="line" title={snapping}>
      <input type="checkbox" bind:checked={preferences.snaps} /> Snap
    </label>
  {/if}
  {#if toolId === 'brush' || (drawsRing && ['mask', 'add'].includes(editor.polygonMode))}
    <label class="line">
      <input type="checkbox" bind:checked={preferences.protects} /> Don’t paint over other objects
    </label>
  {/if}
  {#if toolId === 'relation'}
    <input
      class="field"
      aria-label="Relation name"
      list="relation-names"
      bind:value={editor.relation.name}
      onkeydown={(event) => ['Enter', 'Escape'].includes(event.key) && event.currentTarget.blur()}
    />
    <datalist id="relation-names">
      {#each relationNames as name (name)}<option value={name}></option>{/each}
    </datalist>
    <label class="line"><input type="checkbox" bind:checked={editor.relation.twoWay} /> Two-way</label>
  {/if}
  {#if toolId === 'skeleton' && !label.skeleton}
    <span class="soft clip">“{label.name}” has no skeleton.</span>
    <button
      class="button"
      onclick={() => attempt(app.call('labels.update', { id: label.id, skeleton: COCO_PERSON }))}
    >
      Use COCO’s person
    </button>
    <a class="link" href="#/project/labels">Define one</a>
  {:else if toolId === 'skeleton' || toolId === 'classify' || toolId === 'comment'}
    <span class="soft clip">{withKeys(editor.hint).split(' · ')[0]}</span>
  {/if}
  <span class="grow"></span>
  {#if app.run?.kind === 'predictions' && (editor.canDraw || editor.item?.kind === 'point-cloud')}
    <label
      class="line"
      title="Draws what “{app.run.name}” sees, dashed, from the confidence chosen in Evaluate"
    >
      <input type="checkbox" bind:checked={scoring.isOverlaid} /> Predictions
    </label>
  {/if}
  {#if editor.document.undecided.length > 0}<PrelabelBar {editor} />{/if}
  {#if editor.item?.kind === 'image' && toolId === 'select'}<span class="line models">
      <ModelButtons />
    </span>{/if}
</div>

<style>
  .models {
    gap: 2px;
  }
  .bar {
    flex: none;
    flex-wrap: wrap;
    gap: 4px 14px;
    min-height: 38px;
    padding: 3px 6px 3px 12px;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
    white-space: nowrap;

    --row: 26px;
  }
  strong {
    font-weight: 600;
  }
  label {
    gap: 6px;
  }
</style>
