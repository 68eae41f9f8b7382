<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { STATUSES } from '../../../shared/model/workflow.ts';
  import type { StatusCounts } from '../../../shared/model/workflow.ts';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { toImage } from '../../editor/view.ts';
  import { app } from '../../state/app.svelte.ts';
  import { saves } from '../../state/saves.svelte.ts';
  import ProgressBar from '../../ui/ProgressBar.svelte';

  const { editor, filter }: { editor: Editor; filter: ItemFilter } = $props();

  const { camera, sketch } = $derived(editor);
  const at = $derived(camera.pointer && toImage(camera.view, camera.pointer));
  const drawn = $derived(
    sketch.shapes?.length === 1 && sketch.shapes[0] && 'w' in sketch.shapes[0].shape
      ? sketch.shapes[0].shape
      : undefined,
  );
  const hint = $derived(
    withKeys(
      editor.hidesAll
        ? 'Annotations are hidden · {view.hide} shows them'
        : editor.canDraw || editor.lens
          ? editor.hint
          : '',
    ),
  );
  /** Of the batches being walked, or else of the whole project. */
  const progress = $derived.by(() => {
    const batches =
      app.project?.batches.filter(
        ({ id }) => id === filter.batchId || (filter.flag === 'queued' && !filter.batchId),
      ) ?? [];
    const summed = STATUSES.map((status) => [
      status,
      batches.reduce((sum, { counts }) => sum + counts[status], 0),
    ]);
    return batches.length > 0 ? (Object.fromEntries(summed) as StatusCounts) : app.project?.statuses;
  });
</script>

<footer class="line soft">
  <span class="save line" class:danger={saves.failure} role="status" aria-label="Save state">
    {#if saves.failure}
      <CircleAlert size={13} /> Not saved
    {:else if saves.pending.length > 0}
      <Ellipsis size={13} /> Saving
    {:else}
      <Check size={13} color="var(--good)" /> Saved
    {/if}
  </span>
  <span class="grow clip">{hint}</span>
  {#if editor.canDraw}
    {#if drawn}<span class="number">{Math.round(drawn.w)} × {Math.round(drawn.h)}</span>{/if}
    <span class="number place">{at ? `x ${Math.floor(at.x)}, y ${Math.floor(at.y)}` : ''}</span>
    <span class="number zoom" title="Zoom">{Math.round(editor.zoom * 100)}%</span>
  {/if}
  {#if progress}<a class="progress" href="#/project/queue"><ProgressBar counts={progress} /></a>{/if}
</footer>

<style>
  footer {
    grid-column: 1 / -1;
    gap: 12px;
    height: 26px;
    padding: 0 16px 0 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  .save {
    gap: 5px;
    width: 78px;
  }
  .place {
    min-width: 96px;
    text-align: right;
  }
  .zoom {
    min-width: 44px;
    text-align: right;
  }
  .progress {
    flex: none;
    width: calc(var(--panel) - 32px);
    margin-left: 16px;
  }
</style>
