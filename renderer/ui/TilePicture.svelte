<script lang="ts">
  import type { Rect } from '../../shared/geometry/point.ts';
  import type { ItemRecord, Tile } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import Thumbnail from './Thumbnail.svelte';

  interface Props {
    tile: ItemRecord & Partial<Pick<Tile, 'marks'>>;
    focus?: Rect;
    margin?: number;
    isFleeting?: boolean;
    isBold?: boolean;
  }

  const { tile, ...rest }: Props = $props();

  const marks = $derived(
    tile.marks?.map(({ labelId, ...mark }) => ({ ...mark, color: app.label(labelId).color })) ?? [],
  );
</script>

<Thumbnail
  mediaRef={tile.mediaRef}
  size={tile.normalized ? { width: 1, height: 1 } : tile.size}
  {marks}
  {...rest}
/>
