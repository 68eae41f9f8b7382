<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { SourceRecord } from '../../../shared/model/records.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { noticeSummary } from '../../ui/notice-summary.ts';

  const { sources }: { sources: SourceRecord[] } = $props();

  const source = $derived(sources.find(({ report }) => report?.notices.listed.length) ?? sources[0]);
</script>

{#if source?.report}
  {@const { report, id } = source}
  {@const trouble = noticeSummary(report.notices)}
  <button
    class="button"
    class:trouble
    title="What the import found"
    onclick={() => (dialogs.current = { name: 'report', report, sourceId: id })}
  >
    {#if trouble}<TriangleAlert size={14} />{:else}<CircleCheck size={14} />{/if}
    {report.formatTitle}{trouble ? ` · ${trouble}` : ''}
  </button>
{/if}

<style>
  button {
    border-color: transparent;
    color: var(--text-soft);
    font-weight: 400;
  }
  .trouble {
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 500;
  }
</style>
