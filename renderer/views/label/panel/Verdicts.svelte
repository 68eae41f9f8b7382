<script lang="ts">
  import type { CommandId } from '../../../../shared/commands.ts';
  import type { ItemDetail } from '../../../../shared/model/records.ts';
  import { shownKey, tooltipOf } from '../../../commands/keymap.svelte.ts';
  import { isEnabled, runCommand } from '../../../commands/registry.svelte.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';

  const { editor, item }: { editor: Editor; item: ItemDetail } = $props();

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

<footer class="line">
  {#each choices as [id, title], index (id)}
    <button
      class="button"
      class:grow={index > 0}
      class:main={index > 0}
      aria-label={title}
      title={tooltipOf(id)}
      disabled={!isEnabled(id)}
      onclick={() => runCommand(id)}
    >
      {title}{#if shownKey(id)}<span class="soft">{shownKey(id)}</span>{/if}
    </button>
  {/each}
</footer>

<style>
  footer {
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
