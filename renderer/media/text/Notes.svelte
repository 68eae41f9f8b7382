<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  const { notes }: { notes: string[] } = $props();
</script>

{#if notes.length > 0}
  <ul class="remarks copyable" aria-label="Notes">
    {#each notes as note (note)}<li><TriangleAlert size={13} color="var(--accent-text)" /> {note}</li>{/each}
  </ul>
{/if}

<style>
  ul {
    flex: none;
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--surface-sunken);
    font-size: 12px;
  }
</style>
