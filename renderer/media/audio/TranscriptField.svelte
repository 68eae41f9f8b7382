<script lang="ts">
  import { untrack } from 'svelte';
  import { commandForChord } from '../../commands/keymap.svelte.ts';
  import { chordOf } from '../../commands/keys.ts';
  import { runCommand } from '../../commands/registry.svelte.ts';
  import { router } from '../../state/router.svelte.ts';

  interface Props {
    label: string;
    placeholder: string;
    value: string;
    disabled?: boolean;
    /** Asked when typing starts, so that the text goes to what the field showed then. */
    receiver(): (text: string) => void;
    /** In place of a new line. */
    onenter?(): void;
    onreplay?(): void;
    onfocus(hasFocus: boolean): void;
    element?: HTMLTextAreaElement;
  }

  let {
    label,
    placeholder,
    value,
    disabled,
    receiver,
    onenter,
    onreplay,
    onfocus,
    element = $bindable(),
  }: Props = $props();

  /** A transcript can be an hour's work, so unlike other fields it is saved as it grows, and Esc keeps it. */
  const SAVE_MS = 3000;

  let draft = $state<string>();
  let pending: { text: string; receive(text: string): void; timer: number } | undefined;

  function type(text: string): void {
    draft = text;
    pending = { ...(pending ?? { receive: receiver(), timer: window.setTimeout(save, SAVE_MS) }), text };
  }

  function save(): void {
    const typed = pending;
    pending = undefined;
    clearTimeout(typed?.timer);
    typed?.receive(typed.text);
  }

  function settle(): void {
    save();
    draft = undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const chord = chordOf(event);
    const command =
      chord === 'Mod+Enter' ? 'media.play' : /^(Page|F\d|Mod|Alt)/.test(chord) && commandForChord(chord);
    if (command && command.startsWith('media.')) runCommand(command);
    else if (chord === 'Mod+Shift+Enter') onreplay?.();
    else if (chord === 'Escape') element?.blur();
    else if (chord === 'Enter' && onenter) {
      settle();
      onenter();
    } else return;
    event.preventDefault();
  }

  // Not at once: the focus, or the address, may be changing in the middle of an update.
  const settleSoon = (): void => queueMicrotask(settle);
  $effect(() => {
    void router.route;
    return () => untrack(settleSoon);
  });
</script>

<svelte:window onbeforeunload={save} />

<textarea
  class="field"
  aria-label={label}
  dir="auto"
  {placeholder}
  {disabled}
  bind:this={element}
  bind:value={() => draft ?? value, type}
  {onkeydown}
  onfocus={() => onfocus(true)}
  onblur={() => {
    settleSoon();
    queueMicrotask(() => onfocus(false));
  }}></textarea>

<style>
  textarea.field {
    height: 76px;
    padding: 5px 8px;
    color: inherit;
    font: inherit;
    font-size: 13px;
    resize: none;
  }
</style>
