<script lang="ts">
  import type { Rect } from '../../../shared/geometry/point.ts';
  import { colorToRgb } from '../../../shared/model/palette.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { toScreen } from '../../editor/view.ts';
  import { app } from '../../state/app.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import type { EntityMark } from './marks.svelte.ts';

  interface Props {
    editor: Editor;
    entities: readonly EntityMark[];
    /** The words that are being selected, or that a press would start from. */
    swept: readonly Rect[];
    hoverId: number | undefined;
  }

  const { editor, entities, swept, hoverId }: Props = $props();

  const { view } = $derived(editor.camera);
  const isActive = (id: number): boolean => id === hoverId || editor.selectedIds.includes(id);

  const pathOf = (boxes: readonly Rect[]): string =>
    boxes
      .map((box) => {
        const [{ x, y }, w, h] = [toScreen(view, box), box.w * view.scale + 2, box.h * view.scale];
        return `M${x - 1} ${y}h${w}v${h}h${-w}z`;
      })
      .join('');

  function inkFor(color: string): string {
    const [red, green, blue] = colorToRgb(color);
    return 0.3 * red + 0.59 * green + 0.11 * blue > 110 ? '#111' : '#fff';
  }
</script>

<svg aria-hidden="true">
  {#each entities as { record: { id, labelId, isPrelabel }, boxes } (id)}
    <path
      class="entity"
      class:active={isActive(id)}
      class:suggested={isPrelabel}
      style:color={app.label(labelId).color}
      d={pathOf(boxes)}
    />
  {/each}
  <path class="swept" style:color={editor.label.color} d={pathOf(swept)} />
</svg>
<!-- A name covers the line above, so only those of the active entities show. -->
{#each preferences.showsNames ? entities : [] as { record: { id, labelId, isPrelabel }, boxes: [first] } (id)}
  {#if first && isActive(id) && swept.length === 0}
    {@const { name, color } = app.label(labelId)}
    {@const { x, y } = toScreen(view, first)}
    <span
      class="clip"
      aria-hidden="true"
      style:translate="{Math.round(x - 2)}px {Math.round(y - 17)}px"
      style:background={color}
      style:color={inkFor(color)}
    >
      {name}{isPrelabel ? '?' : ''}
    </span>
  {/if}
{/each}

<style>
  svg,
  span {
    position: absolute;
    top: 0;
    left: 0;
    pointer-events: none;
  }
  svg {
    width: 100%;
    height: 100%;
  }
  path {
    fill: currentColor;
    fill-opacity: 0.24;
    stroke-linejoin: round;
  }
  .entity {
    stroke: currentColor;
  }
  .active {
    fill-opacity: 0.34;
    stroke-width: 2;
  }
  .suggested {
    stroke-dasharray: 4 3;
  }
  span {
    max-width: 160px;
    padding: 0 4px;
    border-radius: 3px;
    font-size: 11px;
    font-weight: 550;
    line-height: 16px;
  }
</style>
