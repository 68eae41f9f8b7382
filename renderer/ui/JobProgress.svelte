<script lang="ts">
  import type { JobState } from '../../shared/model/jobs.ts';
  import { formatCount } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';

  const { job }: { job: JobState } = $props();
  const { stage, done, total } = $derived(job.progress);
  const share = $derived(total && done <= total ? done / total : undefined);
</script>

<div class="line">
  <div class="grow stack">
    <div class="line">
      <span class="grow clip soft">{stage}…</span>
      {#if done > 0}
        <span class="number">
          {formatCount(done)}{share === undefined ? '' : ` of ${formatCount(total ?? 0)}`}
        </span>
      {/if}
    </div>
    <div
      class="track"
      role="progressbar"
      aria-label={job.title}
      aria-valuenow={share && Math.round(share * 100)}
    >
      <div class:unknown={share === undefined} style:width="{(share ?? 0.3) * 100}%"></div>
    </div>
  </div>
  <button class="button" onclick={() => attempt(app.call('jobs.cancel', { id: job.id }))}>Cancel</button>
</div>

<style>
  .line {
    gap: 16px;
  }
  .stack {
    gap: 5px;
  }
  .track {
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--active);
  }
  .track div {
    height: 100%;
    background: var(--accent);
  }
  .unknown {
    animation: sweep 1.2s linear infinite;
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
