<script lang="ts">
  import { untrack } from 'svelte';
  import { desktop } from '../bridge/transport.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { importDataset } from '../state/project-actions.ts';
  import Choices from '../ui/Choices.svelte';
  import Modal from '../ui/Modal.svelte';

  const { as, onclose }: { as?: 'predictions'; onclose(): void } = $props();

  const KINDS = [
    {
      id: 'truth',
      title: 'Labels',
      hint: 'New images are added. Annotations are added to the images that are already here.',
    },
    {
      id: 'prelabels',
      title: 'Pre-labels',
      hint: 'Offered on images that nobody has labelled. They count only once you accept them.',
    },
    { id: 'predictions', title: 'Predictions', hint: 'Kept as a model run, in a layer of its own.' },
  ] as const;

  let path = $state('');
  let kind = $state<(typeof KINDS)[number]['id']>(untrack(() => as) ?? 'truth');

  async function browse(what: 'folder' | 'file'): Promise<void> {
    path = (await dialogs.choosePath({ title: 'Choose what to import', kind: what, verb: 'Choose' })) ?? path;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void importDataset({ path, as: kind });
    onclose();
  }
</script>

<Modal title="Import" {onclose}>
  <form id="import-form" class="stack" {onsubmit}>
    <label class="heading" for="import-path">Folder, zip or annotation file</label>
    <div class="line">
      <input id="import-path" class="field grow" data-first spellcheck="false" bind:value={path} />
      <button type="button" class="button" onclick={() => browse('folder')}>
        {desktop ? 'Folder…' : 'Browse…'}
      </button>
      {#if desktop}<button type="button" class="button" onclick={() => browse('file')}>File…</button>{/if}
    </div>
  </form>
  <div class="stack">
    <Choices legend="Import as" options={KINDS} bind:value={kind} />
    <p class="soft">{KINDS.find(({ id }) => id === kind)?.hint}</p>
  </div>
  {#snippet footer()}
    <span class="grow">
      <button class="link" onclick={() => (dialogs.current = { name: 'metadata' })}>
        Import metadata from a table…
      </button>
    </span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="import-form" disabled={path.trim() === ''}>Import</button>
  {/snippet}
</Modal>
