<script lang="ts">
  import { boundsOf, outlineOf } from '../../../shared/shapes/index.ts';
  import { pathData } from '../../../shared/shapes/svg.ts';
  import { shownOn } from '../../../shared/tracks/tracks.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { toScreen } from '../view.ts';
  import Overlay from './Overlay.svelte';

  const { editor, runId }: { editor: Editor; runId: number } = $props();

  const { view } = $derived(editor.camera);
  const loaded = new Loaded(
    'runs.predictions',
    () => editor.item && { runId, itemId: editor.item.id, confidence: scoring.confidence },
  );
  const onShow = $derived.by(() => {
    const all = loaded.input?.itemId === editor.item?.id ? (loaded.value ?? []) : [];
    const frame = editor.lens?.frame;
    return frame === undefined ? all : shownOn(all, frame);
  });
  const predictions = $derived(
    onShow.map(({ labelId, score, shape }) => {
      const { name, color } = app.label(labelId);
      const bounds = shape && boundsOf(shape);
      return {
        color,
        title: score === undefined ? name : `${name} ${score.toFixed(2)}`,
        data: shape && pathData(outlineOf(shape), 2),
        corner: bounds && { x: bounds.x, y: bounds.y + bounds.h },
      };
    }),
  );
</script>

<Overlay>
  <g role="img" aria-label="Predictions">
    <g transform="translate({view.x} {view.y}) scale({view.scale})">
      {#each predictions as { data, color }, index (index)}<path d={data} stroke={color} />{/each}
    </g>
    {#each predictions as { corner, title }, index (index)}
      {@const { x, y } = corner ? toScreen(view, corner) : { x: 8, y: 26 + 16 * index }}
      <text x={x + 4} y={y - 5}>{title}</text>
    {/each}
  </g>
</Overlay>

<style>
  path {
    fill: none;
    stroke-dasharray: 6 4;
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }
  text {
    font-style: italic;
  }
</style>
