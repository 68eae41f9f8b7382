<script lang="ts">
  import type { CommandId } from '../../../../shared/commands.ts';
  import type { ItemDetail } from '../../../../shared/model/records.ts';
  import { shownKey, tooltipOf } from '../../../commands/keymap.svelte.ts';
  import { isEnabled, runCommand } from '../../../commands/registry.svelte.ts';
  import type { Walker } from '../../../editor/walker.svelte.ts';
  import { reject } from '../../../editor/workflow.ts';

  const { walker, item }: { walker: Walker; item: ItemDetail } = $props();
  const { editor } = $derived(walker);
  let reason = $state('');

  /** After a click on the media, what is typed next would run shortcuts. */
  function keepFocus({
    currentTarget: field,
    relatedTarget,
  }: FocusEvent & { currentTarget: HTMLElement }): void {
    if (!(relatedTarget instanceof Element && relatedTarget.matches('button, input, a, select, textarea')))
      setTimeout(() => field.focus());
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    reject(walker, reason.trim());
    reason = '';
  }

  /** The lesser choice first. An image that is done is next seen by its reviewer. */
  const choices = $derived.by((): [CommandId, string][] => {
    if (item.status === 'done')
      return [
        ['item.reject', 'Reject'],
        ['item.approve', 'Approve'],
      ];
    if (item.status === 'approved')
      return [
        ['item.reject', 'Reject'],
        ['item.reopen', 'Reopen'],
      ];
    return [
      ['item.skip', 'Skip'],
      ['item.submit', editor.document.prelabels.length > 0 ? 'Accept and submit' : 'Submit'],
    ];
  });
</script>

<!-- On a picture, the comment is written at the spot that it is about. -->
{#if editor.toolId === 'comment' && !editor.canDraw}
  <form class="line" {onsubmit}>
    <input
      class="field grow"
      aria-label="What is wrong"
      placeholder="What is wrong?"
      bind:value={reason}
      {@attach (input) => input.focus()}
      onblur={keepFocus}
      onkeydown={({ key }) => key === 'Escape' && editor.useTool('select')}
    />
    <button class="button primary" disabled={reason.trim() === ''}>Reject</button>
  </form>
{:else}
  <footer class="line">
    {#each choices as [id, title], index (id)}
      <button
        class="button"
        class:grow={index > 0}
        class:main={index > 0}
        title={tooltipOf(id)}
        disabled={!isEnabled(id)}
        onclick={() => runCommand(id)}
      >
        {title}{#if shownKey(id)}<span class="soft" aria-hidden="true">{shownKey(id)}</span>{/if}
      </button>
    {/each}
  </footer>
{/if}

<style>
  footer,
  form {
    flex: none;
    gap: 6px;
    padding: 8px;
    border-top: 1px solid var(--line);
  }
  .main {
    flex: 1;
    border-color: transparent;
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 600;
  }
  span {
    font-size: 11px;
    font-weight: 400;
  }
</style>
