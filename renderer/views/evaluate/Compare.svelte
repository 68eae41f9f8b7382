<script lang="ts">
  import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
  import { PROTOCOLS } from '../../../shared/model/evaluation.ts';
  import { formatQuery, test } from '../../../shared/query/syntax.ts';
  import { counted, formatCount, formatScore } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import { changeCell, scoreCell, signed } from '../../ui/charts/cells.ts';
  import ScoreTable from '../../ui/charts/ScoreTable.svelte';
  import Empty from '../../ui/Empty.svelte';
  import { noun, shortName } from '../../ui/names.ts';
  import RunSelect from '../../ui/RunSelect.svelte';
  import Breakdown from './Breakdown.svelte';
  import CasePicture from './CasePicture.svelte';
  import Figure from './Figure.svelte';
  import Legend from './Legend.svelte';
  import { casesHref } from './links.ts';
  import type { Asked } from './links.ts';

  const { asked }: { asked: Asked } = $props();

  const others = $derived(app.runs.filter(({ id }) => id !== asked.runId));
  const baseline = $derived(
    others.find(({ id }) => id === scoring.baselineId) ??
      others.findLast(({ id }) => id < asked.runId) ??
      others[0],
  );
  const both = $derived(baseline && { ...asked, baselineId: baseline.id });
  const loaded = new Loaded(
    'evaluation.compare',
    () => both && { ...both, iou: scoring.iou, confidence: scoring.confidence },
  );
  const hasCompared = $derived(loaded.value !== undefined);
  const interval = new Loaded('evaluation.interval', () => (hasCompared ? both : undefined));

  const verdict = $derived.by(() => {
    const { value, isLoading, problem } = interval;
    if (isLoading || value === undefined)
      return problem ?? `Resampling the ${noun.many}, to see whether the difference is real…`;
    if (!value) return `There are too few ${noun.many} to say whether the difference is real.`;
    const range = `In 95% of ${formatCount(value.resamples)} paired resamples of the ${noun.many}, it lies between ${signed(value.low)} and ${signed(value.high)}.`;
    return `${value.isReal ? 'The difference is real.' : 'The difference could be chance.'} ${range}`;
  });
</script>

{#if !baseline}
  <Empty
    isInPage
    icon={GitCompare}
    title="One run so far"
    text="Import another model’s predictions to see what got better and what got worse."
  >
    <button class="button" onclick={() => (dialogs.current = { name: 'import', as: 'predictions' })}>
      Import predictions…
    </button>
  </Empty>
{:else}
  <div class="stack cards">
    <header class="line">
      <h2 class="page-title clip">{app.run?.name}</h2>
      <RunSelect
        label="Baseline"
        lead="against"
        runs={others}
        chosenId={baseline.id}
        onchoose={(id) => (scoring.baselineId = id)}
      />
    </header>
    {#if loaded.problem}<p class="danger copyable" role="alert">{loaded.problem}</p>
    {:else if loaded.value?.images === 0}<p class="soft">
        The two runs have predictions for no subset in common.
      </p>
    {:else if loaded.value}
      {@const { ap, baselineAp, images, better, worse, worst, classes } = loaded.value}
      {@const walk = formatQuery(test({ name: 'key' }, 'in', ...worst.map(({ now }) => now.item.key)))}
      {@const changed = (change: 'better' | 'worse') =>
        casesHref({ by: 'image', against: { baselineId: baseline.id, change } }, asked.query)}
      <Card title="{PROTOCOLS[asked.type ?? 'bbox']}, on {counted(images, noun.one)}">
        <div class="line">
          <Figure name="AP" value={formatScore(ap)} href={casesHref({ by: 'image' }, asked.query)} />
          <Figure name="Baseline’s AP" value={formatScore(baselineAp)} />
          <Figure
            name="Difference"
            value={signed(ap - baselineAp)}
            tone={interval.value?.isReal && !interval.isLoading
              ? ap > baselineAp
                ? 'good'
                : 'danger'
              : undefined}
          />
          <Figure name="Fewer mistakes on" value={counted(better, noun.one)} href={changed('better')} />
          <Figure name="More mistakes on" value={counted(worse, noun.one)} href={changed('worse')} />
        </div>
        <p class="verdict" role="status">{verdict}</p>
      </Card>
      <div class="pair">
        <Card title="By class" tall>
          <ScoreTable
            headings={['Class', 'AP', 'Baseline', 'Change']}
            first={8}
            rows={classes
              .toSorted((a, b) => a.ap - a.baselineAp - b.ap + b.baselineAp)
              .map((each) => {
                const href = casesHref({ by: 'image', labelId: each.labelId }, asked.query);
                return {
                  ...app.label(each.labelId),
                  href,
                  cells: [
                    scoreCell(each.ap, href, true),
                    scoreCell(each.baselineAp),
                    changeCell(each.ap, each.baselineAp, href),
                  ],
                };
              })}
          />
        </Card>
        <Breakdown {asked} baselineId={baseline.id} />
      </div>
      {#if worst.length > 0}
        <Card title="{noun.Many} with more false alarms and misses than before" tall>
          {#snippet actions()}<Legend />{/snippet}
          <div class="worst">
            {#each worst as { now, before } (now.id)}
              {#each [[before, baseline.id, 'Baseline'], [now, asked.runId, shortName(now.item.key)]] as const as [shown, runId, title] (runId)}
                <figure>
                  <div><CasePicture {shown} {runId} query={walk} /></div>
                  <figcaption class="line soft">
                    <span class="grow clip">{title}</span>{counted(shown.mistakes ?? 0, 'mistake')}
                  </figcaption>
                </figure>
              {/each}
            {/each}
          </div>
          {#if worse > worst.length}<a class="link more" href={changed('worse')}>
              Show all {formatCount(worse)}
            </a>{/if}
        </Card>
      {/if}
    {/if}
  </div>
{/if}

<style>
  .cards {
    gap: 16px;
  }
  .verdict,
  .more {
    padding: 6px 8px 4px;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr));
    gap: 16px;
  }
  .worst {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 8px 4px;
    padding: 8px;
  }
  figure {
    margin: 0;
  }
  figure:nth-child(4n + 2) {
    margin-right: 12px;
  }
  figure:nth-child(4n + 3) {
    margin-left: 12px;
  }
  figure div {
    height: 170px;
  }
  figcaption {
    padding: 4px 6px 0 2px;
    font-size: 12px;
    white-space: nowrap;
  }
</style>
