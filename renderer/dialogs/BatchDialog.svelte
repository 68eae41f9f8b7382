<script lang="ts">
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../shared/model/filter.ts';
  import { SAMPLINGS } from '../../shared/model/workflow.ts';
  import type { BatchRecord, BatchSettings } from '../../shared/model/workflow.ts';
  import { counted, firstFree } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { Loaded } from '../state/loaded.svelte.ts';
  import { router } from '../state/router.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import Choices from '../ui/Choices.svelte';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import { SAMPLING_TITLES } from '../ui/titles.ts';
  import { describeFilter } from '../ui/filter-names.ts';
  import { Submission } from './submission.svelte.ts';

  const { onclose, ...given }: { filter: ItemFilter; batch?: BatchRecord; onclose(): void } = $props();
  const { filter, batch } = untrack(() => given);

  const scope = (filter.items ?? filter.objects) ? 'Selection' : describeFilter(filter).slice(0, 80);
  const name = firstFree(
    scope || `All ${noun.many}`,
    (each) => Boolean(app.project?.batches.some((other) => other.name === each)),
    ' ',
  );
  const settings = $state<BatchSettings>({ name, priority: 3, sampling: 'sequential', ...batch });
  const scored = $derived(
    app.project?.layers.filter(({ kind }) => kind === 'predictions' || kind === 'prelabels') ?? [],
  );
  const samplings = $derived(
    SAMPLINGS.filter((id) => scored.length > 0 || !id.startsWith('prediction')).map((id) => ({
      id,
      title: SAMPLING_TITLES[id],
    })),
  );
  const page = new Loaded('items.page', () => ({ filter, offset: 0, limit: 0 }));
  const submission = new Submission(() => onclose());

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void submission.run(async () => {
      await (batch
        ? app.call('batches.update', { ...settings, id: batch.id })
        : app.call('batches.create', { ...settings, filter }));
      const start = {
        title: 'Start labelling',
        run: () => router.go({ view: 'label', filter: { flag: 'queued' } }),
      };
      if (!batch) toasts.show('good', `“${settings.name}” is in the queue.`, start);
      submission.close();
    });
  }
</script>

<Modal title={batch ? 'Change batch' : 'Add to the queue'} {onclose}>
  <form id="batch-form" {onsubmit}>
    <label class="stack">
      <span class="heading">Batch name</span><input
        class="field"
        data-first
        required
        bind:value={settings.name}
      />
    </label>
  </form>
  <Choices
    legend="Priority"
    options={['1 (first)', '2', '3', '4', '5 (last)'].map((title, index) => ({
      id: String(index + 1),
      title,
    }))}
    bind:value={() => String(settings.priority), (id) => (settings.priority = Number(id))}
  />
  <Choices legend="Order" options={samplings} bind:value={settings.sampling} />
  {#if settings.sampling.startsWith('prediction')}
    <label class="stack">
      <span class="heading">By each {noun.one}’s mean score in</span>
      <select class="field" bind:value={settings.scoreLayerId}>
        <option value={undefined}>All model runs and pre-labels</option>
        {#each scored as layer (layer.id)}<option value={layer.id}>{layer.name}</option>{/each}
      </select>
    </label>
  {/if}
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}
  {#snippet footer()}
    <span class="grow soft">
      {#if page.value}{counted(page.value.total, noun.one)}{batch ? '' : '. They leave other batches.'}{/if}
    </span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="batch-form">{batch ? 'Save' : 'Add batch'}</button>
  {/snippet}
</Modal>
