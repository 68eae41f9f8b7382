<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { tick } from 'svelte';
  import { commands } from '../../shared/commands.ts';
  import type { CommandId } from '../../shared/commands.ts';
  import { shownKey } from '../commands/keys.ts';
  import { enabledCommands, runCommand } from '../commands/registry.svelte.ts';
  import Modal from '../ui/Modal.svelte';

  const { onclose }: { onclose(): void } = $props();

  let query = $state('');
  const words = $derived(query.toLowerCase().split(' ').filter(Boolean));
  const matches = $derived(
    enabledCommands()
      .filter(
        (id) =>
          id !== 'palette.open' && words.every((word) => commands[id].title.toLowerCase().includes(word)),
      )
      .sort((a, b) => placeOfMatch(a) - placeOfMatch(b)),
  );
  let chosen = $derived<CommandId | undefined>(matches[0]);

  const placeOfMatch = (id: CommandId): number => commands[id].title.toLowerCase().indexOf(words[0] ?? '');

  async function run(id: CommandId): Promise<void> {
    onclose();
    // The focus has to be back in the page first, since the command may move it.
    await tick();
    runCommand(id);
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!chosen || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!step) return void run(chosen);
    chosen = matches.at((matches.indexOf(chosen) + step) % matches.length);
    document.getElementById(`command-${chosen}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<Modal title="Command palette" bare {onclose}>
  <label class="line soft">
    <Search size={16} />
    <input
      class="grow"
      data-first
      role="combobox"
      aria-label="Command"
      aria-expanded="true"
      aria-controls="command-list"
      aria-activedescendant={chosen && `command-${chosen}`}
      placeholder="Type a command"
      spellcheck="false"
      bind:value={query}
      {onkeydown}
    />
  </label>
  <div id="command-list" role="listbox" aria-label="Commands">
    {#each matches as id (id)}
      <button
        id="command-{id}"
        class="row"
        class:chosen={id === chosen}
        role="option"
        aria-selected={id === chosen}
        tabindex="-1"
        onpointermove={() => (chosen = id)}
        onclick={() => run(id)}
      >
        <span class="grow clip">{commands[id].title}</span>
        {#if shownKey(id)}<kbd>{shownKey(id)}</kbd>{/if}
      </button>
    {:else}
      <p class="row soft">No command here matches.</p>
    {/each}
  </div>
</Modal>

<style>
  label {
    padding: 0 16px;
    border-bottom: 1px solid var(--line);
  }
  input {
    height: 46px;
    outline: 0;
    color: var(--text);
    font-size: 14px;
  }
  #command-list {
    max-height: 364px;
    padding: 6px;
    overflow: auto;
    scroll-padding: 6px;
  }
  .row {
    height: 32px;
    padding: 0 10px;
  }
</style>
