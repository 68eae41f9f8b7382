<script lang="ts">
  import { statNames } from '../../../shared/metrics/detection/evaluation.ts';
  import { ratesOf } from '../../../shared/metrics/detection/verdicts.ts';
  import { PROTOCOLS } from '../../../shared/model/evaluation.ts';
  import type { RunScores } from '../../../shared/model/evaluation.ts';
  import { counted, formatCount, formatScore } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { exploreHref } from '../../state/routes.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import BarTable from '../../ui/charts/BarTable.svelte';
  import { signed } from '../../ui/charts/cells.ts';
  import Curves from '../../ui/charts/Curves.svelte';
  import { noun } from '../../ui/names.ts';
  import { oneTabStop } from '../../ui/one-tab-stop.ts';
  import ClassTable from './ClassTable.svelte';
  import Confusion from './Confusion.svelte';
  import Figure from './Figure.svelte';
  import { casesHref } from './links.ts';
  import type { Asked } from './links.ts';
  import { ERRORS, OUTCOME_TITLES, overlapName } from './wording.ts';

  const { asked, scores }: { asked: Asked; scores: RunScores } = $props();

  let labelId = $state<number>();
  const loaded = new Loaded('evaluation.analysis', () => ({
    ...asked,
    labelId,
    iou: scoring.iou,
    confidence: scoring.confidence,
  }));
  const analysis = $derived(loaded.value);
  const stats = $derived([
    ...statNames(scores.type).map((name, i) => [name, scores.stats[i]] as const),
    ...(scores.voc
      ? ([
          ['VOC, all points', scores.voc.allPoints],
          ['VOC, 11 points', scores.voc.elevenPoints],
        ] as const)
      : []),
  ]);
  const imagesHref = $derived(casesHref({ by: 'image' }, asked.query));
  const overlap = $derived(
    scores.type === 'tags' ? '' : `${overlapName(scores.type)} ${scoring.iou.toFixed(2)}`,
  );
  const at = $derived(overlap && ` at ${overlap}`);
  const isPartial = $derived(scores.subsets.length < (app.project?.subsets.length ?? 0));

  const linesOf = (values: 'precisions' | 'f1s') => [
    { name: 'All classes', color: 'var(--chart)', values: analysis?.curves.overall[values] ?? [] },
    ...(analysis?.curves.chosen && labelId !== undefined
      ? [{ ...app.label(labelId), values: analysis.curves.chosen[values] }]
      : []),
  ];
</script>

<div class="stack cards">
  <header>
    <h2 class="page-title clip">{app.run?.name}</h2>
    <p class="soft">
      Scored on <a class="link" href={exploreHref({ query: scores.query })}>
        {counted(scores.images, noun.one)}
      </a>{isPartial ? ` in ${scores.subsets.join(', ')}, where it has predictions` : ''}.
      {#if scores.types.length === 0}<span class="danger">
          The labels and the run have no kind of annotation in common.
        </span>{/if}
    </p>
  </header>
  <div class="pair">
    <Card title={PROTOCOLS[scores.type]}>
      <div class="line">
        {#each stats.slice(0, 3) as [name, value] (name)}<Figure
            {name}
            value={formatScore(value)}
            href={imagesHref}
          />{/each}
      </div>
      <dl {@attach oneTabStop}>
        {#each stats.slice(3) as [name, value] (name)}
          <div class="line">
            <dt class="soft grow clip">{name}</dt>
            <dd>
              <a
                href={name.includes(' ') && !name.startsWith('VOC')
                  ? casesHref({ by: 'image' }, asked.query, `has(size = ${name.split(' ')[1]})`)
                  : imagesHref}
              >
                {formatScore(value, 3)}
              </a>
            </dd>
          </div>
        {/each}
      </dl>
    </Card>
    <Card title="At confidence {Number(scoring.confidence.toFixed(3))}{overlap && ` and ${overlap}`}">
      {#if analysis}
        {@const { precision, recall, f1 } = ratesOf(analysis.total)}
        <div class="line">
          <Figure
            name="Precision"
            value={formatScore(precision)}
            href={casesHref({ by: 'outcome', outcome: 'falseAlarms' }, asked.query)}
          />
          <Figure
            name="Recall"
            value={formatScore(recall)}
            href={casesHref({ by: 'outcome', outcome: 'misses' }, asked.query)}
          />
          <Figure name="F1" value={formatScore(f1)} href={imagesHref} />
        </div>
        <div class="line counts">
          {#each ['hits', 'falseAlarms', 'misses'] as const as outcome (outcome)}
            <Figure
              name={OUTCOME_TITLES[outcome]}
              value={formatCount(analysis.total[outcome])}
              href={casesHref({ by: 'outcome', outcome }, asked.query)}
            />
          {/each}
        </div>
      {/if}
    </Card>
  </div>
  {#if loaded.problem}<p class="danger copyable" role="alert">{loaded.problem}</p>{/if}
  {#if analysis}
    {@const best = (analysis.curves.chosen ?? analysis.curves.overall).best}
    {@const most = Math.max(1e-9, ...analysis.errors.map(({ gain }) => gain))}
    {@const mostErrors = Math.max(1, ...analysis.errors.map(({ count }) => count))}
    <div class="pair">
      <Card title="Precision and recall{at}">
        {#snippet actions()}
          <select class="field" aria-label="Class to plot" bind:value={labelId}>
            <option value={undefined}>All classes</option>
            {#each scores.classes.filter(({ ap }) => ap !== null) as each (each.labelId)}<option
                value={each.labelId}
              >
                {app.label(each.labelId).name}
              </option>{/each}
          </select>
        {/snippet}
        <Curves x="Recall" y="Precision" lines={linesOf('precisions')} />
      </Card>
      <Card title="F1 against confidence">
        {#snippet actions()}
          {#if best}
            <button
              class="button quiet"
              title="Move the confidence slider there"
              onclick={() => (scoring.confidence = best.confidence)}
            >
              Best: {formatScore(best.f1, 3)} at {best.confidence.toFixed(3)}
            </button>
          {/if}
        {/snippet}
        <Curves
          x="Confidence"
          y="F1"
          lines={linesOf('f1s')}
          marker={scoring.confidence}
          onpick={(value) => (scoring.confidence = value)}
        />
      </Card>
    </div>
    <Card title="Kinds of error{at}, by TIDE">
      <BarTable
        headings={[
          'Errors at any confidence',
          `What fixing them would add to an AP of ${formatScore(analysis.ap)}`,
        ]}
        rows={analysis.errors.map(({ type, count, gain }) => {
          const link = {
            title: ERRORS[type].hint,
            href: count > 0 ? casesHref({ by: 'error', error: type }, asked.query) : undefined,
          };
          return {
            name: ERRORS[type].title,
            bars: [
              { ...link, length: count / mostErrors, text: formatCount(count) },
              { ...link, length: gain / most, text: signed(gain) },
            ],
          };
        })}
      />
    </Card>
    <ClassTable {scores} {analysis} query={asked.query} />
    <Confusion cells={analysis.confusion} query={asked.query} />
  {/if}
</div>

<style>
  .cards {
    gap: 16px;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
    gap: 16px;
  }
  dl,
  .counts {
    margin-top: 6px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }
  dl {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0 8px;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  dl div {
    gap: 4px;
    padding: 0 8px;
  }
  dd a:hover {
    text-decoration: underline;
  }
  select {
    max-width: 160px;
  }
</style>
