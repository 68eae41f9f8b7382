<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import X from '@lucide/svelte/icons/x';
  import type { MetricSpec } from '../../../shared/metrics/catalogue.ts';
  import { formatScore } from '../../../shared/text.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import MetricForm from '../../ui/MetricForm.svelte';
  import { casesHref } from './links.ts';
  import type { Asked } from './links.ts';

  const { asked, spec, onchange }: { asked: Asked; spec: MetricSpec; onchange(spec?: MetricSpec): void } =
    $props();

  const loaded = new Loaded('evaluation.metrics', () => ({ ...asked, metrics: [spec] }));
  const problem = $derived(loaded.problem ?? loaded.value?.[0]?.remark);
  const result = $derived(problem ? undefined : loaded.value?.[0]);
  const makeTest = (): void => {
    const threshold = Math.max(0, Math.floor(100 * (result?.value ?? 0)) / 100);
    dialogs.current = {
      name: 'scenario',
      test: { name: '', metrics: [{ ...$state.snapshot(spec as object), metric: spec.metric, threshold }] },
    };
  };
</script>

<article class="framed">
  <a
    class:soft={loaded.isLoading}
    href={casesHref({ by: 'image' }, asked.query)}
    aria-label="{spec.metric} {formatScore(result?.value)}"
  >
    {formatScore(result?.value)}
  </a>
  <div class="stack">
    <MetricForm {spec} {onchange}>
      <button
        class="icon-button"
        title="Make a scenario test of it"
        aria-label="Make a scenario test of {spec.metric}"
        onclick={makeTest}
      >
        <FlaskConical size={14} />
      </button>
      <button class="icon-button" title="Remove" aria-label="Remove {spec.metric}" onclick={() => onchange()}>
        <X size={14} />
      </button>
    </MetricForm>
    <p class="copyable" class:danger={problem} class:soft={!problem}>
      {problem ?? result?.protocol ?? '…'}
    </p>
  </div>
</article>

<style>
  article {
    display: grid;
    grid-template-columns: 100px minmax(0, 1fr);
    align-items: start;
    padding: 12px 12px 10px 16px;
  }
  a {
    font-size: 22px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    line-height: var(--row);
  }
  a:hover {
    text-decoration: underline;
  }
  p {
    font-size: 12px;
  }
</style>
