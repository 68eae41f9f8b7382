<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** Where it opens, as CSS's `position-area`. */
    area?: string;
    /** The button that opens it has to take these attributes. */
    button: Snippet<[{ popovertarget: string }]>;
    children: Snippet<[close: () => void]>;
  }

  const { label, area = 'bottom span-right', button, children }: Props = $props();
  const id = $props.id();
  let isOpen = $state(false);
  let element = $state<HTMLElement>();
</script>

{@render button({ popovertarget: id })}
<div
  {id}
  popover
  role="group"
  aria-label={label}
  bind:this={element}
  style:position-area={area}
  onbeforetoggle={({ newState }) => (isOpen = newState === 'open')}
>
  {#if isOpen}{@render children(() => element?.hidePopover())}{/if}
</div>

<style>
  div {
    padding: 12px;
    border: 0;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-weight: 400;
  }
  @supports (position-area: bottom) {
    div {
      margin: 6px;
      position-anchor: auto;
      position-try-fallbacks: flip-block, flip-inline;
    }
  }
</style>
