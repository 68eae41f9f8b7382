<script lang="ts" generics="T extends { id: number | string; title: string }">
  import Search from '@lucide/svelte/icons/search';
  import { tick } from 'svelte';
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../shared/text.ts';
  import ListOption from './ListOption.svelte';
  import Modal from './Modal.svelte';

  interface Props {
    title: string;
    placeholder: string;
    /** The entries for what has been typed, best first. */
    search(query: string): T[];
    row: Snippet<[T]>;
    onchoose(entry: T): void;
    onclose(): void;
  }

  const { title, placeholder, search, row, onchoose, onclose }: Props = $props();

  /** Typing one more letter is quicker than scrolling past this many. */
  const MOST_SHOWN = 100;

  let query = $state('');
  const found = $derived(search(query));
  const shown = $derived(found.slice(0, MOST_SHOWN));
  let place = $state(0);

  async function choose(entry: T): Promise<void> {
    const receive = onchoose;
    onclose();
    // The focus has to be back in the page first, since what follows may move it.
    await tick();
    receive(entry);
  }

  function onkeydown(event: KeyboardEvent): void {
    const [step, entry] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], shown[place]];
    if (!entry || event.isComposing || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!step) return void choose(entry);
    place = (place + step + shown.length) % shown.length;
    document.getElementById(`found-${place}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<Modal {title} bare {onclose}>
  <label class="line soft">
    <Search size={16} />
    <input
      class="grow"
      data-first
      role="combobox"
      aria-label={title}
      aria-expanded="true"
      aria-controls="found"
      aria-activedescendant="found-{place}"
      {placeholder}
      spellcheck="false"
      bind:value={query}
      oninput={() => (place = 0)}
      {onkeydown}
    />
  </label>
  <div id="found" role="listbox" aria-label={title}>
    {#each shown as entry, index (entry.id)}
      <ListOption
        id="found-{index}"
        isChosen={index === place}
        onpointermove={() => (place = index)}
        onclick={() => choose(entry)}
      >
        {@render row(entry)}
      </ListOption>
    {:else}
      <p class="row soft">Nothing here matches.</p>
    {/each}
    {#if found.length > shown.length}<p class="row soft">
        {formatCount(found.length - shown.length)} more. Type to narrow them down.
      </p>{/if}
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
  #found {
    max-height: 364px;
    padding: 6px;
    overflow: auto;
    scroll-padding: 6px;
  }
  #found :global(.row) {
    height: 32px;
    padding: 0 10px;
  }
</style>
