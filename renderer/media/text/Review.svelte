<script lang="ts">
  // A text has no picture to pin a reviewer's comment on, so comments go above it.
  import MessageSquare from '@lucide/svelte/icons/message-square';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import { reject } from '../../editor/workflow.ts';

  const { walker }: { walker: Walker } = $props();
  const { editor } = $derived(walker);
  let text = $state('');

  provideCommands({ 'item.reject': { run: () => editor.useTool('comment') } }, 2);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    editor.pin({ x: 0, y: 0 });
    reject(walker, text.trim());
    text = '';
  }
</script>

{#each editor.item?.work.comments.filter(({ resolved }) => !resolved) ?? [] as comment, index (index)}
  <p class="line danger copyable"><MessageSquare size={13} /> {comment.text}</p>
{/each}
{#if editor.toolId === 'comment'}
  <form class="line" {onsubmit}>
    <input
      class="field grow"
      aria-label="What is wrong here"
      placeholder="What is wrong here?"
      bind:value={text}
      {@attach (input) => input.focus()}
      onkeydown={({ key }) => key === 'Escape' && editor.useTool('select')}
    />
    <button class="button primary" disabled={text.trim() === ''}>Reject</button>
  </form>
{/if}

<style>
  .line {
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  p.line {
    background: var(--danger-wash);
  }
</style>
