<script lang="ts" module>
  const places: Record<string, number> = {};
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { app } from '../state/app.svelte.ts';

  /** A scrolling page that Back returns to at the same place. The address is fixed for its life. */
  const { address, children }: { address: string; children: Snippet } = $props();

  const name = untrack(() => `${app.project?.id}${address}`);
  let wanted: number | undefined = places[name];

  /** The content arrives in parts, so the place is sought until it is reached or the user scrolls. */
  function seekPlace(content: HTMLElement): () => void {
    const observer = new ResizeObserver(
      () => wanted !== undefined && content.parentElement?.scrollTo(0, wanted),
    );
    observer.observe(content);
    return () => observer.disconnect();
  }

  const letGo = (): void => (wanted = undefined);
</script>

<div
  class="page grow"
  role="presentation"
  onwheel={letGo}
  onpointerdown={letGo}
  onkeydown={letGo}
  onscroll={(event) => (places[name] = wanted ?? event.currentTarget.scrollTop)}
>
  <div class="stack" {@attach seekPlace}>{@render children()}</div>
</div>

<style>
  .page {
    overflow: hidden auto;
    background: var(--surface-sunken);
    scrollbar-gutter: stable;
  }
  .stack {
    gap: 28px;
    max-width: 1440px;
    margin: auto;
    padding: 20px 24px 48px;
  }
</style>
