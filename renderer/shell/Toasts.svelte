<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import { app } from '../state/app.svelte.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import JobProgress from '../ui/JobProgress.svelte';

  const jobs = $derived(
    app.jobs.filter(
      ({ kind, progress }) =>
        kind === 'import' ||
        (kind === 'change' && progress.done > 0) ||
        (kind === 'export' && dialogs.current?.name !== 'export'),
    ),
  );
</script>

<div class="stack toasts" aria-live="polite">
  {#each jobs as job (job.id)}
    <div class="toast job stack">
      <strong class="clip">{job.title}{job.found ? ` · ${job.found}` : ''}</strong>
      <JobProgress {job} />
    </div>
  {/each}
  {#each toasts.list as { id, tone, message, action } (id)}
    <div class="toast line {tone}" role={tone === 'error' ? 'alert' : undefined}>
      {#if tone === 'error'}<CircleAlert size={16} color="var(--danger)" />{/if}
      {#if tone === 'good'}<CircleCheck size={16} color="var(--good)" />{/if}
      <p class="grow copyable">{message}</p>
      {#if action}<button class="button" onclick={action.run}>{action.title}</button>{/if}
      {#if tone !== 'plain'}
        <button class="icon-button" aria-label="Dismiss" onclick={() => toasts.dismiss(id)}>
          <X size={14} />
        </button>
      {/if}
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    inset: auto 0 112px;
    align-items: center;
    pointer-events: none;
  }
  .toast {
    max-width: min(640px, 90vw);
    padding: 6px 6px 6px 14px;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  .plain {
    padding: 7px 14px;
    pointer-events: none;
  }
  .job {
    width: 440px;
    padding: 12px 14px;
  }
  strong {
    font-weight: 600;
  }
</style>
