<script lang="ts">
  import MonitorX from '@lucide/svelte/icons/monitor-x';
  import { untrack } from 'svelte';
  import { BACKDROP } from '../../../shared/point-clouds/looks.ts';
  import { distanceFrom } from '../../../shared/shapes/cuboid-3d.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Choices from '../../ui/Choices.svelte';
  import Empty from '../../ui/Empty.svelte';
  import Slider from '../../ui/Slider.svelte';
  import AspectView from './AspectView.svelte';
  import { cloudCommands } from './commands.ts';
  import Numbers from './Numbers.svelte';
  import OrbitView from './OrbitView.svelte';
  import { MOST_DRAWN } from './painter.ts';
  import { choices, isBoxed } from './session.svelte.ts';
  import type { Session } from './session.svelte.ts';
  import { ASPECTS } from './sight.ts';

  const { session, walker, itemId }: { session: Session; walker: Walker; itemId: number } = $props();
  const { editor, sole } = $derived(session);

  provideCommands(
    untrack(() => cloudCommands(session, walker)),
    'medium',
  );

  const HINTS: Record<string, string> = {
    cuboid: 'Drag on the ground from corner to corner · Alt+drag orbits · Right-drag pans · The wheel zooms',
    relation: 'Drag from one cuboid to another',
    select: 'Drag orbits · Right-drag pans · The wheel zooms · Click selects · {tool.cuboid} draws a cuboid',
  };

  const runId = $derived(scoring.isOverlaid && app.run?.kind === 'predictions' ? app.run.id : undefined);
  const run = new Loaded('runs.predictions', () =>
    runId === undefined ? undefined : { runId, itemId, confidence: scoring.confidence },
  );
  const predictions = $derived(
    runId === undefined || editor.hidesAll ? [] : (run.value ?? []).filter(isBoxed),
  );
  const measured = $derived(session.drawn ?? (sole && session.shapeOf(sole)));
  const isAbove = $derived(session.orbit.pitch >= Math.PI / 2);
</script>

<svelte:window onblur={() => session.cancel()} />

<div class="views" style:background={BACKDROP}>
  <div class="main">
    <OrbitView {session} {predictions} />
    <div class="line float controls">
      {#if session.colorings.length > 1}
        <Choices
          legend="Colour by"
          compact
          options={session.colorings}
          bind:value={() => session.coloring, (coloring) => (choices.coloring = coloring)}
        />
      {/if}
      <Slider
        label="Dots"
        min={1}
        max={6}
        step={0.5}
        shown="{choices.pointSize} px"
        bind:value={choices.pointSize}
      />
      <button class="button" onclick={() => session.look({ pitch: isAbove ? 0.85 : Math.PI / 2 })}>
        {isAbove ? 'At a slant' : 'From above'}
      </button>
    </div>
    <p class="float count number" role="status" aria-label="Points">
      {#if measured || session.selection.length > 0}
        {counted(session.marked.length, 'point')} inside
        {#if measured}· {distanceFrom(session.cloud.sensor, measured).toFixed(1)} m away{/if}
      {:else}
        {counted(session.count, 'point')}{session.count > MOST_DRAWN
          ? `, ${formatCount(MOST_DRAWN)} drawn`
          : ''}
      {/if}
    </p>
  </div>
  <div class="aspects">
    {#each ASPECTS as aspect (aspect.title)}<AspectView {session} {aspect} {predictions} />{/each}
  </div>
  {#if session.lacksWebGl}
    <div class="cover">
      <Empty
        icon={MonitorX}
        title="The points cannot be drawn"
        text="The graphics card is not drawing. Your work is safe. If trying again does not help, turn on hardware acceleration or update the graphics driver."
      >
        <button class="button" onclick={() => session.attempts++}>Try again</button>
      </Empty>
    </div>
  {/if}
</div>
<div class="line bar" role="group" aria-label="The cuboid">
  {#if sole}
    {#key sole.id}<Numbers {session} record={sole} />{/key}
  {:else}
    <span class="soft clip">
      {withKeys(
        editor.hidesAll ? 'Annotations are hidden · {view.hide} shows them' : (HINTS[editor.toolId] ?? ''),
      )}
    </span>
  {/if}
</div>

<style>
  .views {
    position: relative;
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) max(220px, 28%);
    min-height: 0;
    user-select: none;
  }
  .main {
    position: relative;
    overflow: hidden;
  }
  .aspects {
    display: grid;
    grid-template-rows: repeat(3, minmax(0, 1fr));
    border-left: 1px solid #33363e;
  }
  .float {
    position: absolute;
    left: 8px;
    border-radius: 8px;
    background: var(--surface);
    font-size: 12px;
    white-space: nowrap;
    --row: 24px;
  }
  .controls {
    top: 8px;
    gap: 10px;
    padding: 4px;
  }
  .controls:not(:has(> :global([role='radiogroup']))) {
    padding-left: 10px;
  }
  .count {
    bottom: 8px;
    padding: 3px 8px;
    pointer-events: none;
  }
  .cover {
    position: absolute;
    inset: 0;
    background: var(--stage);
  }
  .bar {
    flex: none;
    gap: 8px;
    height: 34px;
    padding: 0 12px;
    border-top: 1px solid var(--line);
    background: var(--surface);
    font-size: 12px;
    --row: 24px;
  }
</style>
