<script lang="ts">
  import { STATUS_TITLES, totalOf } from '../../shared/model/workflow.ts';
  import type { StatusCounts } from '../../shared/model/workflow.ts';
  import { formatCount } from '../../shared/text.ts';

  const { counts }: { counts: StatusCounts } = $props();

  const ORDER = ['approved', 'done', 'rejected', 'skipped', 'todo'] as const;
  const summary = $derived(
    ORDER.filter((status) => counts[status] > 0)
      .map((status) => `${STATUS_TITLES[status]}: ${formatCount(counts[status])}`)
      .join(', '),
  );
</script>

<span class="line" title={summary}>
  <span class="track grow" role="img" aria-label={summary}>
    {#each ORDER as status (status)}<span style:flex={counts[status]} style:background="var(--{status})"
      ></span>{/each}
  </span>
  <span class="number">
    {formatCount(counts.done + counts.approved)} of {formatCount(totalOf(counts))} done
  </span>
</span>

<style>
  .track {
    display: flex;
    min-width: 70px;
    height: 5px;
    overflow: hidden;
    border-radius: 3px;
  }
  .number {
    white-space: nowrap;
  }
</style>
