<script lang="ts">
  import type { Rect } from '../../../shared/geometry/point.ts';
  import NameTag, { TAG_HEIGHT } from '../../editor/canvas/NameTag.svelte';
  import Overlay from '../../editor/canvas/Overlay.svelte';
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
</script>

<Overlay>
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
</Overlay>
<!-- A name covers the line above, so only those of the active entities show. -->
{#each preferences.showsNames ? entities : [] as { record, boxes: [first] } (record.id)}
  {#if first && isActive(record.id) && swept.length === 0}
    {@const { x, y } = toScreen(view, first)}
    <NameTag {record} x={x - 2} y={y - 1 - TAG_HEIGHT} isActive />
  {/if}
{/each}

<style>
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
</style>
