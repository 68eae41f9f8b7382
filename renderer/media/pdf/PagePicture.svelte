<script lang="ts">
  import { untrack } from 'svelte';
  import type { Camera } from '../../editor/camera.svelte.ts';
  import type { View } from '../../editor/view.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { afterPause, drawPage } from './draw-page.ts';
  import type { Sheet } from './pages.svelte.ts';

  interface Props {
    sheet: Sheet;
    camera: Camera;
    onbusy(isBusy: boolean): void;
  }

  const { sheet, camera, onbusy }: Props = $props();

  const SETTLE_MS = 70;
  const BACKDROP_PX = 1000;

  type Drawing = { canvas: HTMLCanvasElement; view: View };
  /** What is in sight, at the present zoom. While the view moves, the last one is stretched. */
  let sharp = $state.raw<Drawing>();
  /** The whole page, for what a move brings into sight. */
  let backdrop = $state.raw<Drawing>();
  const { x, y, scale } = $derived(camera.view);
  const isDrawn = $derived(sharp !== undefined);

  $effect(() => {
    const { view, stage } = camera;
    untrack(() => onbusy(true));
    return afterPause(untrack(() => sharp) ? SETTLE_MS : 0, async (signal) => {
      const canvas = await attempt(drawPage(sheet.page, view, stage, signal));
      if (canvas) sharp = { canvas, view };
      if (!signal.aborted) onbusy(false);
    });
  });

  $effect(() => {
    if (!isDrawn) return;
    return afterPause(2 * SETTLE_MS, async (signal) => {
      const { width, height } = sheet.size;
      const view = { x: 0, y: 0, scale: BACKDROP_PX / Math.max(width, height) };
      const size = { width: width * view.scale, height: height * view.scale };
      const canvas = await drawPage(sheet.page, view, size, signal).catch(() => undefined);
      backdrop = canvas && { canvas, view };
    });
  });
</script>

<div
  class="sheet"
  style:translate="{x}px {y}px"
  style:width="{sheet.size.width * scale}px"
  style:height="{sheet.size.height * scale}px"
>
  {#each [backdrop, sharp] as drawing, index (index)}
    {#if drawing}
      {@const { canvas, view } = drawing}
      <div
        style:transform="scale({scale / view.scale}) translate({-view.x}px, {-view.y}px)"
        {@attach (element) => element.replaceChildren(canvas)}
      ></div>
    {/if}
  {/each}
</div>

<style>
  div {
    position: absolute;
    top: 0;
    left: 0;
    transform-origin: 0 0;
  }
  .sheet {
    overflow: clip;
    background: #fff;
    box-shadow: 0 0 0 1px #00000020;
  }
</style>
