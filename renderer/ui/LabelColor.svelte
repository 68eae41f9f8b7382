<script lang="ts">
  import { LABEL_PALETTE } from '../../shared/model/palette.ts';
  import type { LabelRecord } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Popover from './Popover.svelte';

  const { label }: { label: LabelRecord } = $props();

  function choose(color: string, close: () => void): void {
    close();
    void attempt(app.call('labels.update', { id: label.id, color }));
  }
</script>

<Popover label="Colours">
  {#snippet button(attributes)}
    <button class="opener" aria-label="Colour of {label.name}" title="Change colour" {...attributes}>
      <span class="swatch" style:background={label.color}></span>
    </button>
  {/snippet}
  {#snippet children(close)}
    <div class="colors">
      {#each LABEL_PALETTE as color (color)}
        <button
          aria-label={color}
          aria-pressed={color === label.color}
          style:background={color}
          onclick={() => choose(color, close)}
        ></button>
      {/each}
    </div>
    <label class="line">
      <span class="grow">Custom</span>
      <input
        type="color"
        value={label.color}
        onchange={(event) => choose(event.currentTarget.value, close)}
      />
    </label>
  {/snippet}
</Popover>

<style>
  .opener {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 22px;
    margin: 0 -4px 0 -5px;
    border-radius: 4px;
  }
  .opener:hover {
    background: var(--active);
  }
  .swatch {
    width: 12px;
    height: 12px;
  }
  .colors {
    display: grid;
    grid-template-columns: repeat(8, 20px);
    gap: 5px;
    margin-bottom: 10px;
  }
  .colors button {
    height: 20px;
    border-radius: 4px;
  }
  [aria-pressed='true'] {
    box-shadow:
      0 0 0 2px var(--surface-raised),
      0 0 0 3px var(--text);
  }
  input {
    width: 45px;
    height: 26px;
  }
</style>
