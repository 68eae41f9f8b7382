<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Plus from '@lucide/svelte/icons/plus';
  import User from '@lucide/svelte/icons/user-round';
  import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
  import type { ProjectSummary } from '../../shared/model/records.ts';
  import { formatCount } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { allSaved } from '../state/project-actions.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import NameInput from '../ui/NameInput.svelte';
  import Popover from '../ui/Popover.svelte';

  const { project }: { project: ProjectSummary } = $props();

  const layers = $derived(project.layers.filter(({ kind }) => kind === 'truth' || kind === 'annotator'));
  const current = $derived(layers.find(({ id }) => id === project.layerId));
  const isShared = $derived(project.layerId === TRUTH_LAYER_ID);
  let isAdding = $state(false);

  async function workIn(id: number | undefined, close: () => void): Promise<void> {
    close();
    if (id !== undefined && (await allSaved())) await app.workIn(id);
  }

  async function add(name: string | undefined, close: () => void): Promise<void> {
    isAdding = false;
    if (name !== undefined) await workIn(await attempt(app.call('layers.addAnnotator', { name })), close);
  }
</script>

<Popover label="Who is working" area="bottom span-left">
  {#snippet button(attributes)}
    <button
      class="button"
      class:own={!isShared}
      title="Who is working, and in which layer"
      aria-label="Working layer: {current?.name}"
      {...attributes}
    >
      <User size={14} /><span class="clip">{current?.name}</span>
    </button>
  {/snippet}
  {#snippet children(close)}
    <div class="stack">
      <span class="heading">Work in the layer</span>
      <ul>
        {#each layers as { id, name, annotations } (id)}
          <li>
            <button class="row" aria-pressed={id === project.layerId} onclick={() => workIn(id, close)}>
              <Check size={14} color={id === project.layerId ? 'var(--accent-text)' : 'transparent'} />
              <span class="grow clip">{name}</span><span class="number">{formatCount(annotations)}</span>
            </button>
          </li>
        {/each}
        <li>
          {#if isAdding}
            <div class="row"><NameInput label="Annotator’s name" ondone={(name) => add(name, close)} /></div>
          {:else}
            <button class="row soft" onclick={() => (isAdding = true)}>
              <Plus size={14} /> New annotator layer
            </button>
          {/if}
        </li>
      </ul>
      <label class="stack">
        <span class="heading">Sign my work as</span>
        <input
          class="field"
          placeholder={app.workspace?.user}
          maxlength="200"
          bind:value={preferences.author}
        />
      </label>
    </div>
  {/snippet}
</Popover>

<style>
  .button {
    max-width: 160px;
    border-color: transparent;
    color: var(--text-soft);
  }
  .own {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
  div.stack {
    width: 230px;
  }
  ul {
    margin: -4px -6px 0;
  }
</style>
