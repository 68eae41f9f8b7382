<script lang="ts">
  import Eraser from '@lucide/svelte/icons/eraser';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Pointer from '@lucide/svelte/icons/mouse-pointer-2';
  import Arrow from '@lucide/svelte/icons/move-up-right';
  import Scan from '@lucide/svelte/icons/scan';
  import Scissors from '@lucide/svelte/icons/scissors';
  import PointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import Wand from '@lucide/svelte/icons/wand';
  import { KIND_MADE_BY, TOOLBAR } from '../../editor/tools/index.ts';
  import type { ToolId } from '../../editor/tools/index.ts';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import CommandButton from '../../ui/CommandButton.svelte';
  import { KIND_ICONS } from '../../ui/kind-icons.ts';
  import DisplaySettings from './DisplaySettings.svelte';

  const { walker }: { walker: Walker } = $props();
  const { editor } = $derived(walker);

  const ICONS: Partial<Record<ToolId, typeof Pointer>> = {
    select: Pointer,
    scissors: Scissors,
    smart: PointerClick,
    wand: Wand,
    eraser: Eraser,
    relation: Arrow,
  };
</script>

<div class="stack" role="toolbar" aria-label="Tools" aria-orientation="vertical">
  {#each TOOLBAR.filter((id) => editor.toolbar.includes(id)) as id (id)}
    <CommandButton
      id="tool.{id}"
      icon={ICONS[id] ?? KIND_ICONS[KIND_MADE_BY[id] ?? 'tag']}
      size={17}
      pressed={editor.toolId === id}
      disabled={!editor.canDraw && !editor.lens && id !== 'classify'}
    />
  {/each}
  <span class="grow"></span>
  {#if editor.canDraw}<DisplaySettings display={walker.display} />{/if}
  <CommandButton id="view.hide" icon={EyeOff} pressed={editor.hidesAll} />
  <CommandButton id="view.fit" icon={Scan} />
</div>

<style>
  div {
    --row: 32px;
    gap: 2px;
    padding: 6px;
    overflow: hidden auto;
    border-right: 1px solid var(--line);
    scrollbar-width: none;
  }
  /* In a low window the buttons close up, and only then scroll. */
  div > :global(.icon-button) {
    flex-shrink: 1;
    min-height: 24px;
  }
</style>
