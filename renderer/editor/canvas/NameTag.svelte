<script lang="ts" module>
  export const TAG_HEIGHT = 16;
</script>

<script lang="ts">
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { app } from '../../state/app.svelte.ts';
  import { inkOn } from '../ink.ts';

  interface Props {
    record: AnnotationRecord;
    /** Its upper left corner on the stage. */
    x: number;
    y: number;
    isActive: boolean;
  }

  const { record, x, y, isActive }: Props = $props();

  const { labelId, isPrelabel, score } = $derived(record);
  const { name, color } = $derived(app.label(labelId));
</script>

<span
  class="clip"
  class:active={isActive}
  class:suggested={isPrelabel}
  aria-hidden="true"
  style:translate="{Math.round(x)}px {Math.round(y)}px"
  style:border-color={color}
  style:background={isPrelabel ? undefined : color}
  style:color={isPrelabel ? undefined : inkOn(color)}
>
  {name}{isPrelabel ? `? ${score?.toFixed(2) ?? ''}` : ''}
</span>

<style>
  span {
    position: absolute;
    top: 0;
    left: 0;
    max-width: 160px;
    padding: 0 4px;
    border-radius: 3px;
    font-size: 11px;
    font-weight: 550;
    line-height: 16px;
    opacity: 0.85;
    pointer-events: none;
  }
  .suggested {
    border: 1px dashed;
    background: #111;
    color: #fff;
    line-height: 14px;
  }
  .active {
    z-index: 1;
    opacity: 1;
  }
</style>
