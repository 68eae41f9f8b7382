<script lang="ts">
  import type { Work } from '../../../../shared/model/workflow.ts';
  import { showDuration, timeAgo } from '../../../ui/time.ts';

  const { work }: { work: Work } = $props();

  const steps = $derived([
    [work.status === 'skipped' ? 'Skipped' : 'Submitted', work.labelled],
    [work.status === 'approved' ? 'Approved' : 'Rejected', work.reviewed],
  ] as const);
</script>

{#if work.labelled || work.reviewed || work.seconds >= 1}
  <ul class="soft" aria-label="Activity">
    {#each steps as [verb, signature] (verb)}
      {#if signature}<li title={new Date(signature.at).toLocaleString()}>
          {verb} by {signature.by}, {timeAgo(signature.at)}
        </li>{/if}
    {/each}
    <li>Time spent: {showDuration(work.seconds)}</li>
    {#each work.comments as { by, text, resolved }, index (index)}
      <li class="comment copyable" class:open={!resolved}>{by}: {text}{resolved ? ' (resolved)' : ''}</li>
    {/each}
  </ul>
{/if}

<style>
  .comment {
    margin-top: 6px;
    padding-left: 8px;
    border-left: 2px solid var(--line-strong);
  }
  .open {
    border-color: var(--danger);
    color: var(--text);
  }
</style>
