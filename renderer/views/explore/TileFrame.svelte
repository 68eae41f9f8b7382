<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Choosing } from './choosing.svelte.ts';
  import Pick from './Pick.svelte';

  interface Props {
    choosing: Choosing;
    id: number;
    index: number;
    name: string;
    href: string;
    title: string;
    pictureHeight: number;
    picture: Snippet;
    /** The caption. */
    children: Snippet;
  }

  const { choosing, id, index, name, href, title, pictureHeight, picture, children }: Props = $props();
  const onLink = (event: MouseEvent | KeyboardEvent): void => choosing.onLink(event, id, index);
</script>

<div class="tile" class:chosen={choosing.has(id)} class:choosing={choosing.count > 0}>
  <a {href} {title} draggable="false" onclick={onLink} onkeydown={onLink}>
    <div class="picture" style:height="{pictureHeight}px">{@render picture()}</div>
    <div class="line soft">{@render children()}</div>
  </a>
  <label><Pick {choosing} {id} {index} {name} /></label>
</div>

<style>
  .tile,
  .picture {
    position: relative;
  }
  a {
    display: block;
    outline: 0;
  }
  .picture {
    border-radius: var(--radius);
  }
  :is(.tile:hover, a:focus-visible) .picture {
    outline: 2px solid var(--text-soft);
    outline-offset: 1px;
  }
  .tile.chosen .picture {
    outline: 3px solid var(--accent);
    outline-offset: 0;
  }
  :is(.tile:hover, a:focus-visible, .chosen) .line {
    color: var(--text);
  }
  a:focus-visible .line {
    text-decoration: underline;
  }
  .line {
    gap: 6px;
    height: 24px;
    padding: 0 2px;
    font-size: 12px;
  }
  label {
    position: absolute;
    top: 0;
    right: 0;
    display: flex;
    padding: 7px;
    opacity: 0;
  }
  label :global(input) {
    width: 16px;
    height: 16px;
  }
  :is(.tile:hover, .choosing, .tile:focus-within) label {
    opacity: 1;
  }
</style>
