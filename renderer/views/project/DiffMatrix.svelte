<script lang="ts">
  import type { DiffPick, DiffSummary } from '../../../shared/model/operations.ts';
  import { formatCount } from '../../../shared/text.ts';
  import Card from '../../ui/Card.svelte';
  import Matrix from '../../ui/charts/Matrix.svelte';

  const { cells, onpick }: { cells: DiffSummary['confusion']; onpick(pick: DiffPick): void } = $props();

  const MOST_LABELS = 16;

  const moves = $derived(
    cells.filter(({ before, after }) => before !== after).sort((a, b) => b.count - a.count),
  );
  const involved = $derived(
    [...new Set(moves.flatMap(({ before, after }) => [before, after]))].filter((name) => name !== null),
  );
  const labels = $derived([null, ...involved.slice(0, MOST_LABELS)]);
  const names = $derived(labels.map((name) => (name === null ? 'Nothing' : name || 'No label')));
  const counts = $derived(
    labels.map((before) =>
      labels.map((after) => cells.find((cell) => cell.before === before && cell.after === after)?.count ?? 0),
    ),
  );
</script>

<Card title="Labels" tall>
  {#snippet actions()}<span class="soft">
      Before down, after across{involved.length > MOST_LABELS
        ? `. The ${MOST_LABELS} that changed most`
        : ''}&ensp;
    </span>{/snippet}
  <Matrix
    label="Labels before and after"
    {counts}
    names={{ rows: names, columns: names }}
    strength={(row, column) => (row === column ? 0 : (counts[row]?.[column] ?? 0) / (moves[0]?.count ?? 1))}
    tint={(row, column) => (row === column ? undefined : 'var(--accent-text)')}
    title={(row, column) => `${names[row]} → ${names[column]}: ${formatCount(counts[row]?.[column] ?? 0)}`}
    onpick={(row, column) => onpick({ before: labels[row] ?? null, after: labels[column] ?? null })}
  />
</Card>
