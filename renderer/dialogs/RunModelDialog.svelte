<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { ItemFilter } from '../../shared/model/filter.ts';
  import { describeRun, layerFor } from '../../shared/model/models.ts';
  import { counted } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { Loaded } from '../state/loaded.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import Choices from '../ui/Choices.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import QueryBar from '../ui/QueryBar.svelte';
  import { describeFilter } from '../ui/filter-names.ts';
  import ModelChoice from './ModelChoice.svelte';
  import { Submission } from './submission.svelte.ts';

  const { onclose, ...props }: { filter: ItemFilter; model?: string; onclose(): void } = $props();
  const given = untrack(() => ({ ...props }));

  const KINDS = [
    {
      id: 'prelabels',
      title: 'Pre-labels',
      hint: 'They are offered, dashed, on the images that nobody has labelled.',
    },
    {
      id: 'predictions',
      title: 'A run to evaluate',
      hint: 'They are scored against the truth under Evaluate.',
    },
  ] as const;

  let model = $state(given.model);
  let as = $state<'prelabels' | 'predictions'>('prelabels');
  let query = $state(given.filter.query ?? '');
  let name = $state('');
  let tile = $state<number | null>(null);
  const submission = new Submission(() => onclose());

  const filter = $derived({ ...given.filter, query: query || undefined });
  const page = new Loaded('items.page', () => ({ filter, offset: 0, limit: 1 }));
  const unlabelled = new Loaded('items.page', () =>
    filter.flag ? undefined : { filter: { ...filter, flag: 'unlabelled' as const }, offset: 0, limit: 1 },
  );
  const total = $derived(page.problem ? undefined : page.value?.total);
  const isLabelled = $derived(
    total === 1
      ? Boolean(page.value?.tiles[0]?.annotationCount)
      : Boolean(total) && unlabelled.value?.total === 0,
  );
  const within = describeFilter({ ...given.filter, query: undefined });
  const usualLayer = $derived(layerFor(model ?? '', as));
  const job = $derived(app.jobs.find(({ kind }) => kind === 'model'));

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const layer = name.trim() || usualLayer;
    void submission.run(async () => {
      const totals = await app.call('models.run', {
        model: model ?? '',
        layer,
        as,
        filter,
        tile: tile ?? undefined,
      });
      toasts.show(
        totals.failures.length > 0 ? 'error' : 'good',
        [describeRun(totals, layer), totals.failures[0]].join(' '),
      );
      submission.close();
    });
  }
</script>

<Modal title="Run a model" keepsOpen {onclose}>
  <ModelChoice bind:value={model} onleave={onclose} />
  {#if model !== undefined}
    {#if !given.filter.items && !given.filter.objects}
      <div class="stack">
        <span class="heading clip">{within ? `On, within ${within}` : 'On'}</span>
        <div class="line">
          <QueryBar
            label="Images to run it on"
            placeholder="All images, or a query such as slice = night"
            value={query}
            onchange={(text) => (query = text)}
          />
        </div>
      </div>
    {/if}
    <div class="stack">
      <Choices legend="Make" options={KINDS} bind:value={as} />
      {#if isLabelled && as === 'prelabels'}<p class="danger">
          {total === 1 ? 'This image is' : 'These images are all'} labelled, so no pre-label would be offered. Make
          a run to evaluate, and tick Predictions in the editor to see it.
        </p>{:else}<p class="soft">{KINDS.find(({ id }) => id === as)?.hint}</p>{/if}
    </div>
    <form id="run-form" {onsubmit}>
      <label class="stack">
        <span class="heading">Layer</span>
        <input class="field" placeholder={usualLayer} bind:value={name} />
        <span class="soft">Images that it has already are passed over, so a run can be resumed.</span>
      </label>
      <label class="stack">
        <span class="heading">Tile size, in pixels</span>
        <input class="field" type="number" min="32" placeholder="No tiles" bind:value={tile} />
        <span class="soft">Finds small objects, by also running on overlapping squares.</span>
      </label>
    </form>
  {/if}
  {#if job}<JobProgress {job} />{:else if submission.problem}<p class="danger copyable" role="alert">
      {submission.problem}
    </p>{/if}
  {#snippet footer()}
    <span class="grow soft">{total === undefined ? '' : counted(total, noun.one)}</span>
    <button class="button" onclick={onclose}>{submission.isBusy ? 'Hide' : 'Cancel'}</button>
    <button
      class="button primary"
      form="run-form"
      {@attach (button) => void (model !== undefined && tick().then(() => button.focus()))}
      disabled={model === undefined || submission.isBusy || job !== undefined}
    >
      Run
    </button>
  {/snippet}
</Modal>

<style>
  form {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 16px;
  }
  form .soft {
    font-size: 12px;
  }
</style>
