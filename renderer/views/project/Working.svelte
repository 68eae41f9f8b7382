<script lang="ts">
  import type { JobState } from '../../../shared/model/jobs.ts';
  import { app } from '../../state/app.svelte.ts';
  import JobProgress from '../../ui/JobProgress.svelte';

  /** The job that a page is waiting for, or why that failed. */
  const { kinds, problem }: { kinds: JobState['kind'][]; problem?: string } = $props();

  const job = $derived(app.jobs.find(({ kind }) => kinds.includes(kind)));
</script>

{#if job}<JobProgress {job} />{:else if problem}<p class="danger copyable" role="alert">{problem}</p>{/if}
