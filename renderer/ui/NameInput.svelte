<script lang="ts">
  interface Props {
    label: string;
    initial?: string;
    /** Gets the new name, or undefined if the user backed out or changed nothing. */
    ondone(name: string | undefined): void;
  }

  const { label, initial = '', ondone }: Props = $props();
  let isDone = false;

  function finish(text: string): void {
    if (isDone) return;
    isDone = true;
    ondone(text.trim() === '' || text === initial ? undefined : text.trim());
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    finish(event.key === 'Enter' ? event.currentTarget.value : '');
  }

  function begin(input: HTMLInputElement): void {
    input.focus();
    input.select();
  }
</script>

<input
  class="field grow"
  aria-label={label}
  placeholder={label}
  value={initial}
  maxlength="500"
  spellcheck="false"
  {@attach begin}
  {onkeydown}
  onblur={(event) => finish(event.currentTarget.value)}
/>

<style>
  input {
    height: 24px;
    margin-left: -4px;
    padding: 0 3px;
  }
</style>
