<script lang="ts">
  let { speeds, value = $bindable() }: { speeds: readonly number[]; value: number } = $props();
</script>

<!-- It gives up the focus, or it would swallow the keys that play and seek. -->
<select
  class="soft"
  aria-label="Speed"
  title="Speed"
  bind:value
  onchange={(event) => event.currentTarget.blur()}
>
  {#each speeds as speed (speed)}<option value={speed}>{speed}×</option>{/each}
</select>

<style>
  select {
    margin-left: 12px;
    field-sizing: content;
  }
  option {
    background: var(--surface-raised);
  }
</style>
