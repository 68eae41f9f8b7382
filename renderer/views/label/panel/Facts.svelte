<script lang="ts">
  import type { Json } from '../../../../shared/model/json.ts';

  const { entries }: { entries: [string, Json | undefined][] } = $props();

  // Pascal VOC writes “Unspecified” for a pose that nobody gave.
  const shown = $derived(
    entries
      .filter(([, value]) => value !== undefined && value !== false && value !== 'Unspecified')
      .map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]),
  );
</script>

{#if shown.length > 0}
  <dl>
    {#each shown as [name, value], index (index)}
      <dt class="soft clip" title={name}>{name}</dt>
      <dd class="clip copyable" title={value}>{value}</dd>
    {/each}
  </dl>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: 88px minmax(0, 1fr);
    gap: 2px 8px;
  }
</style>
