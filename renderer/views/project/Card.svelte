<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } = $props();
</script>

<section aria-label={title}>
  <header class="line">
    <h2 class="grow">{title}</h2>
    {@render actions?.()}
  </header>
  <div>{@render children()}</div>
</section>

<style>
  section {
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
  }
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
    max-height: 380px;
    padding: 8px;
    overflow: auto;
  }
</style>
