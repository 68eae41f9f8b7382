<script lang="ts">
  import { untrack } from 'svelte';
  import type { Point } from '../../../shared/geometry/point.ts';
  import Canvas from '../../editor/canvas/Canvas.svelte';
  import { placeOf, useSpace } from '../../editor/input.svelte.ts';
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

  let isDrawing = $state(true);
  const space = useSpace(() => camera.pointer !== undefined);
  const at = $derived(camera.pointer && !space.isDown ? toImage(camera.view, camera.pointer) : undefined);
  const entity = $derived(
    at && ['select', 'relation'].includes(editor.toolId) && !editor.isMidGesture
      ? gestures.entityAt(at)
      : undefined,
  );
  const word = $derived(at && editor.toolId === 'range' ? gestures.wordAt(at) : undefined);
  const swept = $derived(sheet.text.runs(gestures.swept).map(({ box }) => box));

  const onPage = (event: MouseEvent): Point => toImage(camera.view, placeOf(event));

  function down(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0 || space.isDown) return;
    if (!event.isPrimary) return gestures.cancel();
    if (!gestures.down({ at: onPage(event), shift: event.shiftKey, alternate: event.altKey })) return;
    event.stopPropagation();
    const stage = event.currentTarget.querySelector<HTMLElement>('[role=application]');
    stage?.focus({ preventScroll: true });
    stage?.setPointerCapture(event.pointerId);
  }
</script>

<svelte:window onblur={() => gestures.cancel()} />

<div
  role="presentation"
  class:on-word={word !== undefined || swept.length > 0}
  class:on-entity={entity}
  onpointerdowncapture={down}
  onpointermove={(event) => gestures.move(onPage(event))}
  onpointerup={(event) => event.button === 0 && !space.isDown && gestures.up(onPage(event))}
  onpointercancel={() => gestures.cancel()}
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
