<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Plus from '@lucide/svelte/icons/plus';
  import type { ScenarioTest } from '../../../shared/model/evaluation.ts';
  import { counted, formatScore } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import { oneTabStop } from '../../ui/one-tab-stop.ts';
  import { casesHref } from './links.ts';

  const loaded = new Loaded('scenarios.run', () => ({ runIds: app.runs.map(({ id }) => id) }));
  const layerName = (id: number): string =>
    app.project?.layers.find((layer) => layer.id === id)?.name ?? 'a deleted run';

  const add = (): void =>
    void (dialogs.current = { name: 'scenario', test: { name: '', metrics: [{ metric: 'CocoAP' }] } });

  function describe({ sliceId, baselineId, metrics }: ScenarioTest): string {
    const images =
      sliceId === undefined
        ? `All ${noun.many}`
        : (app.project?.slices.find(({ id }) => id === sliceId)?.name ?? 'A deleted slice');
    const filters = metrics
      .flatMap(({ args }) => [args?.annotation_filters, args?.prediction_filters])
      .flatMap((each) => (each ? (typeof each === 'string' ? each : 'filtered') : []));
    return [
      images,
      ...new Set(filters),
      ...(baselineId === undefined ? [] : [`against ${layerName(baselineId)}`]),
    ].join(' · ');
  }
</script>

{#if loaded.problem}
  <Empty icon={FlaskConical} title="The tests were not run" text={loaded.problem}>
    <button class="button" onclick={() => loaded.retry()}>Try again</button>
  </Empty>
{:else if loaded.value?.length === 0}
  <Empty
    isInPage
    icon={FlaskConical}
    title="No scenario tests yet"
    text="A test holds every run to a threshold, or to a baseline run, on a slice that matters to you. “plumbline test” runs them in CI."
  >
    <button class="button primary" onclick={add}>New test…</button>
  </Empty>
{:else if loaded.value}
  <div class="stack cards">
    <header class="line">
      <h2 class="page-title grow">Scenario tests</h2>
      <button class="button" onclick={add}><Plus size={14} /> New test…</button>
    </header>
    <div class="framed">
      <table {@attach oneTabStop}>
        <thead>
          <tr>
            <th scope="col" class="heading">Test</th>
            {#each loaded.input?.runIds ?? [] as id, index (id)}
              <th scope="col">
                <span class="clip">{layerName(id)}</span>
                <span class="soft">
                  passes {loaded.value.filter(({ outcomes }) => outcomes[index]?.passed).length} of {loaded
                    .value.length}
                </span>
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each loaded.value as { test, outcomes } (test.name)}
            <tr>
              <th scope="row">
                <button
                  class="link clip"
                  title="Edit the test"
                  onclick={() => (dialogs.current = { name: 'scenario', test })}
                >
                  {test.name}
                </button>
                <span class="soft clip">{describe(test)}</span>
              </th>
              {#each outcomes as { runId, results, problem, query, images, unscored } (runId)}
                <td>
                  {#if unscored > 0}<p class="partial">
                      Only on {images} of {counted(images + unscored, noun.one)}
                    </p>{/if}
                  {#if problem}<p class="danger copyable">{problem}</p>{/if}
                  {#each results as { metric, value, threshold, baseline, passed, protocol }, index (index)}
                    {@const Icon = passed ? CircleCheck : CircleX}
                    <a
                      class="row"
                      title="{protocol}, on {counted(images, noun.one)}"
                      href={casesHref({ by: 'image' }, query)}
                      onclick={() => app.chooseRun(runId)}
                    >
                      <Icon
                        size={14}
                        role="img"
                        aria-label={passed ? 'Passed' : 'Failed'}
                        color="var(--{passed ? 'good' : 'danger'})"
                      />
                      <span class="clip">{metric}</span>
                      <strong>{formatScore(value)}</strong>
                      <span class="number">
                        {passed ? '≥' : '<'}
                        {formatScore(Math.max(threshold ?? 0, baseline ?? 0))}
                      </span>
                    </a>
                  {/each}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </div>
{/if}

<style>
  .cards {
    gap: 12px;
  }
  .framed {
    overflow: auto;
  }
  table {
    width: 100%;
  }
  th {
    padding: 10px 16px;
    font-weight: 600;
  }
  th > * {
    display: block;
    max-width: 260px;
  }
  th .soft {
    font-size: 12px;
    font-weight: 400;
  }
  td {
    padding: 6px 8px;
  }
  tbody :is(th, td) {
    border-top: 1px solid var(--line);
  }
  .row {
    white-space: nowrap;
  }
  .partial {
    color: var(--accent-text);
    font-size: 12px;
  }
  strong {
    font-weight: 600;
  }
  p {
    padding: 0 8px;
  }
</style>
