<script lang="ts">
  import { describeValue, isConfusion } from '../../../shared/metrics/labelbox/uploaded.ts';
  import type { UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
  import { uploadedColumn } from '../../../shared/model/evaluation.ts';
  import type { UploadReport } from '../../../shared/model/evaluation.ts';
  import { formatField } from '../../../shared/query/syntax.ts';
  import { counted } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { exploreHref } from '../../state/routes.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import Notices from '../../ui/Notices.svelte';
  import { showColumn } from '../explore/columns.ts';
  import type { Asked } from './links.ts';

  const { asked }: { asked: Asked } = $props();

  const loaded = new Loaded('evaluation.uploaded', () => asked);
  let report = $state.raw<UploadReport>();
  const columnOf = ({ name, feature, subclass, value }: UploadedMetric): string =>
    formatField({
      name: 'metric',
      key: [app.run?.name, uploadedColumn(name), feature, subclass, isConfusion(value) && 'f1']
        .filter(Boolean)
        .join('/'),
    });

  async function upload(): Promise<void> {
    const path = await dialogs.choosePath({
      title: 'Choose Labelbox NDJSON with metrics',
      kind: 'file',
      verb: 'Import',
    });
    if (path !== null) report = await attempt(app.call('runs.importMetrics', { runId: asked.runId, path }));
  }
</script>

<Card title="Uploaded metrics" tall>
  {#snippet actions()}<button class="button" onclick={upload}>Import…</button>{/snippet}
  {#if report}
    <div class="stack report" role="status">
      Imported {counted(report.metrics, 'metric')}.
      {#if report.notices.listed.length > 0}<Notices notices={report.notices.listed} />{/if}
    </div>
  {/if}
  {#each loaded.value ?? [] as metric, index (index)}
    <a
      class="row"
      href={exploreHref({ query: asked.query, sort: columnOf(metric) }, 'table')}
      onclick={() => showColumn(columnOf(metric), true)}
    >
      <span class="grow clip" style:padding-left="{metric.subclass ? 32 : metric.feature ? 16 : 0}px">
        {metric.subclass || metric.feature || metric.name}
      </span>
      <span class="values">
        {#each describeValue(metric.value) as line (line)}<span>{line}</span>{/each}
      </span>
      <span class="soft how">{metric.aggregation.toLowerCase().replace('_', ' ')}</span>
    </a>
  {:else}
    <p class="soft report">
      {loaded.problem ??
        'Scalar and confusion metrics that you computed elsewhere, in Labelbox’s NDJSON, roll up here and become columns in Explore.'}
    </p>
  {/each}
</Card>

<style>
  .report {
    padding: 8px;
  }
  .row {
    align-items: start;
    height: auto;
    padding-block: 4px;
  }
  .values {
    display: grid;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .how {
    width: 112px;
    text-align: right;
  }
</style>
