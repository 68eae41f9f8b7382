<script lang="ts">
  import { counted } from '../../../shared/text.ts';
  import { tooltipOf } from '../../commands/keymap.svelte.ts';
  import { isEnabled, runCommand } from '../../commands/registry.svelte.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Slider from '../../ui/Slider.svelte';

  const { editor }: { editor: Editor } = $props();

  const { prelabels, undecided } = $derived(editor.document);
  const chosen = $derived(editor.chosen.filter(({ isPrelabel }) => isPrelabel).length);
</script>

<div class="line" role="group" aria-label="Pre-labels">
  <span class="link">
    {prelabels.length < undecided.length ? `${prelabels.length} of ` : ''}{counted(
      undecided.length,
      'pre-label',
    )}
  </span>
  {#if undecided.some(({ score }) => score !== undefined)}
    <Slider
      label="Confidence"
      min={0}
      max={1}
      step={0.01}
      shown="≥ {preferences.leastConfidence.toFixed(2)}"
      bind:value={preferences.leastConfidence}
    />
  {/if}
  {#each [['prelabels.reject', 'Reject'], ['prelabels.accept', 'Accept']] as const as [id, verb] (id)}
    <button class="button" title={tooltipOf(id)} disabled={!isEnabled(id)} onclick={() => runCommand(id)}>
      {verb}
      {chosen || 'all'}
    </button>
  {/each}
</div>

<style>
  .link {
    margin-right: 6px;
    font-weight: 600;
    text-decoration: none;
  }
</style>
