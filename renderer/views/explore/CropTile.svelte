<script lang="ts">
  import type { Crop } from '../../../shared/model/explore.ts';
  import { app } from '../../state/app.svelte.ts';
  import TilePicture from '../../ui/TilePicture.svelte';
  import type { Choosing } from './choosing.svelte.ts';
  import TileFrame from './TileFrame.svelte';

  const {
    crop,
    ...frame
  }: { crop: Crop; href: string; pictureHeight: number; choosing: Choosing; index: number } = $props();

  const { name, color } = $derived(app.label(crop.labelId));
  const { bounds, score, kind } = $derived(crop);
  const size = $derived(
    bounds && !crop.item.normalized ? `${Math.round(bounds.w)}×${Math.round(bounds.h)}` : kind,
  );
</script>

<TileFrame {...frame} id={crop.id} {name} title="{name} · {size} · {crop.item.key}">
  {#snippet picture()}<TilePicture tile={{ ...crop.item, marks: [crop] }} focus={bounds} />{/snippet}
  <span class="swatch" style:background={color}></span>
  <span class="grow caption">
    <span class="clip">{name}</span>
    <span class="number">{score?.toFixed(2) ?? size}</span>
  </span>
</TileFrame>

<style>
  /* Where both do not fit, the number wraps out of sight and leaves the room to the name. */
  .caption {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    column-gap: 6px;
    height: 1lh;
    overflow: hidden;
  }
</style>
