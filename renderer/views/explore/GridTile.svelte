<script lang="ts">
  import type { Tile } from '../../../shared/model/records.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import TilePicture from '../../ui/TilePicture.svelte';

  const { tile, href, pictureHeight }: { tile: Tile; href: string; pictureHeight: number } = $props();

  const TROUBLE = { present: '', missing: 'Missing', unreadable: 'Unreadable' };
</script>

<a
  {href}
  draggable="false"
  title="{tile.key} · {tile.subset} · {counted(tile.annotationCount, 'annotation')}"
>
  <div class="picture" style:height="{pictureHeight}px">
    <TilePicture {tile} />
    {#if TROUBLE[tile.mediaState]}<span class="badge">{TROUBLE[tile.mediaState]}</span>{/if}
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
  .badge {
    position: absolute;
    top: 6px;
    left: 6px;
    background: var(--danger-wash);
    color: var(--danger);
  }
</style>
