<script lang="ts">
  import { round } from '../../../shared/geometry/point.ts';
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { boundsOf, problemsOf } from '../../../shared/shapes/index.ts';

  const { record }: { record: AnnotationRecord } = $props();

  const facts = $derived.by(() => {
    const { shape, score, attributes = {} } = record;
    const bounds = shape && boundsOf(shape);
    const shown = Object.entries({
      Position: bounds && `${round(bounds.x, 1)}, ${round(bounds.y, 1)}`,
      Size: bounds && `${round(bounds.w, 1)} × ${round(bounds.h, 1)}`,
      Score: score,
    });
    return [...shown, ...Object.entries(attributes)]
      .filter(([, value]) => value !== undefined && value !== false && value !== 'Unspecified')
      .map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]);
  });
</script>

<div>
  {#each record.shape ? problemsOf(record.shape) : [] as problem (problem)}<p class="danger">
      {problem}
    </p>{/each}
  <dl aria-label="The selected object">
    {#each facts as [name, value], index (index)}
      <dt class="soft clip" title={name}>{name}</dt>
      <dd class="clip" title={value}>{value}</dd>
    {/each}
  </dl>
</div>

<style>
  div {
    flex: none;
    max-height: 120px;
    margin: auto -8px -8px;
    padding: 8px 16px;
    overflow: auto;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
  dl {
    display: grid;
    grid-template-columns: 80px minmax(0, 1fr);
    gap: 2px 8px;
    font-variant-numeric: tabular-nums;
  }
</style>
