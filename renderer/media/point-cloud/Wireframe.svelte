<script lang="ts">
  import { cornersOf } from '../../../shared/shapes/cuboid-3d.ts';
  import type { Cuboid3d } from '../../../shared/shapes/cuboid-3d.ts';
  import type { Sight } from './sight.ts';

  interface Props {
    shape: Cuboid3d;
    sight: Sight;
    color: string;
    title?: string;
    isActive?: boolean;
    look?: 'own' | 'prelabel' | 'prediction';
  }

  const { shape, sight, color, title, isActive = false, look = 'own' }: Props = $props();

  // prettier-ignore
  const EDGES = [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [1, 3], [4, 6], [5, 7], [0, 4], [1, 5], [2, 6], [3, 7]];
  /** A cross on the front face says which way it heads. */
  // prettier-ignore
  const CROSS = [[1, 7], [3, 5]];

  const corners = $derived(cornersOf(shape));
  const pathOf = (edges: number[][]): string =>
    edges
      .map((edge) => {
        const [from, to] = edge.map((corner) => corners[corner]);
        const [a, b] = (from && to && sight.segment(from, to)) ?? [];
        return a && b ? `M${a.x.toFixed(1)} ${a.y.toFixed(1)}L${b.x.toFixed(1)} ${b.y.toFixed(1)}` : '';
      })
      .join('');
  const seen = $derived(title ? corners.flatMap((corner) => sight.project(corner) ?? []) : []);
  const [xs, ys] = $derived([seen.map(({ x }) => x), seen.map(({ y }) => y)]);
</script>

<g class={look} class:active={isActive} stroke={color}>
  <path class="cross" d={pathOf(CROSS)} />
  <path d={pathOf(EDGES)} />
  {#if seen.length === corners.length}
    <text
      x={(Math.min(...xs) + Math.max(...xs)) / 2}
      y={look === 'prediction' ? Math.max(...ys) + 13 : Math.min(...ys) - 5}
    >
      {title}
    </text>
  {/if}
</g>

<style>
  path {
    fill: none;
    stroke-linecap: round;
    stroke-width: 1.5;
  }
  .active path {
    stroke-width: 2.25;
  }
  g .cross {
    opacity: 0.6;
    stroke-width: 1;
  }
  .prelabel path,
  .prediction path {
    stroke-dasharray: 6 4;
    stroke-linecap: butt;
  }
  text {
    text-anchor: middle;
  }
  .prediction text {
    font-style: italic;
  }
</style>
