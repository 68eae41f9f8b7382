<script lang="ts">
  import { chordOf, isModifier, showChord } from '../commands/keys.ts';

  interface Props {
    /** What the key is for. */
    subject: string;
    keys: readonly string[];
    /** Undefined clears it. */
    onchoose(chord: string | undefined): void;
  }

  const { subject, keys, onchoose }: Props = $props();
  let isListening = $state(false);

  function onkeydown(event: KeyboardEvent): void {
    if (!isListening || isModifier(event) || event.key === 'Tab') return;
    event.preventDefault();
    event.stopPropagation();
    // Space pans the image, so it cannot be bound.
    if (event.key === ' ') return;
    isListening = false;
    if (event.key !== 'Escape') onchoose(chordOf(event) === 'Backspace' ? undefined : chordOf(event));
  }
</script>

<button
  class="line"
  aria-label="Key for {subject}: {isListening ? 'Press a key…' : keys.map(showChord).join(' ') || 'None'}"
  title="Click, then press a key. Backspace clears it."
  onclick={() => (isListening = true)}
  onblur={() => (isListening = false)}
  {onkeydown}
>
  {#if isListening}
    <span class="link">Press a key…</span>
  {:else}
    <!-- The space keeps two keys apart for a screen reader. -->
    {#each keys as key (key)}<kbd>{`${showChord(key)} `}</kbd>{:else}<span class="soft">None</span>{/each}
  {/if}
</button>

<style>
  button {
    flex: none;
    gap: 4px;
    width: fit-content;
    height: 24px;
    padding: 0 4px;
    border-radius: 4px;
    font-size: 12px;
  }
  button:hover {
    background: var(--active);
  }
</style>
