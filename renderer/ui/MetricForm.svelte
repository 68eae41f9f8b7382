<script lang="ts">
  import type { Snippet } from 'svelte';
  import { CHOICES } from '../../shared/metrics/arguments.ts';
  import { CATALOGUE } from '../../shared/metrics/catalogue.ts';
  import type { MetricSpec } from '../../shared/metrics/catalogue.ts';
  import { FILTER_FIELDS, problemInFilter } from '../../shared/metrics/query-filters.ts';
  import type { Json } from '../../shared/model/json.ts';
  import { app } from '../state/app.svelte.ts';
  import OptionFields from './OptionFields.svelte';
  import QueryBar from './QueryBar.svelte';
  import { IOU_TYPE_TITLES } from './titles.ts';

  /** `children` go at the end of the first line. */
  const {
    spec,
    onchange,
    children,
  }: { spec: MetricSpec; onchange(spec: MetricSpec): void; children: Snippet } = $props();

  const TITLES: Record<string, string> = {
    iou_threshold: 'IoU',
    confidence_threshold: 'Confidence',
    enforce_label_match: 'Labels must match',
    iou_2d: 'From above',
    include_subclasses: 'With subclasses',
    label: 'Label',
    pos_label: 'Positive label',
    f1_method: 'Average',
    mode: 'Compare',
    iou_type: 'Compare',
    points: 'Points',
  };
  const OPTIONS: Record<string, string> = {
    gt_from_poly: 'Pixels',
    polygons_from_mask: 'Polygons',
    ...IOU_TYPE_TITLES,
  };
  const SIDES = [
    ['annotation_filters', 'Labels to score', 'All labels, or a filter such as area > 1024'],
    ['prediction_filters', 'Predictions to score', 'All predictions, or a filter such as label = cat'],
  ] as const;

  const defaultsOf = (metric: string): Record<string, unknown> => ({
    ...CATALOGUE.get(metric)?.defaults,
    confidence_threshold: 0,
  });
  const added = $derived(app.extensions?.metrics ?? []);
  const own = $derived(added.find(({ name }) => name === spec.metric)?.options ?? []);
  const args = $derived({ ...defaultsOf(spec.metric), ...spec.args });
  const choicesOf = (name: string): readonly string[] | undefined =>
    name.endsWith('label') ? app.labels.map((label) => label.name) : CHOICES[name as keyof typeof CHOICES];

  function set(name: string, value: Json): void {
    const entries = Object.entries({ ...spec.args, [name]: value });
    onchange({ ...spec, args: Object.fromEntries(entries.filter(([, each]) => each !== '')) });
  }

  function choose(metric: string): void {
    const takes = defaultsOf(metric);
    const kept = Object.entries(spec.args ?? {}).filter(
      ([name]) => name in takes || name.endsWith('_filters'),
    );
    onchange({
      ...spec,
      metric,
      args: { ...('label' in takes && { label: app.labels[0]?.name ?? '' }), ...Object.fromEntries(kept) },
    });
  }
</script>

<div class="stack" role="group" aria-label={spec.metric}>
  <div class="line top">
    <div class="line settings grow">
      <select class="field" aria-label="Metric" bind:value={() => spec.metric, choose}>
        {#each Map.groupBy(CATALOGUE, ([, { family }]) => family) as [family, members] (family)}
          <optgroup label={family}>
            {#each members as [name] (name)}<option value={name}>{name}</option>{/each}
          </optgroup>
        {/each}
        {#if added.length > 0}<optgroup label="Plugins">
            {#each added as { name } (name)}<option value={name}>{name}</option>{/each}
          </optgroup>{/if}
      </select>
      {#each Object.entries(args).filter(([name]) => name in TITLES && (name !== 'pos_label' || args.f1_method === 'binary')) as [name, value] (name)}
        {@const choices = choicesOf(name)}
        <label class="line soft">
          {#if typeof value === 'boolean'}
            <input
              type="checkbox"
              checked={value}
              onchange={(event) => set(name, event.currentTarget.checked)}
            />{TITLES[name]}
          {:else if choices}
            {TITLES[name]}
            <select
              class="field"
              value={String(value)}
              onchange={(event) => set(name, event.currentTarget.value)}
            >
              {#each choices as choice (choice)}<option value={choice}>
                  {(name in CHOICES && OPTIONS[choice]) || choice}
                </option>{/each}
            </select>
          {:else}
            {TITLES[name]}
            <input
              class="field"
              type="number"
              min="0"
              max="1"
              step="any"
              {value}
              onchange={({ currentTarget }) => set(name, currentTarget.value && currentTarget.valueAsNumber)}
            />
          {/if}
        </label>
      {/each}
    </div>
    {@render children()}
  </div>
  {#if own.length > 0}<OptionFields
      specs={own}
      values={spec.args ?? {}}
      onchange={(next) => onchange({ ...spec, args: next })}
    />{/if}
  <div class="line">
    {#each SIDES as [name, label, placeholder] (name)}
      {@const value = spec.args?.[name] ?? ''}
      {#if typeof value === 'string'}
        <QueryBar
          {label}
          {placeholder}
          {value}
          fields={FILTER_FIELDS}
          check={problemInFilter}
          onchange={(text) => set(name, text)}
        />
      {:else}
        <p class="line grow soft">
          <span class="clip" title={JSON.stringify(value)}>{label}: filters from a file.</span><button
            type="button"
            class="link"
            onclick={() => set(name, '')}
          >
            Clear
          </button>
        </p>
      {/if}
    {/each}
  </div>
</div>

<style>
  .top {
    align-items: start;
  }
  .settings {
    flex-wrap: wrap;
    gap: 8px 14px;
  }
  label {
    gap: 6px;
  }
  .field {
    max-width: 260px;
    color: var(--text);
  }
  [type='number'] {
    width: 64px;
  }
</style>
