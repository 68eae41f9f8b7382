<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import CommandButton from '../../ui/CommandButton.svelte';
  import type { Player } from './player.svelte.ts';
  import type { TimeScale } from './time-scale.svelte.ts';

  interface Props {
    player: Player;
    scale: TimeScale;
    /** The range that is being made or resized. */
    marked?: { x: number; width: number };
    /** Of the whole timeline, which the playhead crosses. */
    height: number;
  }

  const { player, scale, marked, height }: Props = $props();
</script>

<div class="top">
  <div class="line corner">
    <span class="heading grow">Timeline</span>
    <CommandButton id="track.zoomOut" icon={ZoomOut} size={13} />
    <CommandButton id="track.zoomIn" icon={ZoomIn} size={13} />
  </div>
  <div
    class="ruler"
    role="slider"
    tabindex="-1"
    aria-label="Playhead"
    aria-valuemin={0}
    aria-valuemax={player.frames - 1}
    aria-valuenow={player.wanted}
    bind:clientWidth={scale.width}
  >
    <div class="over" style:height="min({height}px, 45vh)">
      {#each scale.ticks as tick (tick)}
        <span class="tick number" style:translate="{Math.round(scale.middleOf(tick))}px">{tick}</span>
      {/each}
      {#if marked}<div
          class="marked"
          style:translate="{marked.x}px"
          style:width="{marked.width}px"
        ></div>{/if}
      <div class="playhead" style:translate="{Math.round(scale.middleOf(player.wanted))}px"></div>
    </div>
  </div>
</div>

<style>
  .top {
    position: sticky;
    top: 0;
    z-index: 1;
    display: grid;
    grid-template: 22px / var(--names) minmax(0, 1fr);
    background: var(--surface-sunken);
  }
  .corner {
    gap: 0;
    padding: 0 4px 0 12px;
    --row: 22px;
  }
  .ruler {
    position: relative;
    outline: 0;
    cursor: ew-resize;
    touch-action: none;
  }
  .over,
  .over > * {
    position: absolute;
    top: 0;
    left: 0;
  }
  .over {
    width: 100%;
    overflow: hidden;
    box-shadow: inset 1px 0 var(--line);
    pointer-events: none;
  }
  .tick {
    top: 7px;
    padding-left: 4px;
    border-left: 1px solid var(--line-strong);
    font-size: 10px;
    line-height: 15px;
  }
  .marked {
    height: 100%;
    border-inline: 1px solid var(--accent);
    background: #e5a93c33;
  }
  .playhead {
    width: 1px;
    height: 100%;
    background: var(--accent-text);
    will-change: translate;
  }
  .playhead::before {
    position: absolute;
    left: -5px;
    width: 11px;
    height: 8px;
    background: inherit;
    clip-path: polygon(0 0, 100% 0, 50% 100%);
    content: '';
  }
</style>
