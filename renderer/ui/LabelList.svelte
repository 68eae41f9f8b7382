<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Snippet } from 'svelte';
  import type { LabelRecord } from '../../shared/model/records.ts';
  import { counted } from '../../shared/text.ts';
  import { provideCommands } from '../commands/registry.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import LabelColor from './LabelColor.svelte';
  import NameInput from './NameInput.svelte';
  import RowButton from './RowButton.svelte';
  import VirtualList from './VirtualList.svelte';

  interface Props {
    currentId?: number;
    onchoose(id: number): void;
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
    onchoose(id);
  }
</script>

<!-- The first label gets another id when it is first used, which must not end its renaming. -->
<VirtualList label="Labels" entries={app.labels} revealId={currentId} reusesRows={app.labels.length === 1}>
  {#snippet row(label, index)}
    {@const { id, name } = label}
    <div class="row" class:chosen={id === currentId}>
      <LabelColor {label} />
      {#if renamingId !== undefined && id === app.label(renamingId).id}
        <NameInput label="Label name" initial={name} ondone={(typed) => rename(id, typed)} />
        <span class="number">{counted(label.count, 'object')}</span>
      {:else}
        <button
          class="name grow clip"
          title={name}
          aria-pressed={id === currentId}
          onclick={() => onchoose(id)}
          ondblclick={() => (renamingId = id)}
        >
          {name}
        </button>
        <RowButton icon={Pencil} verb="Rename" subject={name} onclick={() => (renamingId = id)} />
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
</style>
