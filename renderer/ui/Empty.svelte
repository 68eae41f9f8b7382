<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    icon: Component<{ size?: number; strokeWidth?: number }>;
    title: string;
    text: string;
    /** For a page that scrolls, which has no height to fill. */
    isInPage?: boolean;
    children?: Snippet;
  }

  const { icon: Icon, title, text, isInPage = false, children }: Props = $props();
</script>

<div class="stack soft" style:height={isInPage ? '50vh' : '100%'}>
  <Icon size={32} strokeWidth={1.5} />
  <h2>{title}</h2>
  <p class="copyable">{text}</p>
  {#if children}<div class="line">{@render children()}</div>{/if}
</div>

<style>
  .stack {
    align-items: center;
    justify-content: center;
    padding: 24px;
    text-align: center;
  }
  h2 {
    color: var(--text);
    font-size: 15px;
    font-weight: 600;
  }
  p {
    max-width: 420px;
  }
  .line {
    margin-top: 8px;
    color: var(--text);
  }
</style>
