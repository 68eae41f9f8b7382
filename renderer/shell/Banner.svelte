<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import type { Snippet } from 'svelte';

  interface Props {
    urgent?: boolean;
    title: string;
    text: string;
    children?: Snippet;
  }

  const { urgent = false, title, text, children }: Props = $props();
</script>

<div class="line" class:urgent role={urgent ? 'alert' : 'status'}>
  {#if urgent}<CircleAlert size={16} color="var(--danger)" />{:else}<Info
      size={16}
      color="var(--accent-text)"
    />{/if}
  <p class="grow copyable"><strong>{title}</strong> {text}</p>
  {@render children?.()}
</div>

<style>
  div {
    flex: none;
    min-height: 40px;
    padding: 5px 8px 5px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--accent-wash);
  }
  .urgent {
    background: var(--danger-wash);
  }
  strong {
    font-weight: 600;
  }
</style>
