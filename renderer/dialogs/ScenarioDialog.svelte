<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import type { ScenarioTest } from '../../shared/model/evaluation.ts';
  import { app } from '../state/app.svelte.ts';
  import { router } from '../state/router.svelte.ts';
  import MetricForm from '../ui/MetricForm.svelte';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import { Submission } from './submission.svelte.ts';

  const { onclose, ...given }: { test: ScenarioTest; onclose(): void } = $props();
  const { test } = untrack(() => given);

  const replaces = test.name || undefined;
  let { name, sliceId, baselineId } = $state(test);
  let metrics = $state.raw(test.metrics);
  const submission = new Submission(() => onclose());

  const finish = (call: () => Promise<unknown>): Promise<void> =>
    submission.run(async () => {
      await call();
      submission.close();
      router.go({ view: 'evaluate', page: 'tests' });
    });

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void finish(() => app.call('scenarios.save', { test: { name, sliceId, baselineId, metrics }, replaces }));
  }
</script>

<Modal title={replaces ? 'Scenario test' : 'New scenario test'} width={900} keepsOpen {onclose}>
  <form id="scenario-form" class="stack" {onsubmit}>
    <div class="line">
      <label class="stack grow">
        <span class="heading">Name</span><input class="field" data-first required bind:value={name} />
      </label>
      <label class="stack grow">
        <span class="heading">Slice</span>
        <select class="field" bind:value={sliceId}>
          <option value={undefined}>All {noun.many}</option>
          {#each app.project?.slices ?? [] as slice (slice.id)}<option value={slice.id}>
              {slice.name}
            </option>{/each}
        </select>
      </label>
      <label class="stack grow">
        <span class="heading">No worse than</span>
        <select class="field" bind:value={baselineId}>
          <option value={undefined}>No baseline run</option>
          {#each app.runs as run (run.id)}<option value={run.id}>{run.name}</option>{/each}
        </select>
      </label>
    </div>
    {#each metrics as spec, index (index)}
      <div class="metric">
        <MetricForm {spec} onchange={(next) => (metrics = metrics.with(index, next))}>
          <label class="line">
            At least
            <input
              class="field threshold"
              type="number"
              min="0"
              max="1"
              step="any"
              required={baselineId === undefined}
              bind:value={
                () => spec.threshold,
                (value) => (metrics = metrics.with(index, { ...spec, threshold: value ?? undefined }))
              }
            />
          </label>
          {#if metrics.length > 1}
            <button
              type="button"
              class="icon-button"
              aria-label="Remove {spec.metric}"
              onclick={() => (metrics = metrics.toSpliced(index, 1))}
            >
              <X size={14} />
            </button>
          {/if}
        </MetricForm>
      </div>
    {/each}
    <button type="button" class="link" onclick={() => (metrics = [...metrics, { metric: 'PolygonRecall' }])}>
      Add a metric
    </button>
  </form>
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}
  {#snippet footer()}
    {#if replaces}<button
        class="button"
        onclick={() => finish(() => app.call('scenarios.delete', { name: replaces }))}
      >
        Delete
      </button>{/if}
    <span class="grow"></span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="scenario-form">Save</button>
  {/snippet}
</Modal>

<style>
  /* Leaves room for a filter's suggestions. */
  form {
    gap: 16px;
    min-height: 300px;
  }
  .metric {
    padding-top: 16px;
    border-top: 1px solid var(--line);
  }
  .threshold {
    width: 72px;
  }
  .link {
    align-self: start;
  }
</style>
