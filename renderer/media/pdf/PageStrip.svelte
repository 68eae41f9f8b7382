<script lang="ts">
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { pagesOf } from '../../../shared/pdf/words.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import type { Pages } from './pages.svelte.ts';
  import PageThumbnail from './PageThumbnail.svelte';

  const { pages, objects }: { pages: Pages; objects: readonly AnnotationRecord[] } = $props();

  const [SIDE, ROW_HEIGHT, SPARE_ROWS] = [84, 116, 1];

  let viewport = $state<HTMLElement>();
  let height = $state(0);
  let scrollTop = $state(0);
  const first = $derived(Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS));
  const length = $derived(Math.min(pages.count - first, Math.ceil(height / ROW_HEIGHT) + 1 + 2 * SPARE_ROWS));
  const byPage = $derived(Map.groupBy(objects.flatMap(pagesOf), (page) => page));

  $effect(() => {
    const top = pages.index * ROW_HEIGHT;
    if (viewport && height > 0)
      viewport.scrollTop = Math.min(top, Math.max(viewport.scrollTop, top + ROW_HEIGHT - height));
  });

  function enter({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
    if (/^\s*\d+\s*$/.test(field.value)) void pages.go(Number(field.value) - 1);
    field.value = String(pages.index + 1);
  }
</script>

<nav aria-label="Pages">
  <label class="line soft">
    <input
      class="field"
      aria-label="Page"
      inputmode="numeric"
      value={pages.index + 1}
      onfocus={(event) => event.currentTarget.select()}
      onchange={enter}
      onkeydown={(event) => ['Enter', 'Escape'].includes(event.key) && event.currentTarget.blur()}
    />
    of {formatCount(pages.count)}
  </label>
  <div
    bind:this={viewport}
    bind:clientHeight={height}
    onscroll={() => (scrollTop = viewport?.scrollTop ?? 0)}
  >
    <ul style:height="{pages.count * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
      {#each Array.from({ length }, (_, i) => first + i) as index (index)}
        {@const count = byPage.get(index)?.length}
        <li style:height="{ROW_HEIGHT}px">
          <button
            aria-label="Page {index + 1}{count ? `, ${counted(count, 'object')}` : ''}"
            aria-current={index === pages.index ? 'page' : undefined}
            onclick={() => pages.go(index)}
          >
            <PageThumbnail {pages} {index} side={SIDE} />
            {index + 1}
            {#if count}<span class="count">{count}</span>{/if}
          </button>
        </li>
      {/each}
    </ul>
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 120px;
    border-right: 1px solid var(--line);
    background: var(--surface);
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  label {
    justify-content: center;
    gap: 6px;
    padding: 6px 0;
    white-space: nowrap;

    --row: 24px;
  }
  input {
    width: 46px;
    padding: 0 4px;
    text-align: center;
  }
  div {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }
  li {
    padding: 2px 6px;
  }
  button {
    position: relative;
    display: grid;
    place-content: center;
    gap: 2px;
    width: 100%;
    height: 100%;
    padding-top: 4px;
    border-radius: var(--radius);
    color: var(--text-soft);
    text-align: center;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--accent-wash);
    box-shadow: inset 0 0 0 1.5px var(--accent);
    color: var(--text);
    font-weight: 600;
  }
  .count {
    position: absolute;
    top: 4px;
    right: 4px;
    min-width: 16px;
    padding: 0 4px;
    border-radius: 8px;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
    line-height: 16px;
  }
</style>
