<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import ChevronFirst from '@lucide/svelte/icons/chevron-first';
  import ChevronLast from '@lucide/svelte/icons/chevron-last';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Diamond from '@lucide/svelte/icons/diamond';
  import Locate from '@lucide/svelte/icons/locate-fixed';
  import LogIn from '@lucide/svelte/icons/log-in';
  import LogOut from '@lucide/svelte/icons/log-out';
  import Merge from '@lucide/svelte/icons/merge';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import Scissors from '@lucide/svelte/icons/scissors';
  import StepBack from '@lucide/svelte/icons/step-back';
  import StepForward from '@lucide/svelte/icons/step-forward';
  import Tag from '@lucide/svelte/icons/tag';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { untrack } from 'svelte';
  import { showTime } from '../../../shared/audio/time.ts';
  import { keyframeAt } from '../../../shared/tracks/keyframes.ts';
  import { trackAt } from '../../../shared/tracks/tracks.ts';
  import { tooltipOf } from '../../commands/keymap.svelte.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import CommandButton from '../../ui/CommandButton.svelte';
  import Speed from '../Speed.svelte';
  import TransportBar from '../TransportBar.svelte';
  import type { Clip } from './clip.svelte.ts';

  const { clip }: { clip: Clip } = $props();
  const { player } = untrack(() => clip);

  const SPEEDS = [0.25, 0.5, 1, 2, 4];

  let field = $state<HTMLInputElement>();
  const tracks = $derived(clip.selectedTracks);
  const states = $derived(tracks.map((track) => trackAt(track, player.frame)));
  const isKeyed = $derived(tracks.length > 0 && tracks.every((track) => keyframeAt(track, player.frame)));
  const isAway = $derived(tracks.length > 0 && !states.some(Boolean));
  const isOccluded = $derived(tracks.length > 0 && states.every((state) => state?.attributes?.occluded));

  provideCommands({ 'track.goToFrame': { run: () => field?.focus() } }, 'medium');

  function goToTyped({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (/^\s*\d+\s*$/.test(currentTarget.value)) player.seek(Number(currentTarget.value));
    currentTarget.value = String(player.wanted);
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (field && key === 'Escape') field.value = String(player.wanted);
    if (key === 'Enter' || key === 'Escape') field?.blur();
  }
</script>

<TransportBar aria-label="Playing and tracks">
  <CommandButton id="media.first" icon={ChevronFirst} />
  <CommandButton id="media.previous" icon={StepBack} title="Previous frame" size={15} />
  <CommandButton id="media.play" icon={player.isPlaying ? Pause : Play} pressed={player.isPlaying} />
  <CommandButton id="media.next" icon={StepForward} title="Next frame" size={15} />
  <CommandButton id="media.last" icon={ChevronLast} />
  <input
    class="field"
    aria-label="Frame"
    title={tooltipOf('track.goToFrame')}
    inputmode="numeric"
    style:width="{String(player.frames).length + 3}ch"
    value={player.wanted}
    bind:this={field}
    onfocus={() => {
      player.seek(player.wanted);
      field?.select();
    }}
    onchange={goToTyped}
    {onkeydown}
  />
  <span class="number" title="The last frame. The first is 0.">/ {player.frames - 1}</span>
  {#if player.details}
    {#if !player.details.isSequence}<span class="number time">
        {showTime(player.timeOf(player.wanted))}
      </span>{/if}
    <Speed speeds={SPEEDS} bind:value={player.speed} />
  {/if}
  <span class="grow"></span>
  <CommandButton id="track.previous" icon={ChevronLeft} />
  <CommandButton
    id="track.keyframe"
    icon={Diamond}
    title={isKeyed ? 'Remove this keyframe' : 'Add a keyframe'}
    pressed={isKeyed}
    size={14}
  />
  <CommandButton id="track.next" icon={ChevronRight} />
  <span class="rule"></span>
  <CommandButton
    id="track.outside"
    icon={isAway ? LogIn : LogOut}
    title={isAway ? 'Re-enter here' : 'Leave the picture here'}
    size={15}
  />
  <CommandButton id="track.occluded" icon={Blend} pressed={isOccluded} size={15} />
  <CommandButton id="track.follow" icon={Locate} size={15} />
  <CommandButton id="track.split" icon={Scissors} size={15} />
  <CommandButton id="track.join" icon={Merge} size={15} />
  <CommandButton id="track.delete" icon={Trash} size={15} />
  <span class="rule"></span>
  <CommandButton id="track.range" icon={Tag} pressed={clip.markedFrom !== undefined} size={15} />
</TransportBar>

<style>
  .field {
    margin: 0 4px 0 8px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .time {
    margin-left: 12px;
  }
  .rule {
    height: 16px;
    margin: 0 5px;
    border-left: 1px solid var(--line-strong);
  }
</style>
