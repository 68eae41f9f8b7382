<script lang="ts" module>
  import type { Point } from '../../../shared/geometry/point.ts';

  export interface Arrow {
    from: Point;
    to: Point;
    name?: string;
    /** Where the name starts. By default it is centred above the middle. */
    nameAt?: Point;
    twoWay?: boolean;
    isDashed?: boolean;
  }
</script>

<script lang="ts">
  const { arrows }: { arrows: readonly Arrow[] } = $props();
  const head = $props.id();
</script>

<!-- Relations, within an Overlay. -->
<marker
  id={head}
  viewBox="0 0 10 10"
  refX="8"
  refY="5"
  markerWidth="6"
  markerHeight="6"
  orient="auto-start-reverse"
>
  <path d="M0 0L10 5L0 10Z" fill="currentColor" stroke="var(--casing)" stroke-opacity="0.5" />
</marker>
{#each arrows as { from, to, name, nameAt, twoWay, isDashed }, index (index)}
  {@const d = `M${from.x} ${from.y}L${to.x} ${to.y}`}
  {@const { x, y } = nameAt ?? { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 - 6 }}
  <path class="casing" class:dashed={isDashed} {d} />
  <path
    class="shaft"
    class:dashed={isDashed}
    {d}
    marker-end="url(#{head})"
    marker-start={twoWay ? `url(#${head})` : undefined}
  />
  {#if name}<text aria-hidden="true" {x} {y} text-anchor={nameAt ? 'start' : 'middle'}>{name}</text>{/if}
{/each}

<style>
  .casing {
    stroke: var(--casing);
    stroke-opacity: 0.6;
    stroke-width: 3.5;
  }
  .shaft {
    stroke: currentColor;
    stroke-width: 1.5;
  }
  .dashed {
    stroke-dasharray: 4 3;
  }
</style>
