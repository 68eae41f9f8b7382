<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { Stretch } from '../../../shared/audio/time.ts';
  import { app } from '../../state/app.svelte.ts';
  import { ROW_PX } from './gestures.svelte.ts';
  import type { Gestures } from './gestures.svelte.ts';
  import type { Region } from './regions.svelte.ts';
  import type { Session } from './session.ts';

  const { session, gestures }: { session: Session; gestures: Gestures } = $props();
  const { editor, regions, timeline } = $derived(session);

  /** Narrower regions have no room for words, and there may be thousands, so they share a path for each colour. */
  const NARROW_PX = 14;
  /** An edge this far out of view is as good as any further, and browsers cannot lay out millions of pixels. */
  const MARGIN_PX = 4;

  function boxOf({ start, end }: Stretch): { left: number; width: number } {
    const left = Math.max(-MARGIN_PX, timeline.placeOf(start));
    return { left, width: Math.max(1, Math.min(timeline.width + MARGIN_PX, timeline.placeOf(end)) - left) };
  }

  const selected = $derived(new Set(editor.selectedIds));
  const pointedId = $derived(editor.highlightedId ?? gestures.hover?.region?.record.id);
  const inView = $derived.by(() => {
    const [changed, { start, end }] = [
      new Map(gestures.changed.map((each) => [each.record.id, each])),
      timeline,
    ];
    return regions.visible
      .map((each) => changed.get(each.record.id) ?? each)
      .filter((each) => each.end >= start && each.start <= end);
  });
  const { wide = [], narrow = [] } = $derived(
    Object.groupBy(inView, ({ start, end, record: { id } }) =>
      (end - start) * timeline.scale >= NARROW_PX || selected.has(id) || id === pointedId ? 'wide' : 'narrow',
    ),
  );

  function barPath(region: Region): string {
    const { left, width } = boxOf(region);
    return `M${left.toFixed(1)} ${region.row * ROW_PX + 1}h${width.toFixed(1)}v${ROW_PX - 2}H${left.toFixed(1)}z`;
  }
</script>

<svg aria-hidden="true">
  {#each Map.groupBy(narrow, ({ record }) => app.label(record.labelId).color) as [color, group] (color)}
    <path fill={color} d={group.map(barPath).join('')} />
  {/each}
</svg>
{#each wide as region (region.record.id)}
  {@const { id, labelId, text, locked, isPrelabel } = region.record}
  {@const { name, color } = app.label(labelId)}
  {@const { left, width } = boxOf(region)}
  <div
    class="region"
    class:selected={selected.has(id)}
    class:pointed={id === pointedId}
    class:suggested={isPrelabel}
    style:--color={color}
    style:left="{left}px"
    style:width="{width}px"
    style:top="{region.row * ROW_PX + 1}px"
  >
    <div class="bar line" style:height="{ROW_PX - 2}px">
      {#if locked}<Lock size={11} />{/if}
      {#if width > 30}<span class="clip"><b>{name}</b> {text?.slice(0, 200)}</span>{/if}
    </div>
  </div>
{/each}
{#if gestures.drawn}
  {@const { left, width } = boxOf(gestures.drawn)}
  <div
    class="region selected"
    style:--color={editor.label.color}
    style:left="{left}px"
    style:width="{width}px"
  ></div>
{/if}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .region {
    position: absolute;
    top: 0;
    bottom: 0;
    border: solid var(--color);
    border-width: 0 1px;
    border-radius: 4px 4px 0 0;
    background: color-mix(in srgb, var(--color) 13%, transparent);
  }
  .pointed {
    background: color-mix(in srgb, var(--color) 21%, transparent);
  }
  .selected {
    border-width: 0 2px;
    background: color-mix(in srgb, var(--color) 27%, transparent);
  }
  .bar {
    position: absolute;
    inset: 0 -1px auto;
    z-index: 1;
    gap: 0;
    overflow: hidden;
    border: 1px solid var(--color);
    border-radius: 4px;
    background: color-mix(in srgb, var(--color) 35%, var(--surface));
    font-size: 11px;
  }
  .bar > :global(*) {
    margin-left: 5px;
  }
  .selected .bar {
    inset-inline: -2px;
    z-index: 2;
    border: 2px solid var(--text);
  }
  .suggested,
  .suggested .bar {
    border-style: dashed;
    font-style: italic;
  }
  b {
    margin-right: 3px;
    font-weight: 600;
  }
</style>
