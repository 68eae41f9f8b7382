<script lang="ts">
  import { untrack } from 'svelte';
  import type { Point } from '../../../shared/geometry/point.ts';
  import Canvas from '../../editor/canvas/Canvas.svelte';
  import { toImage } from '../../editor/view.ts';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import Entities from './Entities.svelte';
  import type { Gestures } from './gestures.svelte.ts';
  import type { Marks } from './marks.svelte.ts';
  import PageLinks from './PageLinks.svelte';
  import PagePicture from './PagePicture.svelte';
  import type { Sheet } from './pages.svelte.ts';

  interface Props {
    walker: Walker;
    sheet: Sheet;
    marks: Marks;
    gestures: Gestures;
    isTurning: boolean;
  }

  const { walker, sheet, marks, gestures, isTurning }: Props = $props();
  const { editor } = untrack(() => walker);
  const { camera } = editor;

  type OnWrapper = PointerEvent & { currentTarget: HTMLElement };

  let isDrawing = $state(true);
  /** Then a drag pans. */
  let isSpaceDown = $state(false);
  const at = $derived(camera.pointer && !isSpaceDown ? toImage(camera.view, camera.pointer) : undefined);
  const entity = $derived(
    at && ['select', 'relation'].includes(editor.toolId) && !editor.isMidGesture
      ? gestures.entityAt(at)
      : undefined,
  );
  const word = $derived(at && editor.toolId === 'range' ? gestures.wordAt(at) : undefined);
  const swept = $derived(sheet.text.runs(gestures.swept).map(({ box }) => box));

  function placeOf({ clientX, clientY, currentTarget }: OnWrapper): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    return toImage(camera.view, { x: clientX - left, y: clientY - top });
  }

  function down(event: OnWrapper): void {
    if (event.button !== 0 || isSpaceDown) return;
    if (!event.isPrimary) return gestures.cancel();
    if (!gestures.down({ at: placeOf(event), shift: event.shiftKey, alternate: event.altKey })) return;
    event.stopPropagation();
    const stage = event.currentTarget.querySelector<HTMLElement>('[role=application]');
    stage?.focus({ preventScroll: true });
    stage?.setPointerCapture(event.pointerId);
  }

  function key({ code, type }: KeyboardEvent): void {
    if (code === 'Space') isSpaceDown = type === 'keydown';
  }

  function interrupt(): void {
    isSpaceDown = false;
    gestures.cancel();
  }
</script>

<svelte:window onkeydown={key} onkeyup={key} onblur={interrupt} />

<div
  role="presentation"
  class:on-word={word !== undefined || swept.length > 0}
  class:on-entity={entity}
  onpointerdowncapture={down}
  onpointermove={(event) => gestures.move(placeOf(event))}
  onpointerup={(event) => event.button === 0 && !isSpaceDown && gestures.up(placeOf(event))}
  onpointercancel={interrupt}
>
  <Canvas {walker} isBusy={isDrawing || isTurning}>
    {#snippet picture()}
      {#key sheet}<PagePicture {sheet} {camera} onbusy={(isBusy) => (isDrawing = isBusy)} />{/key}
    {/snippet}
  </Canvas>
  <Entities {editor} entities={marks.entities} {swept} hoverId={editor.highlightedId ?? entity?.id} />
  <PageLinks
    {editor}
    page={sheet.index}
    places={marks.places}
    fromId={gestures.state.name === 'linking' ? gestures.state.fromId : undefined}
  />
</div>

<style>
  div {
    position: absolute;
    inset: 0;
  }
  .on-word :global([role='application']) {
    cursor: text !important;
  }
  .on-entity :global([role='application']) {
    cursor: pointer !important;
  }
</style>
