<script lang="ts">
  import type { Tile } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import Thumbnail from './Thumbnail.svelte';

  const { tile, isFleeting }: { tile: Tile; isFleeting?: boolean } = $props();

  const marks = $derived(
    tile.marks.map(({ labelId, ...mark }) => ({ ...mark, color: app.label(labelId).color })),
  );
</script>

<Thumbnail
  mediaRef={tile.mediaRef}
  size={tile.normalized ? { width: 1, height: 1 } : tile.size}
  {marks}
  {isFleeting}
/>
