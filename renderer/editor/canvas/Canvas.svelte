<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { app } from '../../state/app.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import { attempt, toasts } from '../../state/toasts.svelte.ts';
  import { framesOf } from '../stage/frames.svelte.ts';
  import type { Stage } from '../stage/stage.ts';
  import type { Walker } from '../walker.svelte.ts';
  import Links from './Links.svelte';
  import NameTags from './NameTags.svelte';
  import { PointerInput } from './pointer-input.svelte.ts';
  import RunOverlay from './RunOverlay.svelte';

  interface Props {
    walker: Walker;
    /** Other media draw their own picture beneath the shapes, where `camera.view` puts it. */
    picture?: Snippet;
    /** Whether that picture is still on its way. */
    isBusy?: boolean;
  }

  const { walker, picture, isBusy = false }: Props = $props();
  const { editor, display } = untrack(() => walker);
  const { camera } = editor;
  const input = new PointerInput(editor);
  const frames = framesOf(editor);

  let stage = $state.raw<Stage>();
  let tilesWaiting = $state(0);
  const { x, y, scale } = $derived(camera.view);
  const cursor = $derived(input.isPanning ? 'grabbing' : input.space.isDown ? 'grab' : editor.sketch.cursor);
  const guide = $derived(editor.canDraw && !input.space.isDown && !input.isPanning && editor.sketch.guide);
  const isLoading = $derived(
    !stage ||
      !editor.item ||
      (!picture && editor.item.mediaRef !== undefined && !display.picture && !display.problem),
  );
  const tones = $derived(display.tones?.map((tone) => tone.toFixed(4)).join(' '));

  void attempt(import('../stage/stage.ts').then(async ({ sharedStage }) => (stage = await sharedStage())));

  function onTiles(waiting: number, problem?: string): void {
    tilesWaiting = waiting;
    if (problem) toasts.show('error', `Part of this image cannot be shown in full detail. ${problem}`);
  }

  $effect(() => {
    const { stage: size, view, image, inSight } = camera;
    stage?.show({ picture: { stage: size, view, image, inSight, picture: display.picture, onTiles } });
  });
  $effect(() => stage?.show({ resting: frames.resting }));
  $effect(() => stage?.show({ live: frames.live }));
  $effect(() => {
    if (stage) stage.picture.canvas.style.filter = tones ? 'url(#tones)' : '';
  });

  /** Also follows the window to a screen of another pixel density, which changes no size in CSS. */
  function measure(element: HTMLElement): () => void {
    const update = (): void =>
      void (camera.stage = { width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(update);
    try {
      observer.observe(element, { box: 'device-pixel-content-box' });
    } catch {
      observer.observe(element);
    }
    update();
    return () => {
      observer.disconnect();
      camera.pointer = undefined;
    };
  }
</script>

<svelte:window onblur={input.interrupt} />

<div
  class="stage"
  role="application"
  aria-label="Image editor"
  aria-busy={isBusy || isLoading || tilesWaiting > 0}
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
  {#if picture}
    <div class="canvases" style:filter={tones && 'url(#tones)'}>{@render picture()}</div>
  {:else if editor.canDraw && !display.picture}
    <div
      class="blank"
      style:translate="{x}px {y}px"
      style:width="{camera.image.width * scale}px"
      style:height="{camera.image.height * scale}px"
    ></div>
  {/if}
  <div class="canvases" {@attach (element) => element.replaceChildren(...(stage?.canvases ?? []))}></div>
  {#if editor.canDraw}
    <Links {editor} />
    {#if scoring.isOverlaid && app.run?.kind === 'predictions' && !editor.hidesAll}
      <RunOverlay {editor} runId={app.run.id} />
    {/if}
    {#if preferences.showsNames}<NameTags {editor} />{/if}
  {/if}
  {#if guide === 'crosshair' && camera.pointer}
    <div class="hair across" style:translate="0 {Math.floor(camera.pointer.y)}px"></div>
    <div class="hair down" style:translate="{Math.floor(camera.pointer.x)}px 0"></div>
  {:else if guide === 'brush' && camera.pointer}
    {@const size = preferences.brushSize * scale}
    <div
      class="brush"
      style:width="{size}px"
      style:height="{size}px"
      style:translate="{camera.pointer.x - size / 2}px {camera.pointer.y - size / 2}px"
    ></div>
  {/if}
  {#if isLoading || tilesWaiting > 0}<span class="badge loading">
      {isLoading ? 'Loading…' : 'Loading detail…'}
    </span>{/if}
  {#if tones}
    <svg width="0" height="0" aria-hidden="true">
      <filter id="tones" color-interpolation-filters="sRGB">
        <feComponentTransfer>
          <feFuncR type="table" tableValues={tones} />
          <feFuncG type="table" tableValues={tones} />
          <feFuncB type="table" tableValues={tones} />
        </feComponentTransfer>
      </filter>
    </svg>
  {/if}
</div>

<style>
  .stage {
    position: absolute;
    inset: 0;
    overflow: hidden;
    outline: 0;
    isolation: isolate;
    touch-action: none;
  }
  .blank,
  .hair,
  .brush,
  .canvases :global(canvas) {
    position: absolute;
    top: 0;
    left: 0;
  }
  .blank {
    background: var(--active);
  }
  .hair,
  .brush {
    box-shadow: 0 0 0 1px #00000048;
    pointer-events: none;
    will-change: translate;
  }
  .hair {
    background: #ffffffd0;
  }
  .brush {
    border: 1.5px solid #fff;
    border-radius: 50%;
  }
  .across {
    width: 100%;
    height: 1px;
  }
  .down {
    width: 1px;
    height: 100%;
  }
  /* Only a wait that is long enough to notice is worth a word. */
  .loading {
    position: absolute;
    right: 10px;
    bottom: 10px;
    background: var(--surface-raised);
    animation: appear 0s 0.4s backwards;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
