<script lang="ts">
  import type { Tile } from '../../../shared/model/records.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import StatusBadge from '../../ui/StatusBadge.svelte';
  import TilePicture from '../../ui/TilePicture.svelte';

  const { tile, href, pictureHeight }: { tile: Tile; href: string; pictureHeight: number } = $props();

  const tags = $derived(
    new Set(
      tile.marks
        .filter(({ kind, isPrelabel }) => kind === 'tag' && !isPrelabel)
        .map(({ labelId }) => app.label(labelId).name),
    ),
  );
  const TROUBLE = { present: '', missing: 'Missing', unreadable: 'Unreadable' };
</script>

<a
  {href}
  draggable="false"
  title="{tile.key} · {tile.subset} · {counted(tile.annotationCount, 'annotation')}"
>
  <div class="picture" style:height="{pictureHeight}px">
    <TilePicture {tile} />
    <div class="badges top">
      {#if TROUBLE[tile.mediaState]}<span class="badge trouble">{TROUBLE[tile.mediaState]}</span>{/if}
      {#if tile.status !== 'todo'}<StatusBadge status={tile.status} />{/if}
      {#if tile.isBenchmark}<span class="badge">Benchmark</span>{/if}
    </div>
    <div class="badges bottom">
      {#each tags as name (name)}<span class="badge clip">{name}</span>{/each}
    </div>
  </div>
  <div class="line soft">
    <span class="grow clip">{tile.key.slice(tile.key.lastIndexOf('/') + 1)}</span>
    <span class="number">{tile.annotationCount > 0 ? formatCount(tile.annotationCount) : '–'}</span>
  </div>
</a>

<style>
  a {
    display: block;
    outline: 0;
  }
  .picture {
    position: relative;
    border-radius: var(--radius);
  }
  a:is(:hover, :focus-visible) .picture {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  a:is(:hover, :focus-visible) .line {
    color: var(--text);
  }
  .line {
    height: 24px;
    padding: 0 2px;
    font-size: 12px;
  }
  .badges {
    position: absolute;
    inset: auto 6px;
    display: flex;
    gap: 4px;
    overflow: hidden;
  }
  .top {
    top: 6px;
  }
  .bottom {
    bottom: 6px;
  }
  .badge {
    background: var(--surface);
    color: var(--text);
  }
  .trouble {
    background: var(--danger-wash);
    color: var(--danger);
  }
</style>
