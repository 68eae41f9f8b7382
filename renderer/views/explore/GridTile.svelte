<script lang="ts">
  import type { Tile } from '../../../shared/model/records.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { shortName } from '../../ui/names.ts';
  import StatusBadge from '../../ui/StatusBadge.svelte';
  import TilePicture from '../../ui/TilePicture.svelte';
  import type { Choosing } from './choosing.svelte.ts';
  import TileFrame from './TileFrame.svelte';

  const {
    tile,
    ...frame
  }: { tile: Tile; href: string; pictureHeight: number; choosing: Choosing; index: number } = $props();

  const tags = $derived(
    new Set(
      tile.marks
        .filter(({ kind, isPrelabel }) => kind === 'tag' && !isPrelabel)
        .map(({ labelId }) => app.label(labelId).name),
    ),
  );
  const TROUBLE = { present: '', missing: 'Missing', unreadable: 'Unreadable' };
</script>

<TileFrame
  {...frame}
  id={tile.id}
  name={shortName(tile.key)}
  title="{tile.key} · {tile.subset} · {counted(tile.annotationCount, 'annotation')}"
>
  {#snippet picture()}
    <TilePicture {tile} />
    <div class="badges top">
      {#if TROUBLE[tile.mediaState]}<span class="badge trouble">{TROUBLE[tile.mediaState]}</span>{/if}
      {#if tile.status !== 'todo'}<StatusBadge status={tile.status} />{/if}
      {#if tile.kind === 'video' || tile.kind === 'pdf'}<span class="badge">
          {tile.kind === 'pdf' ? 'PDF' : 'Video'}
        </span>{/if}
      {#if tile.isBenchmark}<span class="badge">Benchmark</span>{/if}
    </div>
    <div class="badges bottom">
      {#each tags as name (name)}<span class="badge clip">{name}</span>{/each}
    </div>
  {/snippet}
  <span class="grow clip">{shortName(tile.key)}</span>
  <span class="number">{tile.annotationCount > 0 ? formatCount(tile.annotationCount) : '–'}</span>
</TileFrame>

<style>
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
