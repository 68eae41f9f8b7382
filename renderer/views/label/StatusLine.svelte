<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { boundsOf } from '../../../shared/shapes/index.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { toImage } from '../../editor/view.ts';
  import { saves } from '../../state/saves.svelte.ts';

  const { editor }: { editor: Editor } = $props();

  const { camera, sketch } = $derived(editor);
  const at = $derived(camera.pointer && toImage(camera.view, camera.pointer));
  const drawn = $derived(sketch.shape && boundsOf(sketch.shape));
</script>

<footer class="line soft">
  <span class="save line" class:danger={saves.failure} role="status" aria-label="Save state">
    {#if saves.failure}
      <CircleAlert size={13} /> Not saved
    {:else if saves.pending.length > 0}
      <Ellipsis size={13} /> Saving
    {:else}
      <Check size={13} color="var(--good)" /> Saved
    {/if}
  </span>
  <span class="grow clip">
    {editor.hidesAll ? 'Annotations are hidden · H shows them' : editor.canDraw ? editor.hint : ''}
  </span>
  {#if editor.canDraw}
    {#if drawn}<span class="number">{Math.round(drawn.w)} × {Math.round(drawn.h)}</span>{/if}
    <span class="number place">{at ? `x ${Math.floor(at.x)}, y ${Math.floor(at.y)}` : ''}</span>
    <span class="number zoom" title="Zoom">{Math.round(editor.zoom * 100)}%</span>
  {/if}
</footer>

<style>
  footer {
    grid-column: 1 / -1;
    gap: 12px;
    height: 26px;
    padding: 0 16px 0 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  .save {
    gap: 5px;
    width: 78px;
  }
  .place {
    min-width: 96px;
    text-align: right;
  }
  .zoom {
    min-width: 44px;
    text-align: right;
  }
</style>
