<script lang="ts">
  import { centreOf } from '../../../shared/geometry/point.ts';
  import type { Point } from '../../../shared/geometry/point.ts';
  import { boundsOf, boundsOfAll } from '../../../shared/shapes/index.ts';
  import type { Shape } from '../../../shared/shapes/index.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { toScreen } from '../view.ts';
  import Arrows from './Arrows.svelte';
  import Overlay from './Overlay.svelte';

  const { editor }: { editor: Editor } = $props();

  const GROUP_MARGIN = 8;
  const MOST_GROUPS = 20;
  const { view } = $derived(editor.camera);

  const middleOf = (shape: Shape): Point => toScreen(view, centreOf(boundsOf(shape)));

  /** A PDF's relations also end at words and on other pages, so its editor draws them. */
  const drawsRelations = $derived(editor.item?.kind !== 'pdf');

  /** Relations always show. A part's tie to its parent shows while either is selected. */
  const arrows = $derived(
    editor.visible
      .filter(({ relations, parentId }) => relations?.length || parentId)
      .flatMap(({ id, shape, relations = [], parentId }) => {
        const isTied =
          parentId !== undefined &&
          (editor.selectedIds.includes(id) || editor.selectedIds.includes(parentId));
        return [
          ...(drawsRelations ? relations : []),
          ...(isTied ? [{ to: parentId, name: 'part of', isDashed: true }] : []),
        ].flatMap((link) => {
          const other = editor.staged(link.to)?.shape;
          return other ? [{ ...link, from: middleOf(shape), to: middleOf(other) }] : [];
        });
      }),
  );

  const groups = $derived(
    [...new Set(editor.selection.flatMap(({ group }) => group || []))]
      .slice(0, MOST_GROUPS)
      .flatMap((group) => boundsOfAll(editor.visible.filter((record) => record.group === group)) ?? []),
  );
</script>

{#if arrows.length + groups.length > 0}
  <Overlay>
    {#each groups as area, index (index)}
      {@const { x, y } = toScreen(view, area)}
      <rect
        x={x - GROUP_MARGIN}
        y={y - GROUP_MARGIN}
        width={area.w * view.scale + 2 * GROUP_MARGIN}
        height={area.h * view.scale + 2 * GROUP_MARGIN}
        rx="6"
      />
    {/each}
    <Arrows {arrows} />
  </Overlay>
{/if}

<style>
  rect {
    fill: none;
    stroke: currentColor;
    stroke-dasharray: 3 4;
    stroke-width: 1.5;
    filter: drop-shadow(0 0 1px #000);
  }
</style>
