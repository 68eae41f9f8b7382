<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { desktop } from '../bridge/transport.ts';
  import { openPath } from '../state/project-actions.ts';
  import { toasts } from '../state/toasts.svelte.ts';

  let isOver = $state(false);

  // Left to the browser, a dropped file would replace the page.
  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isOver = desktop !== undefined;
  }

  function ondrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    isOver = false;
    if (!file) return;
    event.preventDefault();
    const path = desktop?.pathOfDroppedFile(file);
    if (path) void openPath(path);
    else toasts.show('error', 'A browser does not tell where a dropped folder is. Use Open folder instead.');
  }
</script>

<svelte:window
  {ondragover}
  {ondrop}
  ondragleave={(event) => event.relatedTarget === null && (isOver = false)}
/>

{#if isOver}
  <div class="stack"><FolderOpen size={40} strokeWidth={1.5} /> Drop to open</div>
{/if}

<style>
  div {
    position: fixed;
    inset: 12px;
    align-items: center;
    justify-content: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--surface) 90%, transparent);
    font-size: 18px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
