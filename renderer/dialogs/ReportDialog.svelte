<script lang="ts">
  import type { ImportReport } from '../../shared/model/reports.ts';
  import { counted, formatCount } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { reimport } from '../state/project-actions.ts';
  import { attempt, toasts } from '../state/toasts.svelte.ts';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import Notices from '../ui/Notices.svelte';

  const { report, sourceId, onclose }: { report: ImportReport; sourceId?: number; onclose(): void } =
    $props();

  const isPrelabels = $derived(
    app.project?.layers.find(({ name }) => name === report.layer)?.kind === 'prelabels',
  );
  const figures = $derived([
    [`${noun.Many} read`, report.items],
    ['Annotations read', report.annotations],
    [`New ${noun.many}`, report.addedItems],
    [`Updated ${noun.many}`, report.updatedItems],
  ] as const);

  async function copyErrors(): Promise<void> {
    const text = report.lineErrors?.map((line) => `${JSON.stringify(line)}\n`).join('') ?? '';
    if (await attempt(navigator.clipboard.writeText(text).then(() => true)))
      toasts.show('plain', 'Copied, as NDJSON');
  }

  function takeFilesVersion(id: number): void {
    void reimport(id, true);
    onclose();
  }
</script>

<Modal title="Imported {report.source} ({report.formatTitle})" width={620} {onclose}>
  <dl>
    {#each figures as [name, count] (name)}
      <div>
        <dt class="soft">{name}</dt>
        <dd>{formatCount(count)}</dd>
      </div>
    {/each}
  </dl>
  {#if report.notices.listed.length > 0}
    <Notices notices={report.notices.listed} />
  {:else}
    <p class="soft">Everything was read, into the layer “{report.layer}”.</p>
  {/if}
  {#snippet footer()}
    {#if report.lineErrors?.length}
      <button class="button" onclick={copyErrors}>Copy Labelbox’s error report</button>
    {/if}
    {#if report.keptEdits > 0 && !isPrelabels && sourceId !== undefined}
      <button class="button" onclick={() => takeFilesVersion(sourceId)}>
        Replace my edits on {counted(report.keptEdits, noun.one)}
      </button>
    {/if}
    <button class="button primary" data-first onclick={onclose}>Done</button>
  {/snippet}
</Modal>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    padding: 12px 16px;
    border-radius: 8px;
    background: var(--surface-sunken);
  }
  dd {
    font-size: 18px;
    font-weight: 600;
  }
</style>
