<script lang="ts">
  import MessageSquare from '@lucide/svelte/icons/message-square';
  import { clamp } from '../../../shared/geometry/point.ts';
  import { toScreen } from '../view.ts';
  import type { Walker } from '../walker.svelte.ts';
  import { reject } from '../workflow.ts';

  const { walker }: { walker: Walker } = $props();

  const FORM_WIDTH = 340;
  const { editor } = $derived(walker);
  const { view, stage } = $derived(editor.camera);
  const open = $derived(
    editor.hidesAll ? [] : (editor.item?.work.comments.filter(({ resolved }) => !resolved) ?? []),
  );
  let text = $state('');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    reject(walker, text.trim());
    text = '';
  }
</script>

{#each open as comment, index (index)}
  {@const { x, y } = toScreen(view, comment)}
  <div class="pin line" style:translate="{x}px {y}px">
    <MessageSquare size={13} /><span class="clip">{comment.text}</span>
  </div>
{/each}

{#if editor.pinnedAt}
  {@const { x, y } = toScreen(view, editor.pinnedAt)}
  <div class="spot" style:translate="{x}px {y}px"></div>
  <form
    class="line"
    style:width="{FORM_WIDTH}px"
    style:translate="{clamp(x - 20, 8, stage.width - FORM_WIDTH - 8)}px {clamp(
      y + 14,
      8,
      stage.height - 52,
    )}px"
    {onsubmit}
  >
    <input
      class="field grow"
      aria-label="What is wrong here"
      placeholder="What is wrong here?"
      bind:value={text}
      {@attach (input) => editor.pinnedAt && input.focus()}
      onkeydown={({ key }) => key === 'Escape' && editor.useTool('select')}
    />
    <button class="button primary" disabled={text.trim() === ''}>Reject</button>
  </form>
{/if}

<style>
  .pin,
  .spot,
  form {
    position: absolute;
    top: 0;
    left: 0;
  }
  .pin {
    gap: 5px;
    max-width: 280px;
    padding: 3px 9px 3px 7px;
    border-radius: 0 10px 10px;
    background: #b3261e;
    box-shadow: 0 0 0 1.5px #fff;
    color: #fff;
    font-size: 12px;
    pointer-events: none;
  }
  .spot {
    width: 12px;
    height: 12px;
    margin: -6px;
    border: 2px solid #fff;
    border-radius: 50%;
    background: #b3261e;
  }
  form {
    padding: 6px;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
  }
</style>
