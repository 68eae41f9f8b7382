<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { formatCount } from '../../../shared/text.ts';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import { router } from '../../state/router.svelte.ts';
  import { exploreHref } from '../../state/routes.ts';
  import CommandButton from '../../ui/CommandButton.svelte';
  import StatusBadge from '../../ui/StatusBadge.svelte';
  import TilePicture from '../../ui/TilePicture.svelte';
  import { describeFilter } from '../../ui/filter-names.ts';

  const { walker, filter }: { walker: Walker; filter: ItemFilter } = $props();

  const TILE_PITCH = 76;

  let width = $state(0);
  const currentId = $derived(walker.editor.item?.id);
  const shown = $derived.by(() => {
    const { strip } = walker;
    const room = Math.max(1, Math.floor((width + 4) / TILE_PITCH));
    const centred = strip.findIndex(({ id }) => id === currentId) - Math.floor((room - 1) / 2);
    const first = Math.max(0, Math.min(centred, strip.length - room));
    return strip.slice(first, first + room);
  });
  const nouns = $derived(
    walker.strip.every(({ kind }) => kind === walker.editor.item?.kind) ? `${walker.editor.noun}s` : 'items',
  );
  const scope = $derived(describeFilter(filter));
</script>

<nav class="line" aria-label="Neighbouring {nouns}">
  <div class="tiles grow" bind:clientWidth={width}>
    {#each shown as tile (tile.id)}
      <button
        title={tile.key}
        aria-label={tile.key}
        aria-current={tile.id === currentId}
        tabindex="-1"
        onclick={() => router.replace({ view: 'label', key: tile.key, filter })}
      >
        <TilePicture {tile} isFleeting />
        {#if tile.status !== 'todo'}<span class="status"><StatusBadge status={tile.status} /></span>{/if}
      </button>
    {/each}
  </div>
  <CommandButton id="item.previous" icon={ChevronLeft} title="Previous {walker.editor.noun}" />
  <a class="place" href={exploreHref(filter)} title="Show these {nouns} in Explore">
    {#if walker.around && walker.position !== undefined}
      {formatCount(walker.position + 1)} <span class="soft">of {formatCount(walker.around.total)}</span>
    {/if}
    {#if scope}<div class="scope clip link">{scope}</div>{/if}
  </a>
  <CommandButton id="item.next" icon={ChevronRight} title="Next {walker.editor.noun}" />
</nav>

<style>
  nav {
    flex: none;
    gap: 2px;
    height: 68px;
    padding: 0 8px;
    border-top: 1px solid var(--line);
  }
  .tiles {
    display: flex;
    gap: 4px;
  }
  .status {
    position: absolute;
    bottom: 2px;
    left: 2px;
    display: flex;
    transform: scale(0.85);
    transform-origin: bottom left;
  }
  .tiles button {
    position: relative;
    flex: none;
    width: 72px;
    height: 52px;
    border-radius: var(--radius);
    opacity: 0.7;
  }
  .tiles button:hover,
  .tiles [aria-current='true'] {
    opacity: 1;
  }
  [aria-current='true'] {
    outline: 2px solid var(--accent);
    outline-offset: 0;
  }
  .place {
    min-width: 84px;
    white-space: nowrap;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
  .scope {
    max-width: 140px;
    font-size: 11px;
  }
</style>
