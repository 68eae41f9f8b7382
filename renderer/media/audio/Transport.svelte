<script lang="ts">
  import Back from '@lucide/svelte/icons/rewind';
  import Forward from '@lucide/svelte/icons/fast-forward';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import Repeat from '@lucide/svelte/icons/repeat';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { showTime } from '../../../shared/audio/time.ts';
  import { round } from '../../../shared/geometry/point.ts';
  import { counted } from '../../../shared/text.ts';
  import CommandButton from '../../ui/CommandButton.svelte';
  import Speed from '../Speed.svelte';
  import TransportBar from '../TransportBar.svelte';
  import { listening } from './player.svelte.ts';
  import type { Session } from './session.ts';

  const { session }: { session: Session } = $props();
  const { player, recording, regions } = $derived(session);
  const { sound } = $derived(recording);

  const SPEEDS = [0.5, 0.75, 1, 1.25, 1.5, 2];

  function toggleLoop(): void {
    listening.loops = !listening.loops;
    if (player.isPlaying) session.play();
  }

  function setSpeed(speed: number): void {
    listening.speed = speed;
    player.seek(player.position);
  }
</script>

<!-- Its buttons leave the focus in the transcript. -->
<TransportBar
  aria-label="Playback"
  onmousedown={(event) => event.target instanceof HTMLSelectElement || event.preventDefault()}
>
  <CommandButton id="media.back" icon={Back} size={15} title="Back 2 seconds" />
  <CommandButton id="media.play" icon={player.isPlaying ? Pause : Play} pressed={player.isPlaying} />
  <CommandButton id="media.forward" icon={Forward} size={15} title="Forward 2 seconds" />
  <span class="number clock">
    <span role="timer" aria-label="Playhead">{showTime(player.position)}</span> / {showTime(
      recording.duration,
    )}
  </span>
  <button
    class="button"
    title="Play the selected region (Shift+Space)"
    disabled={!regions.sole}
    onclick={() => session.playRegion()}
  >
    Play region
  </button>
  <button
    class="icon-button"
    aria-label="Loop"
    title="Loop the selected region, or else the whole sound"
    aria-pressed={listening.loops}
    onclick={toggleLoop}
  >
    <Repeat size={15} />
  </button>
  <Speed speeds={SPEEDS} bind:value={() => listening.speed, setSpeed} />
  <span class="grow clip number facts">
    {#if recording.isOutlining && recording.outlined > 0}
      Drawing the waveform, {Math.floor((100 * recording.outlined) / sound.frames)}%
    {:else}
      {sound.encoding} · {round(sound.rate / 1000, 3)} kHz · {counted(sound.channels, 'channel')}
    {/if}
  </span>
  <CommandButton id="view.zoomOut" icon={ZoomOut} size={15} />
  <CommandButton id="view.zoomIn" icon={ZoomIn} size={15} />
</TransportBar>

<style>
  .clock {
    margin: 0 12px 0 6px;
  }
  [role='timer'] {
    color: var(--text);
    font-weight: 600;
  }
  .facts {
    margin-right: 6px;
    text-align: right;
  }
</style>
