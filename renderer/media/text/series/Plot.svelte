<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { untrack } from 'svelte';
  import { ticksOf } from '../../../../shared/series/axis.ts';
  import type { Series } from '../../../../shared/series/series.ts';
  import { counted } from '../../../../shared/text.ts';
  import { provideCommands } from '../../../commands/registry.svelte.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import CommandButton from '../../../ui/CommandButton.svelte';
  import Notes from '../Notes.svelte';
  import { useMarking } from '../use-marking.svelte.ts';
  import Lane from './Lane.svelte';
  import Overview from './Overview.svelte';
  import Ranges from './Ranges.svelte';
  import { Timeline } from './timeline.svelte.ts';

  const { editor, series }: { editor: Editor; series: Series } = $props();

  const [NAMES, LEAST_LANE, TICK_PX] = [64, 76, 110];
  const timeline = untrack(() => new Timeline(editor, series));
  const { marking } = timeline;
  let height = $state(0);
  let top = $state(0);

  useMarking(marking, {
    hint: 'Drag over a range, or double-click an instant · The wheel zooms · Space and drag pans',
    reveal: (mark) => timeline.reveal(mark),
    describe: ({ record }) =>
      record?.span?.unit === 'series' ? [...new Set([record.span.start, record.span.end])].join(' – ') : '',
  });
  provideCommands(
    {
      'view.fit': { run: () => (timeline.period = timeline.whole) },
      'view.zoomIn': { run: () => timeline.zoom(2) },
      'view.zoomOut': { run: () => timeline.zoom(0.5) },
      'media.forward': { run: () => timeline.pan(0.8) },
      'media.back': { run: () => timeline.pan(-0.8) },
      'media.first': { run: () => timeline.show(-Infinity) },
      'media.last': { run: () => timeline.show(Infinity) },
    },
    'medium',
  );

  const pitch = $derived(Math.max(LEAST_LANE, Math.floor((height - NAMES) / series.channels.length)));
  const ticks = $derived(
    ticksOf(timeline.period, Math.max(2, Math.floor(timeline.width / TICK_PX)), series.isDate),
  );
  const lost = $derived(editor.objects.length - marking.placed.length);
</script>

<Notes
  notes={lost > 0 ? [`Not found in this series, and kept in the list: ${counted(lost, 'annotation')}.`] : []}
/>
<div
  class="scroller"
  bind:clientHeight={height}
  onscroll={({ currentTarget }) => (top = currentTarget.scrollTop)}
>
  <div
    class="lanes"
    class:marking={!timeline.space.isDown && /range|relation/.test(editor.toolId)}
    role="application"
    aria-label="Time series editor"
    data-period={timeline.period.join(' ')}
    style:height="{NAMES + pitch * series.channels.length}px"
    bind:this={timeline.element}
    bind:clientWidth={timeline.width}
    onwheel={(event) => timeline.wheel(event)}
    onpointerdown={(event) => timeline.press(event)}
    onpointermove={(event) => timeline.move(event)}
    onpointerup={(event) => timeline.release(event)}
    onpointercancel={() => (marking.gesture = undefined)}
    onpointerleave={() => (timeline.row = marking.hoveredId = undefined)}
    ondblclick={(event) => timeline.takeInstant(event)}
  >
    {#each ticks as { time }, index (index)}<div
        class="rule"
        style:top="{NAMES}px"
        style:left="{timeline.xOf(time)}px"
      ></div>{/each}
    {#each series.channels as channel, index (index)}
      {@const y = NAMES + index * pitch}
      {#if timeline.width > 0 && y + pitch > top && y < top + height}<Lane
          {timeline}
          {channel}
          top={y}
          height={pitch}
        />{/if}
    {/each}
    {#if timeline.row !== undefined}
      <div
        class="rule pointer"
        style:top="{NAMES}px"
        style:left="{timeline.xOf(series.times[timeline.row] ?? 0)}px"
      ></div>
    {/if}
    <Ranges {timeline} {top} {height} />
  </div>
</div>
<footer>
  <div class="axis number">
    {#each ticks as { time, text }, index (index)}<span style:left="{timeline.xOf(time)}px">
        {text}
      </span>{/each}
  </div>
  {#if timeline.width > 0}<Overview {timeline} />{/if}
  <div class="line">
    <span class="number grow clip">
      {#if timeline.row === undefined}
        {counted(series.times.length, 'row')} · {series.momentAt(0)} to {series.momentAt(
          series.times.length - 1,
        )}
      {:else}
        {series.timeName} {series.momentAt(timeline.row)}
      {/if}
    </span>
    <CommandButton id="view.zoomOut" icon={ZoomOut} size={15} />
    <CommandButton id="view.zoomIn" icon={ZoomIn} size={15} />
    <CommandButton id="view.fit" icon={Maximize} size={15} title="Show it all" />
  </div>
</footer>

<style>
  .scroller {
    flex: 1 1 0;
    padding: 0 20px 0 62px;
    overflow: hidden auto;
  }
  .lanes {
    position: relative;
    cursor: grab;
    touch-action: none;
  }
  .marking {
    cursor: crosshair;
  }
  .rule {
    position: absolute;
    bottom: 0;
    border-left: 1px solid var(--line);
  }
  .pointer {
    border-color: var(--text-soft);
  }
  footer {
    padding: 0 14px 2px 62px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  .line {
    gap: 2px;
  }
  .axis {
    position: relative;
    height: 24px;
    font-size: 11px;
    white-space: nowrap;
  }
  .axis span {
    position: absolute;
    top: 3px;
    translate: -50%;
  }
</style>
