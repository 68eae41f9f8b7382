<script lang="ts">
  import { inkOn } from '../../editor/ink.ts';
  import type { Marking } from './marking.svelte.ts';
  import { LONGEST_NAME_PX } from './marks.ts';
  import type { Mark } from './marks.ts';

  const { marking, mark, x, y }: { marking: Marking; mark: Mark; x: number; y: number } = $props();
</script>

<span
  class="clip"
  class:suggested={mark.record?.isPrelabel}
  class:chosen={marking.editor.selectedIds.includes(mark.id)}
  class:inert={marking.gesture?.name === 'stretching'}
  data-mark={mark.id}
  style:left="{x}px"
  style:top="{y}px"
  style:max-width="{LONGEST_NAME_PX}px"
  style:--color={mark.color}
  style:--ink={inkOn(mark.color)}
>
  {mark.name}
</span>

<style>
  span {
    position: absolute;
    padding: 0 3px;
    border: 1px solid var(--color);
    border-radius: 0 0 3px 3px;
    background: var(--color);
    color: var(--ink);
    font-size: 10px;
    font-weight: 600;
    line-height: 12px;
    cursor: pointer;
    pointer-events: auto;
  }
  .suggested {
    border-style: dashed;
    background: var(--surface);
    color: var(--text);
    font-style: italic;
  }
  .chosen {
    border-color: var(--text);
  }
  .inert {
    pointer-events: none;
  }
</style>
