<script lang="ts">
  import { LABEL_PALETTE } from '../../shared/model/palette.ts';
  import type { LabelRecord } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';

  const { label }: { label: LabelRecord } = $props();
  const id = $props.id();
  let isOpen = $state(false);
  let popover = $state<HTMLElement>();

  function choose(color: string): void {
    popover?.hidePopover();
    void attempt(app.call('labels.update', { id: label.id, color }));
  }
</script>

<button
  class="opener"
  popovertarget={id}
  aria-label="Colour of {label.name}"
  title="Change colour"
  style:anchor-name="--{id}"
>
  <span class="swatch" style:background={label.color}></span>
</button>
<div
  {id}
  popover
  bind:this={popover}
  style:position-anchor="--{id}"
  onbeforetoggle={({ newState }) => (isOpen = newState === 'open')}
>
  {#if isOpen}
    <div class="colors">
      {#each LABEL_PALETTE as color (color)}
        <button
          aria-label={color}
          aria-pressed={color === label.color}
          style:background={color}
          onclick={() => choose(color)}
        ></button>
      {/each}
    </div>
    <label class="line">
      <span class="grow">Custom</span>
      <input type="color" value={label.color} onchange={(event) => choose(event.currentTarget.value)} />
    </label>
  {/if}
</div>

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
  [popover] {
    padding: 10px;
    border: 0;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: inherit;
    font-weight: 400;
  }
  @supports (position-area: bottom) {
    [popover] {
      margin: 4px 0;
      position-area: bottom span-right;
      position-try-fallbacks: flip-block;
    }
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
