<script lang="ts">
  import { colorToRgb } from '../../../shared/model/palette.ts';
  import { summitOf } from '../../../shared/shapes/index.ts';
  import { app } from '../../state/app.svelte.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { isShaped } from '../picking.ts';
  import { toScreen } from '../view.ts';

  const { editor }: { editor: Editor } = $props();

  /** With more objects in sight than this, names would bury the picture, so only the active ones show. */
  const MOST_TAGS = 40;
  const TAG_HEIGHT = 16;

  const hoverId = $derived(editor.highlightedId ?? editor.sketch.hoverId);
  const lifted = $derived(editor.sketch.lifted);
  const soleId = $derived(editor.selectedIds.length === 1 ? editor.selectedIds[0] : undefined);
  const isActive = (id: number): boolean => id === hoverId || id === soleId;
  const inSight = $derived(
    editor.visible.length > 20 * MOST_TAGS ? undefined : editor.within(editor.camera.inSight),
  );
  const tagged = $derived(
    (inSight && inSight.length <= MOST_TAGS
      ? inSight
      : [...new Set([hoverId, soleId])].flatMap((id) => editor.object(id) ?? []).filter(isShaped)
    ).filter(({ id }) => !lifted?.ids.includes(id) && !editor.hidesAll && !editor.hiddenIds.has(id)),
  );

  function inkFor(color: string): string {
    const [red, green, blue] = colorToRgb(color);
    return 0.3 * red + 0.59 * green + 0.11 * blue > 110 ? '#111' : '#fff';
  }
</script>

<div aria-hidden="true">
  {#each tagged as { id, labelId, shape, isPrelabel, score } (id)}
    {@const { name, color } = app.label(labelId)}
    {@const corner = toScreen(editor.camera.view, summitOf(shape))}
    {@const lift = id === soleId && editor.toolId === 'select' ? 5 : 0}
    <span
      class="clip"
      class:active={isActive(id)}
      style:translate="{Math.round(Math.max(0, corner.x - 1))}px {Math.round(
        Math.max(0, corner.y - TAG_HEIGHT - lift),
      )}px"
      class:suggested={isPrelabel}
      style:border-color={color}
      style:background={isPrelabel ? undefined : color}
      style:color={isPrelabel ? undefined : inkFor(color)}
    >
      {name}{isPrelabel ? `? ${score?.toFixed(2) ?? ''}` : ''}
    </span>
  {/each}
</div>

<style>
  span {
    position: absolute;
    top: 0;
    left: 0;
    max-width: 160px;
    padding: 0 4px;
    border-radius: 3px;
    font-size: 11px;
    font-weight: 550;
    line-height: 16px;
    opacity: 0.85;
    pointer-events: none;
  }
  .suggested {
    border: 1px dashed;
    background: #111;
    color: #fff;
    line-height: 14px;
  }
  .active {
    z-index: 1;
    opacity: 1;
  }
</style>
