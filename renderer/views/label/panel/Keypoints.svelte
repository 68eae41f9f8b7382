<script lang="ts">
  import { centreOf } from '../../../../shared/geometry/point.ts';
  import { boundsOf, moveHandle } from '../../../../shared/shapes/index.ts';
  import type { Skeleton } from '../../../../shared/shapes/skeleton.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import type { Shaped } from '../../../editor/picking.ts';
  import { app } from '../../../state/app.svelte.ts';

  const { editor, record, shape }: { editor: Editor; record: Shaped; shape: Skeleton } = $props();

  const names = $derived(app.label(record.labelId).skeleton?.points ?? []);

  /** A point that was absent has no place yet, so it appears in the middle, to be dragged from there. */
  function setVisibility(index: number, seen: number): void {
    const placed =
      shape.visibility[index] === 0
        ? (moveHandle(shape, index, centreOf(boundsOf(shape))) as Skeleton)
        : shape;
    editor.reshape('Change visibility', [
      { id: record.id, shape: { ...placed, visibility: shape.visibility.with(index, seen) } },
    ]);
  }
</script>

<details>
  <summary class="soft">
    Keypoints: {shape.visibility.filter(Boolean).length} of {shape.visibility.length}
  </summary>
  {#each shape.visibility as seen, index (index)}
    <label class="line">
      <span class="grow clip" class:soft={seen === 0}>{names[index] ?? `point ${index + 1}`}</span>
      <select
        class="field"
        disabled={record.locked}
        bind:value={() => seen, (value) => setVisibility(index, value)}
      >
        <option value={2}>Visible</option>
        <option value={1}>Hidden</option>
        <option value={0}>Absent</option>
      </select>
    </label>
  {/each}
</details>

<style>
  summary {
    cursor: pointer;
  }
  label {
    margin-top: 3px;
  }
</style>
