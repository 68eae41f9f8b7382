<script lang="ts" module>
  /** Told apart by hue and by brightness, on any picture. */
  export const VERDICT_COLORS = { hit: '#2fd68f', 'false-alarm': '#ff4d8d', miss: '#ffd23f' };
</script>

<script lang="ts">
  import type { Case } from '../../../shared/model/evaluation.ts';
  import { app } from '../../state/app.svelte.ts';
  import { labelHref } from '../../state/routes.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Thumbnail, { pictureOf } from '../../ui/Thumbnail.svelte';

  /** `query` is what previous and next go through in the editor. */
  const { shown, query, runId }: { shown: Case; query?: string; runId: number } = $props();
  const { item, focus, truth } = $derived(shown);

  const marks = $derived(
    shown.marks.map(({ outline, verdict, isPrediction, isMuted }) => ({
      outline,
      isMuted,
      color: VERDICT_COLORS[verdict],
      isPrelabel: isPrediction,
    })),
  );

  function onclick(): void {
    scoring.isOverlaid = true;
    app.chooseRun(runId);
  }
</script>

<a
  href={labelHref(item.key, { query }, truth?.id)}
  title="Open {item.key} in the editor"
  aria-label="Open {item.key}"
  draggable="false"
  {onclick}
>
  <Thumbnail {...pictureOf(item)} {marks} {focus} margin={0.25} isBold />
</a>

<style>
  a {
    display: block;
    height: 100%;
    border-radius: var(--radius);
  }
  a:is(:hover, :focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
</style>
