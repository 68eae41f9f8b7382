<script lang="ts">
  import type { Rect } from '../../shared/geometry/point.ts';
  import type { ItemRecord, Tile } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import Thumbnail, { pictureOf } from './Thumbnail.svelte';

  interface Props {
    tile: ItemRecord & Partial<Pick<Tile, 'marks' | 'excerpt'>>;
    focus?: Rect;
    margin?: number;
    isFleeting?: boolean;
    /** The objects singled out are drawn white, and a model's yellow, to stand out on any picture. */
    isBold?: boolean;
  }

  const { tile, ...rest }: Props = $props();

  const marks = $derived(
    tile.marks?.map(({ labelId, ...mark }) => ({
      ...mark,
      color: rest.isBold && !mark.isMuted ? (mark.isPrelabel ? '#ffd23f' : '#fff') : app.label(labelId).color,
    })) ?? [],
  );
</script>

<Thumbnail {...pictureOf(tile)} excerpt={tile.excerpt} {marks} {...rest} />
