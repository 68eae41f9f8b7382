<script lang="ts">
  import { untrack } from 'svelte';
  import { liveFrame, restingFrame } from '../../editor/stage/frames.ts';
  import type { Stage } from '../../editor/stage/stage.ts';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import NameTags from './NameTags.svelte';
  import { PointerInput } from './pointer-input.svelte.ts';

  const { walker }: { walker: Walker } = $props();
  const { editor } = untrack(() => walker);
  const { camera } = editor;
  const input = new PointerInput(editor);

  let stage = $state.raw<Stage>();
  const liftedId = $derived(editor.sketch.replaces);
  const { x, y, scale } = $derived(camera.view);
  const cursor = $derived(input.isPanning ? 'grabbing' : input.isSpaceDown ? 'grab' : editor.sketch.cursor);

  void attempt(
    import('../../editor/stage/stage.ts').then(async ({ sharedStage }) => (stage = await sharedStage())),
  );

  $effect(() => stage?.show({ resting: restingFrame(editor, walker.picture, liftedId) }));
  $effect(() => stage?.show({ live: liveFrame(editor) }));

  function measure(element: HTMLElement): () => void {
    const update = (): void =>
      void (camera.stage = { width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(update);
    observer.observe(element);
    update();
    return () => {
      observer.disconnect();
      camera.pointer = undefined;
    };
  }
</script>

<svelte:window onkeydown={input.key} onkeyup={input.key} onblur={input.interrupt} />

<div
  class="stage"
  role="application"
  aria-label="Image editor"
  aria-busy={!stage ||
    !editor.item ||
    (editor.item.mediaRef !== undefined && !walker.picture && !walker.pictureProblem)}
  tabindex="-1"
  data-view="{x} {y} {scale}"
  style:cursor
  {@attach measure}
  onpointerdown={input.down}
  onpointermove={input.move}
  onpointerup={input.up}
  onpointerleave={input.leave}
  onpointercancel={input.interrupt}
  onwheel={input.wheel}
  ondblclick={() => editor.send({ type: 'double-click' })}
  oncontextmenu={(event) => event.preventDefault()}
>
  {#if editor.canDraw && !walker.picture}
    <div
      class="blank"
      style:translate="{x}px {y}px"
      style:width="{camera.image.width * scale}px"
      style:height="{camera.image.height * scale}px"
    ></div>
  {/if}
  <div class="canvases" {@attach (element) => element.replaceChildren(...(stage?.canvases ?? []))}></div>
  {#if editor.canDraw}<NameTags {editor} />{/if}
  {#if editor.sketch.crosshair && editor.canDraw && camera.pointer && !input.isSpaceDown && !input.isPanning}
    <div class="hair across" style:translate="0 {Math.floor(camera.pointer.y)}px"></div>
    <div class="hair down" style:translate="{Math.floor(camera.pointer.x)}px 0"></div>
  {/if}
</div>

<style>
  .stage {
    position: absolute;
    inset: 0;
    overflow: hidden;
    outline: 0;
    touch-action: none;
  }
  .blank,
  .hair,
  .canvases :global(canvas) {
    position: absolute;
    top: 0;
    left: 0;
  }
  .blank {
    background: var(--active);
  }
  .hair {
    background: #ffffffd0;
    box-shadow: 0 0 0 1px #00000048;
    pointer-events: none;
    will-change: translate;
  }
  .across {
    width: 100%;
    height: 1px;
  }
  .down {
    width: 1px;
    height: 100%;
  }
</style>
