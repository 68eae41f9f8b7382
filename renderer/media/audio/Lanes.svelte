<script lang="ts">
  import { extremesOf } from '../../../shared/audio/peaks.ts';
  import type { Piece } from '../../../shared/audio/sound.ts';
  import type { Session } from './session.ts';
  import { envelopePath, samplePoints } from './wave-paths.ts';

  const { session }: { session: Session } = $props();
  const { recording, timeline } = $derived(session);
  const { sound, peaks } = $derived(recording);

  /** Over all channels: the most that are held to draw one view. */
  const MOST_SAMPLES = 2 ** 21;
  const DOTS_FROM_PX = 6;

  const [from, to] = $derived([timeline.start * sound.rate, timeline.end * sound.rate]);
  const sight = $derived({ from, to, width: Math.max(1, timeline.width), gain: recording.gain });
  const framesAPixel = $derived((to - from) / sight.width);
  // The outline serves unless it is too coarse, or has not come this far yet.
  const needsSamples = $derived(
    (framesAPixel < peaks.fine.size || (recording.outlined < to - 1 && to - from < sound.frames - 1)) &&
      (to - from) * sound.channels <= MOST_SAMPLES,
  );
  let piece = $state.raw<Piece>();
  let isReading = $state(false);
  let failedAt: number | undefined;
  const close = $derived(
    needsSamples && piece && piece.at <= from && piece.at + (piece.samples[0]?.length ?? 0) >= to
      ? piece
      : undefined,
  );

  $effect(() => {
    if (!needsSamples || close || isReading || from === failedAt) return;
    const [first, last, spare] = [Math.floor(from), Math.ceil(to), Math.ceil((to - from) / 4)];
    isReading = true;
    recording.cache
      .read(first - spare, last + spare)
      // The outline reports the damage, and stands in.
      .then(
        (read) => (piece = read),
        () => (failedAt = from),
      )
      .finally(() => (isReading = false));
  });

  function pathsOf(channel: number): { area?: string; line?: string; dots?: string } {
    void recording.outlined;
    if (!close || framesAPixel > 2)
      return { area: envelopePath(close ? extremesOf(close) : peaks.levelFor(framesAPixel), channel, sight) };
    const points = samplePoints(close, channel, sight);
    const dots = framesAPixel < 1 / DOTS_FROM_PX ? points.map((point) => `M${point}h0`).join('') : undefined;
    return { line: `M${points.join(' ')}`, dots };
  }
</script>

<div class="lanes">
  {#each { length: sound.channels }, channel (channel)}
    {@const { area, line, dots } = pathsOf(channel)}
    <div class="lane" role="img" aria-label="Channel {channel + 1}">
      <svg viewBox="0 -100 {sight.width} 200" preserveAspectRatio="none">
        <path class="zero" d="M0 0H{sight.width}" />
        <path class="wave" class:area d={area ?? line} />
        {#if dots}<path class="dots" d={dots} />{/if}
      </svg>
      {#if sound.channels > 1}<span class="soft">
          {sound.channels === 2 ? 'LR'[channel] : channel + 1}
        </span>{/if}
    </div>
  {/each}
</div>

<style>
  /* Above the regions' tints, which would dull it. */
  .lanes {
    z-index: 1;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .lane {
    position: relative;
    flex: 1;
    overflow: hidden;
    border-top: 1px solid var(--line);
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  path {
    fill: none;
    stroke: var(--chart);
    stroke-linejoin: bevel;
    vector-effect: non-scaling-stroke;
  }
  .zero {
    stroke: var(--line-strong);
  }
  .area {
    fill: var(--chart);
  }
  .dots {
    stroke-width: 5;
    stroke-linecap: round;
  }
  span {
    position: absolute;
    top: 3px;
    left: 3px;
    padding: 0 4px;
    border-radius: 3px;
    background: var(--surface-sunken);
    font-size: 11px;
  }
</style>
