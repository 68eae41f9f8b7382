<script lang="ts">
  import { boundsOfPaths, rectRing } from '../../../shared/geometry/path.ts';
  import { centreOf } from '../../../shared/geometry/point.ts';
  import type { Point } from '../../../shared/geometry/point.ts';
  import { boundsOf } from '../../../shared/shapes/index.ts';
  import type { Shape } from '../../../shared/shapes/index.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { toScreen } from '../view.ts';

  const { editor }: { editor: Editor } = $props();

  const GROUP_MARGIN = 8;
  const { view } = $derived(editor.camera);

  const middleOf = (shape: Shape): Point => toScreen(view, centreOf(boundsOf(shape)));

  /** A PDF's relations also end at words and on other pages, so its editor draws them. */
  const drawsRelations = $derived(editor.item?.kind !== 'pdf');

  /** Relations always show. A part's tie to its parent shows while either is selected. */
  const lines = $derived(
    editor.visible
      .filter(({ relations, parentId }) => relations?.length || parentId)
      .flatMap(({ id, shape, relations = [], parentId }) => {
        const isTied =
          parentId !== undefined &&
          (editor.selectedIds.includes(id) || editor.selectedIds.includes(parentId));
        return [
          ...(drawsRelations ? relations : []),
          ...(isTied ? [{ to: parentId, name: 'part of', twoWay: false, isTie: true }] : []),
        ].flatMap((link) => {
          const end = editor.hiddenIds.has(link.to) ? undefined : editor.object(link.to);
          const other = end && (editor.lens?.isOnStage?.(end) ?? true) ? end.shape : undefined;
          return other ? [{ isTie: false, ...link, from: middleOf(shape), to: middleOf(other) }] : [];
        });
      }),
  );

  const groups = $derived(
    [...new Set(editor.selection.flatMap(({ group }) => group || []))]
      .slice(0, 20)
      .map((group) =>
        boundsOfPaths(
          editor.visible
            .filter((record) => record.group === group)
            .map(({ shape }) => rectRing(boundsOf(shape))),
        ),
      ),
  );
</script>

{#if lines.length + groups.length > 0}
  <svg aria-hidden="true">
    <marker
      id="head"
      viewBox="0 0 10 10"
      refX="8"
      refY="5"
      markerWidth="6"
      markerHeight="6"
      orient="auto-start-reverse"
    >
      <path d="M0 0L10 5L0 10Z" fill="#fff" />
    </marker>
    {#each groups as area, index (index)}
      {@const { x, y } = toScreen(view, area)}
      <rect
        class="dashed"
        x={x - GROUP_MARGIN}
        y={y - GROUP_MARGIN}
        width={area.w * view.scale + 2 * GROUP_MARGIN}
        height={area.h * view.scale + 2 * GROUP_MARGIN}
        rx="6"
      />
    {/each}
    {#each lines as { from, to, name, twoWay, isTie }, index (index)}
      <path
        class="line"
        class:dashed={isTie}
        d="M{from.x} {from.y}L{to.x} {to.y}"
        marker-end="url(#head)"
        marker-start={twoWay ? 'url(#head)' : undefined}
      />
      <text x={(from.x + to.x) / 2} y={(from.y + to.y) / 2 - 6}>{name}</text>
    {/each}
  </svg>
{/if}

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    filter: drop-shadow(0 0 1px #000);
    pointer-events: none;
  }
  rect,
  .line {
    fill: none;
    stroke: #fff;
    stroke-width: 1.5;
  }
  .dashed {
    stroke-dasharray: 3 4;
  }
  text {
    fill: #fff;
    stroke: #000000b0;
    stroke-width: 3;
    font-size: 11px;
    font-weight: 600;
    paint-order: stroke;
    text-anchor: middle;
  }
</style>
