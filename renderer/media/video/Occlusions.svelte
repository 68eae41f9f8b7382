<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import { boundsOf } from '../../../shared/shapes/index.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { toScreen } from '../../editor/view.ts';

  const { editor }: { editor: Editor } = $props();

  const MOST_MARKS = 40;
  const occluded = $derived(
    editor.visible
      .filter(({ id, attributes }) => attributes?.occluded && !editor.sketch.lifted?.ids.includes(id))
      .slice(0, MOST_MARKS),
  );
</script>

{#each occluded as { id, shape } (id)}
  {@const { x, y, h } = boundsOf(shape)}
  {@const corner = toScreen(editor.camera.view, { x, y: y + h })}
  <span role="img" aria-label="Occluded" style:translate="{corner.x + 4}px {corner.y - 20}px">
    <Blend size={12} />
  </span>
{/each}

<style>
  span {
    position: absolute;
    top: 0;
    left: 0;
    display: flex;
    padding: 2px;
    border-radius: 3px;
    background: #111111c0;
    color: #fff;
    pointer-events: none;
  }
</style>
