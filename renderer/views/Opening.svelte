<script lang="ts">
  import type { JobState } from '../../shared/model/jobs.ts';
  import JobProgress from '../ui/JobProgress.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';

  const { job }: { job: JobState } = $props();
</script>

<main>
  <div class="stack">
    <h1 class="page-title clip">{job.title}</h1>
    <p class="found">{job.found}</p>
    <JobProgress {job} />
    <ul aria-label="The first images">
      {#each job.previews as { key, ...picture } (key)}<li title={key}>
          <Thumbnail {...picture} />
        </li>{/each}
    </ul>
  </div>
</main>

<style>
  main {
    padding: 8vh 32px 0;
    overflow: hidden;
    background: var(--surface-sunken);
  }
  .stack {
    max-width: 900px;
    margin: auto;
  }
  .found {
    min-height: 20px;
    margin: -6px 0 10px;
    font-size: 14px;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(6, 1fr);
    gap: 8px;
    margin-top: 16px;
  }
  li {
    aspect-ratio: 4 / 3;
  }
</style>
