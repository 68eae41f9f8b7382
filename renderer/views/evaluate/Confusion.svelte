<script lang="ts">
  import type { CasePick, RunAnalysis } from '../../../shared/model/evaluation.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import Matrix from '../../ui/charts/Matrix.svelte';
  import { casesHref } from './links.ts';
  import { titleOfPick } from './wording.ts';

  const { cells, query }: { cells: RunAnalysis['confusion']; query?: string } = $props();

  const MOST_CLASSES = 100;

  const mistakes = $derived.by(() => {
    const entries = cells.flatMap(({ truthId, predictedId, count }) =>
      [truthId, predictedId].flatMap((id) =>
        id === null ? [] : { id, count: truthId === predictedId ? 0 : count },
      ),
    );
    return [...Map.groupBy(entries, ({ id }) => id)].map(([id, own]) => ({
      id,
      count: own.reduce((sum, { count }) => sum + count, 0),
    }));
  });
  // The background comes first, where it shows however wide the matrix is.
  const ids = $derived([
    null,
    ...mistakes
      .toSorted((a, b) => b.count - a.count)
      .slice(0, MOST_CLASSES)
      .map(({ id }) => id)
      .sort((a, b) => app.label(a).index - app.label(b).index),
  ]);
  const counts = $derived.by(() => {
    const byPlace = new Map(
      cells.map(({ truthId, predictedId, count }) => [`${truthId} ${predictedId}`, count]),
    );
    return ids.map((row) => ids.map((column) => byPlace.get(`${row} ${column}`) ?? 0));
  });
  const totals = $derived(counts.map((row) => row.reduce((a, b) => a + b, 0)));
  const names = $derived(ids.map((id) => (id === null ? 'Background' : app.label(id).name)));
  const pickAt = (row: number, column: number): CasePick => ({
    by: 'cell',
    truthId: ids[row] ?? null,
    predictedId: ids[column] ?? null,
  });
</script>

<Card title="Confusion" tall>
  {#snippet actions()}
    <span class="soft">
      Labels down, predictions across{mistakes.length > MOST_CLASSES
        ? `. The ${MOST_CLASSES} classes with the most mistakes`
        : ''}
    </span>
  {/snippet}
  <Matrix
    label="Confusion matrix"
    {counts}
    names={{ rows: names, columns: names }}
    strength={(row, column) => (counts[row]?.[column] ?? 0) / (totals[row] || 1)}
    tint={(row, column) => (row === column ? undefined : 'var(--danger)')}
    title={(row, column) => `${titleOfPick(pickAt(row, column))}: ${formatCount(counts[row]?.[column] ?? 0)}`}
    href={(row, column) => casesHref(pickAt(row, column), query)}
  />
</Card>

<style>
  span {
    padding-right: 8px;
  }
</style>
