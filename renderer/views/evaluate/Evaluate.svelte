<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import type { CasePick } from '../../../shared/model/evaluation.ts';
  import { problemIn } from '../../../shared/query/parse.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { router } from '../../state/router.svelte.ts';
  import { hrefOf } from '../../state/routes.ts';
  import type { EvaluatePage } from '../../state/routes.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Choices from '../../ui/Choices.svelte';
  import Empty from '../../ui/Empty.svelte';
  import JobProgress from '../../ui/JobProgress.svelte';
  import { noun } from '../../ui/names.ts';
  import Page from '../../ui/Page.svelte';
  import QueryBar from '../../ui/QueryBar.svelte';
  import Slider from '../../ui/Slider.svelte';
  import { IOU_TYPE_TITLES } from '../../ui/titles.ts';
  import Breakdown from './Breakdown.svelte';
  import Cases from './Cases.svelte';
  import Compare from './Compare.svelte';
  import Metrics from './Metrics.svelte';
  import RunList from './RunList.svelte';
  import Scenarios from './Scenarios.svelte';
  import Scores from './Scores.svelte';
  import { overlapName } from './wording.ts';

  const { route }: { route: { page?: EvaluatePage; query?: string; pick?: CasePick } } = $props();

  const page = $derived(route.page);
  const query = $derived(route.query && !problemIn(route.query) ? route.query : undefined);
  const runId = $derived(app.run?.id);
  const scores = new Loaded('evaluation.scores', () =>
    runId === undefined ? undefined : { runId, query, type: scoring.type },
  );
  const own = $derived(scores.input?.runId === runId ? scores.value : undefined);
  const job = $derived(app.jobs.find(({ kind }) => kind === 'evaluation'));
  const hasSliders = $derived(page !== 'metrics' && page !== 'tests');

  $effect(() => {
    if (own && scoring.type && !own.types.includes(scoring.type)) scoring.type = undefined;
  });
</script>

<main>
  {#if runId === undefined}
    <div class="grow">
      <Empty
        icon={Gauge}
        title="No model run yet"
        text="Import a model’s predictions to see where it fails: a COCO result list, YOLO text with confidences, Nucleus payloads, or any dataset with scores."
      >
        <button
          class="button primary"
          onclick={() => (dialogs.current = { name: 'import', as: 'predictions' })}
        >
          Import predictions…
        </button>
      </Empty>
    </div>
  {:else}
    {@const asked = { runId, query, type: own?.type }}
    <RunList {page} {query} />
    <div class="work grow">
      {#if page !== 'tests'}
        <div class="bar line">
          <QueryBar
            label="{noun.Many} to score"
            placeholder="All {noun.many}, or a query such as subset = val"
            value={route.query ?? ''}
            onchange={(text) => router.replace({ ...route, view: 'evaluate', query: text })}
          />
          {#if hasSliders}
            {#if own && own.types.length > 1}
              <Choices
                compact
                legend="Compare"
                options={own.types.map((id) => ({ id, title: IOU_TYPE_TITLES[id] }))}
                bind:value={() => scoring.type ?? own.type, (type) => (scoring.type = type)}
              />
            {/if}
            <Slider
              label="Confidence"
              min={0}
              max={1}
              step={0.001}
              shown="≥ {scoring.confidence.toFixed(3)}"
              bind:value={scoring.confidence}
            />
            {#if own?.type !== 'tags'}
              <Slider
                label={overlapName(own?.type)}
                min={0.1}
                max={0.95}
                step={0.05}
                shown="≥ {scoring.iou.toFixed(2)}"
                bind:value={scoring.iou}
              />
            {/if}
          {/if}
        </div>
      {/if}
      {#if scores.problem}
        <Empty icon={Gauge} title="The run was not scored" text={scores.problem}>
          <button class="button" onclick={() => scores.retry()}>Try again</button>
        </Empty>
      {:else if own?.images === 0 && page !== 'tests'}
        <Empty
          icon={Gauge}
          title="No {noun.many} to score"
          text="None passes the query in the subsets that the run has predictions for: {own.subsets.join(
            ', ',
          )}."
        />
      {:else if own && page === 'cases'}
        <Cases {asked} pick={route.pick ?? { by: 'image' }} />
      {:else if own}
        {#key page}
          <Page address={hrefOf({ view: 'evaluate', page })}>
            {#if page === 'slices'}
              <h2 class="page-title clip">{app.run?.name}</h2>
              <Breakdown {asked} />
            {:else if page === 'compare'}<Compare {asked} />
            {:else if page === 'metrics'}<Metrics {asked} />
            {:else if page === 'tests'}<Scenarios />
            {:else}<Scores {asked} scores={own} />{/if}
          </Page>
        {/key}
      {/if}
      {#if job}<div class="job"><JobProgress {job} /></div>{/if}
    </div>
  {/if}
</main>

<style>
  main,
  .work {
    display: flex;
  }
  .work {
    position: relative;
    flex-direction: column;
  }
  .bar {
    flex: none;
    gap: 16px;
    padding: 8px 12px;
    border-bottom: 1px solid var(--line);
    white-space: nowrap;
  }
  .job {
    position: absolute;
    inset: auto 0 20px;
    width: 420px;
    margin: auto;
    padding: 12px 16px;
    border-radius: 10px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
  }
</style>
