<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { round } from '../../../shared/geometry/point.ts';
  import { tooltipOf } from '../../commands/keymap.svelte.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import type { Display } from '../../editor/display.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Popover from '../../ui/Popover.svelte';
  import Slider from '../../ui/Slider.svelte';

  const { display }: { display: Display } = $props();

  let opener = $state<HTMLButtonElement>();
  provideCommands({ 'view.adjust': { run: () => opener?.click() } });

  const range = $derived(display.picture?.range);
  const [low, high] = $derived(display.window ?? range ?? [0, 1]);
  const step = $derived(range?.every(Number.isInteger) === false ? (range[1] - range[0]) / 1000 : 1);
  const percent = (share: number): string => `${Math.round(share * 100)}%`;
  const TONES = [
    { tone: 'brightness', label: 'Brightness', max: 3, show: percent },
    { tone: 'contrast', label: 'Contrast', max: 4, show: percent },
    { tone: 'gamma', label: 'Gamma', max: 4, show: (gamma: number) => gamma.toFixed(2) },
  ] as const;

  /** A window has to have some width, so one end pushes the other along. */
  const setLow = (value: number): void => display.setWindow([value, Math.max(high, value + step)]);
  const setHigh = (value: number): void => display.setWindow([Math.min(low, value - step), value]);
</script>

<Popover area="right span-top" label="Display">
  {#snippet button(attributes)}
    <button
      bind:this={opener}
      class="icon-button"
      class:adjusted={display.isAdjusted}
      title={tooltipOf('view.adjust')}
      aria-label="Display"
      {...attributes}
    >
      <SlidersHorizontal size={16} />
    </button>
  {/snippet}
  <div class="stack">
    {#each TONES as { tone, label, max, show } (tone)}
      <Slider
        wide
        {label}
        min={0.2}
        {max}
        step={0.05}
        shown={show(display[tone])}
        bind:value={display[tone]}
      />
    {/each}
    {#if range}
      {@const track = { min: Math.min(low, range[0]), max: Math.max(high, range[1]), step }}
      <Slider wide label="Black at" {...track} shown={String(round(low, 3))} bind:value={() => low, setLow} />
      <Slider
        wide
        label="White at"
        {...track}
        shown={String(round(high, 3))}
        bind:value={() => high, setHigh}
      />
    {/if}
    <Slider
      wide
      label="Fill"
      min={0}
      max={0.8}
      step={0.05}
      shown={percent(preferences.fillOpacity)}
      bind:value={preferences.fillOpacity}
    />
    <div class="line">
      <label class="line grow">
        <input type="checkbox" bind:checked={preferences.showsNames} /> Show names
      </label>
      <button class="button" disabled={!display.isAdjusted} onclick={() => display.reset()}>
        Reset picture
      </button>
    </div>
  </div>
</Popover>

<style>
  .stack {
    gap: 12px;
    width: 280px;
    --row: 28px;
  }
  .adjusted {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
</style>
