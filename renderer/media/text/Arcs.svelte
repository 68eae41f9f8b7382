<script lang="ts">
  import type { Point } from '../../../shared/geometry/point.ts';
  import { arcsOf, curve } from './curves.ts';
  import type { Marking } from './marking.svelte.ts';
  import type { Mark } from './marks.ts';

  interface Props {
    marking: Marking;
    /** The top of a mark, if it is laid out. */
    anchorOf: (mark: Mark) => Point | undefined;
    /** The window's point that is this drawing's origin. */
    corner: () => Point;
  }

  const { marking, anchorOf, corner }: Props = $props();
  const head = $props.id();

  const byId = $derived(new Map(marking.shown.map((mark) => [mark.id, mark])));
  const isLit = (id: number): boolean => marking.isLit(id) || marking.editor.selectedIds.includes(id);
  const arcs = $derived(arcsOf(byId, anchorOf, isLit));
  const drawn = $derived.by(() => {
    const { gesture } = marking;
    const from = gesture?.name === 'relating' && anchorOf(gesture.mark);
    return from && curve(from, { x: gesture.to.clientX - corner().x, y: gesture.to.clientY - corner().y });
  });
</script>

<svg role="img" aria-label="Relations">
  <marker
    id={head}
    viewBox="0 0 8 8"
    refX="7"
    refY="4"
    markerWidth="7"
    markerHeight="7"
    markerUnits="userSpaceOnUse"
    orient="auto-start-reverse"
  >
    <polygon points="0,0 8,4 0,8" />
  </marker>
  {#each arcs as { path, twoWay, isLit }, index (index)}
    <path
      d={path}
      class:lit={isLit}
      marker-end="url(#{head})"
      marker-start={twoWay ? `url(#${head})` : undefined}
    />
  {/each}
  {#each arcs as { namePlace, text, isLit }, index (index)}
    {#if namePlace}<text x={namePlace.x} y={namePlace.y} class:lit={isLit}>{text}</text>{/if}
  {/each}
  {#if drawn}<path d={drawn.path} class="lit" stroke-dasharray="4 3" marker-end="url(#{head})" />{/if}
</svg>

<style>
  svg {
    position: absolute;
    inset: 0;
    overflow: visible;
    color: var(--text-soft);
    pointer-events: none;
  }
  .lit {
    color: var(--accent-text);
  }
  path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.25;
  }
  polygon {
    fill: context-stroke;
  }
  text {
    fill: currentColor;
    stroke: var(--surface);
    stroke-width: 5;
    stroke-linejoin: round;
    paint-order: stroke;
    text-anchor: middle;
    dominant-baseline: central;
    font-size: 11px;
    font-weight: 500;
  }
</style>
