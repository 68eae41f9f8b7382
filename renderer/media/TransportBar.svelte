<script lang="ts">
  import type { HTMLAttributes } from 'svelte/elements';

  const { children, ...attributes }: HTMLAttributes<HTMLDivElement> = $props();
</script>

<div class="line" role="toolbar" {...attributes}>{@render children?.()}</div>

<style>
  div {
    flex: none;
    flex-wrap: wrap;
    gap: 2px;
    padding: 4px 8px;
    border-top: 1px solid var(--line);
    background: var(--surface);
    font-size: 12px;
    white-space: nowrap;

    --row: 26px;
  }
</style>
