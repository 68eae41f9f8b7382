<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { MetricSpec } from '../../../shared/metrics/catalogue.ts';
  import { app } from '../../state/app.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import type { Asked } from './links.ts';
  import MetricCard from './MetricCard.svelte';
  import Uploaded from './Uploaded.svelte';

  const { asked }: { asked: Asked } = $props();

  const projectId = $derived(app.project?.id ?? '');
  const usual = $derived(
    asked.type === 'tags'
      ? ['CategorizationF1', 'LabelboxF1']
      : ['PolygonIOU', 'PolygonMAP', 'LabelboxMeanIOU'],
  );
  const specs = $derived(preferences.metrics[projectId] ?? usual.map((metric) => ({ metric })));

  const change = (index: number, spec?: MetricSpec): void =>
    void (preferences.metrics[projectId] = specs.toSpliced(index, 1, ...(spec ? [spec] : [])));
</script>

<div class="stack cards">
  <header class="line">
    <h2 class="page-title grow">More metrics</h2>
    <button class="button" onclick={() => change(specs.length, { metric: 'PolygonRecall' })}>
      <Plus size={14} /> Add a metric
    </button>
  </header>
  {#each specs as spec, index (index)}<MetricCard
      {asked}
      {spec}
      onchange={(next) => change(index, next)}
    />{/each}
  <Uploaded {asked} />
</div>

<style>
  .cards {
    gap: 12px;
  }
</style>
