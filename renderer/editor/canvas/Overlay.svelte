<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** Paper is white in both themes. Anything else may be of any colour. */
    isOnPaper?: boolean;
    children: Snippet;
  }

  const { isOnPaper = false, children }: Props = $props();
</script>

<!-- A drawing over a picture, in screen pixels. -->
<svg class="picture-overlay" class:paper={isOnPaper} role="presentation">
  {@render children()}
</svg>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    color: #fff;
    pointer-events: none;

    --casing: #000000b0;
  }
  .paper {
    color: #3b4bc8;

    --casing: #ffffffe0;
  }
  :global(.picture-overlay text) {
    fill: currentColor;
    stroke: var(--casing);
    stroke-width: 3;
    stroke-linejoin: round;
    font-size: 11px;
    font-weight: 600;
    paint-order: stroke;
  }
</style>
