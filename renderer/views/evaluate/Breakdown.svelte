<script lang="ts">
  import { FIELDS, titleOf } from '../../../shared/query/fields.ts';
  import { formatField } from '../../../shared/query/syntax.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import { changeCell, countCell, scoreCell } from '../../ui/charts/cells.ts';
  import ScoreTable from '../../ui/charts/ScoreTable.svelte';
  import { noun } from '../../ui/names.ts';
  import { casesHref } from './links.ts';
  import type { Asked } from './links.ts';

  const { asked, baselineId }: { asked: Asked; baselineId?: number } = $props();

  const keyed = new Loaded('explore.fields', () => ({}));
  const fields = $derived([
    ...(app.project?.slices.length ? [{ name: 'slice' } as const] : []),
    ...(keyed.value ?? []).flatMap(({ field }) =>
      FIELDS[field.name].of === 'item' && field.name !== 'metric' ? field : [],
    ),
    ...(['subset', 'objects', 'labels', 'tag', 'status', 'width', 'height'] as const).map((name) => ({
      name,
    })),
  ]);
  const names = $derived(fields.map(formatField));
  const field = $derived(
    keyed.value &&
      (names.find((each) => each === scoring.breakdown) ??
        names.find((each) => each !== 'subset' || (app.project?.subsets.length ?? 0) > 1)),
  );
  const loaded = new Loaded('evaluation.breakdown', () =>
    field ? { ...asked, field, baselineId, iou: scoring.iou, confidence: scoring.confidence } : undefined,
  );

  const rows = $derived(
    (loaded.value?.rows ?? []).map(
      ({ title, query, images, ap, ap50, baselineAp, precision, recall, f1 }) => {
        const href = casesHref({ by: 'image' }, asked.query, query);
        const link = (outcome: 'falseAlarms' | 'misses'): string =>
          casesHref({ by: 'outcome', outcome }, asked.query, query);
        const rest =
          baselineAp === undefined
            ? [
                scoreCell(ap50, href),
                scoreCell(precision, link('falseAlarms')),
                scoreCell(recall, link('misses')),
                scoreCell(f1, href),
              ]
            : [scoreCell(baselineAp), changeCell(ap, baselineAp, href)];
        return {
          name: title || '(empty)',
          href,
          cells: [countCell(images, href), scoreCell(ap, href, true), ...rest],
        };
      },
    ),
  );
  const columns = $derived(
    baselineId === undefined ? ['AP50', 'Precision', 'Recall', 'F1'] : ['Baseline', 'Change'],
  );
</script>

<Card title="COCO’s AP by slice or metadata" tall>
  {#snippet actions()}
    {#if field}<select
        class="field"
        aria-label="Group by"
        bind:value={() => field, (chosen) => (scoring.breakdown = chosen)}
      >
        {#each fields as each, index (index)}<option value={names[index]}>{titleOf(each)}</option>{/each}
      </select>{/if}
  {/snippet}
  {#if loaded.problem}<p class="danger copyable" role="alert">{loaded.problem}</p>
  {:else if rows.length > 0}
    <ScoreTable headings={['Group', noun.Many, 'AP', ...columns]} {rows} first={30} />
    {#if loaded.value?.more}<p class="soft">
        {formatCount(loaded.value.more)} rarer values are not shown. Narrow the {noun.many} with a query.
      </p>{/if}
  {:else if loaded.value}<p class="soft">None of the scored {noun.many} has a value for this.</p>{/if}
  {#if keyed.value && names[0] === 'subset'}<p class="soft">
      Slices that you save in Explore, and metadata that you import, can be chosen here too.
    </p>{/if}
</Card>

<style>
  p {
    padding: 8px;
  }
  select {
    max-width: 200px;
  }
</style>
