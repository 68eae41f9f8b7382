<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import X from '@lucide/svelte/icons/x';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { tooltipOf } from '../../commands/keymap.svelte.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { noun } from '../../ui/names.ts';
  import Popover from '../../ui/Popover.svelte';
  import { move, relabel, run, setStatus, tag, untag } from './bulk-actions.ts';
  import type { Choosing } from './choosing.svelte.ts';

  const { choosing }: { choosing: Choosing } = $props();

  const areObjects = $derived(choosing.of === 'objects');
  const remove = (): unknown => run(choosing, { type: areObjects ? 'delete-objects' : 'remove' });
  const open = (name: 'export' | 'slice' | 'batch' | 'run-model') => (): unknown =>
    (dialogs.current = { name, filter: choosing.filter });

  async function findSimilar(): Promise<void> {
    const { of, filter } = choosing;
    const [id] = (await attempt(app.call(`${of}.ids`, { filter, offset: 0, limit: 1 }))) ?? [];
    if (id !== undefined) dialogs.current = { name: 'similar', of, id };
  }

  provideCommands({
    'model.run': { run: open('run-model') },
    'model.similar': { enabled: () => choosing.count === 1, run: findSimilar },
    'label.pick': { run: () => relabel(choosing) },
    'selection.delete': { run: remove },
    'tool.cancel': { run: () => choosing.setAll(false) },
    'project.export': { run: open('export') },
  });

  const onImages: [string, () => unknown][] = [
    ['Tag…', () => tag(choosing)],
    ['Move to subset…', () => move(choosing)],
    ['Set status…', () => setStatus(choosing)],
    ['Export…', open('export')],
    ['Take a tag away…', () => untag(choosing)],
    ['Save as a slice…', open('slice')],
    ['Add to queue…', open('batch')],
    ['Run a model…', open('run-model')],
  ];
  const shown = $derived(areObjects ? 0 : 4);
</script>

<div class="line" role="toolbar" aria-label="Selection">
  <strong role="status">{counted(choosing.count, areObjects ? 'object' : noun.one)}</strong>
  {#if choosing.count < (choosing.total ?? 0)}
    <button class="link" onclick={() => choosing.setAll(true)}>
      Select all {formatCount(choosing.total ?? 0)}
    </button>
  {/if}
  <span class="divider"></span>
  <button class="button" title={tooltipOf('label.pick', 'Relabel')} onclick={() => relabel(choosing)}>
    Relabel…
  </button>
  {#each onImages.slice(0, shown) as [title, act] (title)}<button class="button" onclick={act}>
      {title}
    </button>{/each}
  {#if choosing.count === 1}<button
      class="button"
      title={tooltipOf('model.similar', 'Find similar')}
      onclick={findSimilar}
    >
      Similar
    </button>{/if}
  <button
    class="button danger"
    title={tooltipOf('selection.delete', areObjects ? 'Delete' : 'Remove from the project; the files stay')}
    onclick={remove}
  >
    {areObjects ? 'Delete' : 'Remove'}
  </button>
  <Popover label="More actions" area="top span-left">
    {#snippet button(attributes)}
      <button class="icon-button" aria-label="More actions" title="More actions" {...attributes}>
        <Ellipsis size={16} />
      </button>
    {/snippet}
    {#snippet children(close)}
      <div class="menu">
        {#if areObjects}<p class="heading row">For their {noun.many}</p>{/if}
        {#each onImages.slice(shown) as [title, act] (title)}
          <button class="row" onclick={() => (close(), act())}>{title}</button>
        {/each}
      </div>
    {/snippet}
  </Popover>
  <button
    class="icon-button"
    aria-label="Clear the selection"
    title={tooltipOf('tool.cancel', 'Clear the selection')}
    onclick={() => choosing.setAll(false)}
  >
    <X size={16} />
  </button>
</div>

<style>
  [role='toolbar'] {
    position: absolute;
    bottom: 16px;
    z-index: 2;
    align-self: center;
    gap: 2px;
    padding: 6px 6px 6px 14px;
    border-radius: 10px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    white-space: nowrap;
  }
  strong {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .link {
    margin-left: 8px;
  }
  .divider {
    height: 16px;
    margin: 0 4px 0 10px;
    border-left: 1px solid var(--line-strong);
  }
  .button {
    padding: 0 9px;
    border-color: transparent;
  }
  .menu {
    width: 180px;
    margin: -7px;
  }
  p.row {
    pointer-events: none;
  }
</style>
