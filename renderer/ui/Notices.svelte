<script lang="ts">
  import CircleX from '@lucide/svelte/icons/circle-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { describePlace } from '../../shared/model/reports.ts';
  import type { Notice } from '../../shared/model/reports.ts';

  const { notices }: { notices: readonly Notice[] } = $props();
</script>

<ul class="stack remarks">
  {#each notices as notice (notice)}
    <li>
      {#if notice.level === 'skipped'}
        <CircleX size={15} color="var(--danger)" aria-label="Not read" />
      {:else}
        <TriangleAlert size={15} color="var(--accent-text)" aria-label="Warning" />
      {/if}
      <p class="copyable">
        {#if notice.file}<strong>{describePlace(notice)}</strong><br />{/if}
        <span class:soft={notice.file}>{notice.message}</span>
      </p>
    </li>
  {/each}
</ul>

<style>
  strong {
    font-weight: 500;
  }
</style>
