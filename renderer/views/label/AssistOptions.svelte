<script lang="ts">
  import { tooltipOf } from '../../commands/keymap.svelte.ts';
  import { useAssistant } from '../../editor/assist/use-assistant.svelte.ts';
  import { projectWalker } from '../../editor/walker.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Choices from '../../ui/Choices.svelte';
  import Slider from '../../ui/Slider.svelte';
  import { LARGEST_TOLERANCE } from './editor-commands.ts';

  const walker = projectWalker();
  const { editor } = walker;
  const assistance = useAssistant(walker);
  const { toolId } = $derived(editor);
  const progress = $derived(editor.sketch.progress);

  const STARTS = [
    { id: 'box', title: 'Box' },
    { id: 'strokes', title: 'Strokes' },
  ] as const;
  const KINDS = [
    { id: 'mask', title: 'Mask' },
    { id: 'polygon', title: 'Polygon' },
  ] as const;

  /** While the list has the focus, it swallows the keys that are meant for the outline. */
  const giveKeysBack = ({ currentTarget }: { currentTarget: HTMLElement }): void => currentTarget.blur();
</script>

<div class="options">
  {#if toolId === 'smart' && assistance.models.length > 0}
    <select
      class="field"
      aria-label="Model"
      onchange={giveKeysBack}
      bind:value={() => editor.outlineModel ?? '', (name) => (preferences.outlineModel = name)}
    >
      <option value="">No model</option>
      {#each assistance.models as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  {/if}
  {#if toolId === 'smart' && editor.outlineModel === undefined}
    <div class="line">
      <span class="soft">Start with</span>
      <Choices legend="Start with" compact options={STARTS} bind:value={preferences.startsWith} />
    </div>
  {:else if toolId === 'wand'}
    <Slider
      label="Tolerance"
      min={0}
      max={LARGEST_TOLERANCE}
      step={1}
      shown={String(preferences.wandTolerance)}
      bind:value={preferences.wandTolerance}
    />
  {/if}
  {#if toolId !== 'scissors'}
    <div class="line">
      <span class="soft">Keep as</span>
      <Choices
        legend="Keep as"
        compact
        options={KINDS.filter(({ id }) => editor.keepableKinds.includes(id))}
        bind:value={() => editor.options.keepsAs, (kind) => (preferences.keepsAs = kind)}
      />
    </div>
    <div class="line outcome" role="status" aria-label="Outline">
      {#if progress === 'working'}
        <span class="soft">Working…</span>
      {:else if progress === 'failed'}
        <button class="button" onclick={() => editor.send({ type: 'ask-again' })}>Try again</button>
      {:else if progress === 'ready'}
        <button
          class="button primary"
          title={tooltipOf('tool.finish', 'Keep this outline')}
          onclick={() => editor.send({ type: 'finish' })}
        >
          Keep
        </button>
      {/if}
    </div>
  {/if}
</div>

<style>
  .options {
    display: contents;
  }
  select {
    max-width: 150px;
  }
  /* Its room is kept, so that the bar never wraps and moves the image in the middle of an outline. */
  .outcome {
    width: 80px;
    height: var(--row);
  }
</style>
