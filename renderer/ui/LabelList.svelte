<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Snippet } from 'svelte';
  import { FIRST_LABEL_ID } from '../../shared/model/records.ts';
  import type { LabelRecord } from '../../shared/model/records.ts';
  import { provideCommands } from '../commands/registry.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import LabelColor from './LabelColor.svelte';
  import NameInput from './NameInput.svelte';
  import VirtualList from './VirtualList.svelte';

  interface Props {
    currentId?: number;
    /** Without it, a click on a name renames. */
    onchoose?(id: number): void;
    /** The end of each row. */
    detail: Snippet<[LabelRecord, number]>;
  }

  const { currentId, onchoose, detail }: Props = $props();

  let renamingId = $state<number>();
  let isAdding = $state(false);

  provideCommands({ 'label.create': { run: () => (isAdding = true) } });

  function rename(id: number, name: string | undefined): void {
    renamingId = undefined;
    if (name !== undefined) void attempt(app.call('labels.update', { id, name }));
  }

  async function add(name: string | undefined): Promise<void> {
    isAdding = false;
    const id = name === undefined ? undefined : await attempt(app.call('labels.create', { name }));
    if (id === undefined) return;
    await app.refresh();
    onchoose?.(id);
  }
</script>

<VirtualList label="Labels" entries={app.labels} revealId={currentId}>
  {#snippet row(label, index)}
    {@const { id, name } = label}
    <div class="row" class:chosen={id === currentId}>
      <LabelColor {label} />
      {#if id === renamingId}
        <NameInput label="Label name" initial={name} ondone={(typed) => rename(id, typed)} />
      {:else}
        <button
          class="name grow clip"
          title={name}
          aria-pressed={onchoose && id === currentId}
          onclick={() => (onchoose ? onchoose(id) : (renamingId = id))}
          ondblclick={() => (renamingId = id)}
        >
          {name}
        </button>
        {#if label.count === 0 && id !== FIRST_LABEL_ID}
          <button
            class="icon-button on-hover"
            title="Delete this unused label"
            aria-label="Delete {name}"
            onclick={() => attempt(app.call('labels.delete', { id }))}
          >
            <Trash size={13} />
          </button>
        {/if}
        <button
          class="icon-button on-hover"
          title="Rename"
          aria-label="Rename {name}"
          onclick={() => (renamingId = id)}
        >
          <Pencil size={13} />
        </button>
        {@render detail(label, index)}
      {/if}
    </div>
  {/snippet}
</VirtualList>
{#if isAdding}
  <div class="row adding"><NameInput label="New label" ondone={add} /></div>
{/if}

<style>
  .name {
    height: 100%;
  }
  .adding {
    flex: none;
  }
  .on-hover {
    margin: 0 -3px;
  }
</style>
