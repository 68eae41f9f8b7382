<script lang="ts">
  import type { Marking } from '../marking.svelte.ts';
  import Tag from '../Tag.svelte';
  import type { Bar } from './arrange.ts';

  const { marking, bars }: { marking: Marking; bars: Bar[] } = $props();
  const selected = $derived(new Set(marking.editor.selectedIds));
</script>

{#each bars as { mark, x, y, w, h, laneY, isFirst }, index (index)}
  <div
    class:suggested={mark.record?.isPrelabel}
    class:lit={marking.isLit(mark.id)}
    class:chosen={selected.has(mark.id) || !mark.record}
    style:left="{x}px"
    style:top="{y}px"
    style:width="{w}px"
    style:height="{laneY - y + 2}px"
    style:--words="{h}px"
    style:--color={mark.color}
  ></div>
  {#if isFirst && mark.record}<Tag {marking} {mark} {x} y={laneY} />{/if}
{/each}

<style>
  div {
    --wash: color-mix(in srgb, var(--color) 22%, transparent);

    position: absolute;
    z-index: -1;
    border-bottom: 2px solid var(--color);
    border-radius: 3px 3px 0 0;
    background: linear-gradient(var(--wash) var(--words), color-mix(in srgb, var(--wash) 35%, transparent) 0);
  }
  .suggested {
    --wash: color-mix(in srgb, var(--color) 10%, transparent);

    border-bottom-style: dashed;
  }
  .lit,
  .chosen {
    --wash: color-mix(in srgb, var(--color) 42%, transparent);
  }
  .chosen {
    box-shadow: 0 0 0 1px var(--color);
  }
</style>
