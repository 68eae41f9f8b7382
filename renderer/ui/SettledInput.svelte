<script lang="ts">
  import { untrack } from 'svelte';

  interface Props {
    label: string;
    value: string;
    /** Asked when typing starts, so that the text goes to what the field showed then. */
    receiver(): (text: string) => unknown;
    placeholder?: string;
    numeric?: boolean;
    multiline?: boolean;
    disabled?: boolean;
  }

  const { label, value, receiver, placeholder, numeric, multiline, disabled }: Props = $props();

  let draft = $state<string>();
  let pending: { text: string; receive(text: string): unknown } | undefined;

  function type(text: string): void {
    pending = { text: (draft = text), receive: pending?.receive ?? receiver() };
  }

  function settle(): void {
    const typed = pending;
    pending = undefined;
    // Not at once: the focus may be going because the page is in the middle of an update.
    queueMicrotask(() => {
      draft = undefined;
      typed?.receive(typed.text);
    });
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.isComposing || !(event.key === 'Escape' || (event.key === 'Enter' && !event.shiftKey))) return;
    event.preventDefault();
    if (event.key === 'Escape') pending = undefined;
    event.currentTarget.blur();
  }

  $effect(() => () => untrack(settle));
</script>

<svelte:window onbeforeunload={settle} />

{#if multiline}
  <textarea
    class="field"
    aria-label={label}
    {placeholder}
    {disabled}
    bind:value={() => draft ?? value, type}
    {onkeydown}
    onblur={settle}></textarea>
{:else}
  <input
    class="field"
    aria-label={label}
    {placeholder}
    {disabled}
    inputmode={numeric ? 'decimal' : undefined}
    spellcheck="false"
    bind:value={() => draft ?? value, type}
    {onkeydown}
    onblur={settle}
    onfocus={(event) => numeric && event.currentTarget.select()}
  />
{/if}

<style>
  .field {
    flex: 0 1 auto;
    width: 100%;
    padding: 0 6px;
  }
  textarea.field {
    height: auto;
    min-height: var(--row);
    padding: 3px 6px;
    color: inherit;
    font: inherit;
    field-sizing: content;
    resize: none;
  }
</style>
