<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    tall = false,
    actions,
    children,
  }: { title: string; tall?: boolean; actions?: Snippet; children: Snippet } = $props();
</script>

<section class="framed" aria-label={title}>
  <header class="line">
    <h2 class="grow clip">{title}</h2>
    {@render actions?.()}
  </header>
  <div class:tall>{@render children()}</div>
</section>

<style>
  header {
    height: 44px;
    padding: 0 8px 0 16px;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 13px;
    font-weight: 600;
  }
  div {
    display: flex;
    flex-direction: column;
    max-height: max(240px, 100vh - 250px);
    padding: 8px;
    overflow: auto;
  }
  .tall {
    max-height: none;
  }
</style>
