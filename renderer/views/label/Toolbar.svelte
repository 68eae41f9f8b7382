<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Pointer from '@lucide/svelte/icons/mouse-pointer-2';
  import Pentagon from '@lucide/svelte/icons/pentagon';
  import Scan from '@lucide/svelte/icons/scan';
  import Square from '@lucide/svelte/icons/square';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import CommandButton from '../../ui/CommandButton.svelte';

  const { editor }: { editor: Editor } = $props();

  const TOOLS = [
    ['select', Pointer],
    ['box', Square],
    ['polygon', Pentagon],
  ] as const;
</script>

<div class="stack" role="toolbar" aria-label="Tools" aria-orientation="vertical">
  {#each TOOLS as [id, icon] (id)}
    <CommandButton
      id="tool.{id}"
      {icon}
      size={18}
      pressed={editor.toolId === id}
      disabled={!editor.canDraw}
    />
  {/each}
  <span class="grow"></span>
  <CommandButton id="view.hide" icon={EyeOff} pressed={editor.hidesAll} />
  <CommandButton id="view.zoomIn" icon={ZoomIn} />
  <CommandButton id="view.zoomOut" icon={ZoomOut} />
  <CommandButton id="view.fit" icon={Scan} />
</div>

<style>
  div {
    --row: 32px;
    gap: 4px;
    padding: 8px 6px;
    border-right: 1px solid var(--line);
  }
</style>
