<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { SEGMENT_ANYTHING } from '../../../shared/model/models.ts';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import AddModel from './AddModel.svelte';
  import Working from './Working.svelte';

  const models = new Loaded('models.list', () => ({}));
</script>

{#if models.value?.length}
  <Card title="Models" tall>
    {#each models.value as { name, file, about, launcher, isEmbedder } (name)}
      <div class="row">
        <span class="clip" title={file}>{name}</span>
        <span class="grow clip soft">{about}</span>
        <button
          class="icon-button on-hover"
          aria-label="Remove {name}"
          onclick={() => attempt(app.call('models.remove', { name }))}
        >
          <X size={13} />
        </button>
        {#if launcher === SEGMENT_ANYTHING}<span class="soft">{withKeys('{tool.smart} in the editor')}</span>
        {:else if isEmbedder}<span class="soft">{withKeys('{model.similar} finds similar')}</span>
        {:else}<button
            class="link"
            onclick={() => (dialogs.current = { name: 'run-model', filter: {}, model: name })}
          >
            Run…
          </button>{/if}
      </div>
    {/each}
  </Card>
  {#if !dialogs.isOpen}<Working kinds={['model']} />{/if}
{/if}
<AddModel />

<style>
  .row {
    gap: 12px;
    white-space: nowrap;
  }
</style>
