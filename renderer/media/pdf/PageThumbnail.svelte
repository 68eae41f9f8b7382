<script lang="ts">
  import { sizeOfPage } from '../../../shared/pdf/opening.ts';
  import { afterPause, drawPage } from './draw-page.ts';
  import type { Pages } from './pages.svelte.ts';

  const { pages, index, side }: { pages: Pages; index: number; side: number } = $props();

  /** Pages that are only scrolled past are never drawn. */
  const PAUSE_MS = 120;

  const draw = (element: HTMLElement): (() => void) =>
    afterPause(PAUSE_MS, async (signal) => {
      const page = await pages.pdf?.getPage(index + 1).catch(() => undefined);
      if (!page) return;
      const { width, height } = sizeOfPage(page);
      const scale = side / Math.max(width, height);
      const size = { width: width * scale, height: height * scale };
      // What is wrong with a page is said when it is opened.
      const canvas = await drawPage(page, { x: 0, y: 0, scale }, size, signal).catch(() => undefined);
      if (canvas) element.replaceChildren(canvas);
      if (index !== pages.index) page.cleanup();
    });
</script>

<span style:width="{side}px" style:height="{side}px" {@attach draw}></span>

<style>
  span {
    display: grid;
    place-content: center;
    border-radius: 2px;
  }
  span:empty {
    background: var(--hover);
  }
  span :global(canvas) {
    border-radius: 2px;
    box-shadow: 0 0 0 1px var(--line-strong);
  }
</style>
