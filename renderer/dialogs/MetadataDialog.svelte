<script lang="ts">
  import type { MetadataReport } from '../../shared/model/explore.ts';
  import { counted, formatCount, listSome } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { allSaved } from '../state/project-actions.ts';
  import { hrefOf } from '../state/routes.ts';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import Notices from '../ui/Notices.svelte';
  import { Submission } from './submission.svelte.ts';

  const { onclose }: { onclose(): void } = $props();

  let path = $state('');
  let keyColumn = $state('');
  let report = $state.raw<MetadataReport>();
  const submission = new Submission(() => onclose());

  async function browse(): Promise<void> {
    path =
      (await dialogs.choosePath({
        title: 'Choose a CSV or JSON file',
        kind: 'file',
        verb: 'Choose',
        startAt: app.project?.root,
      })) ?? path;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void submission.run(async () => {
      report = undefined;
      if (await allSaved())
        report = await app.call('metadata.import', { path, keyColumn: keyColumn.trim() || undefined });
    });
  }
</script>

<Modal title="Import metadata" width={560} {onclose}>
  {#if !report?.matched}
    <form id="metadata-form" class="stack" {onsubmit}>
      <label class="heading" for="metadata-path">CSV or JSON file, with a row for each {noun.one}</label>
      <div class="line">
        <input id="metadata-path" class="field grow" data-first spellcheck="false" bind:value={path} />
        <button type="button" class="button" onclick={browse}>Browse…</button>
      </div>
      <label class="heading" for="metadata-column">Column that names the {noun.one}</label>
      <input
        id="metadata-column"
        class="field"
        placeholder="Detect it"
        spellcheck="false"
        bind:value={keyColumn}
      />
      <p class="soft">
        It may hold a key, a file name, an external id or the label file’s id. Columns named global_key and
        external_id assign those.
      </p>
    </form>
  {/if}
  {#if report}
    <p role="status">
      Matched {formatCount(report.matched)} of {counted(report.rows, 'row')} by “{report.keyColumn}”{report.matched >
        0 && report.columns.length > 0
        ? `, and read ${listSome(report.columns, 6)}`
        : ''}.
    </p>
    {#if report.notices.listed.length > 0}<Notices notices={report.notices.listed} />{/if}
  {/if}
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}
  {#snippet footer()}
    <span class="grow soft">One undo takes it back.</span>
    <button class="button" onclick={onclose}>{report?.matched ? 'Done' : 'Cancel'}</button>
    {#if report?.matched}
      <a
        class="button primary"
        href={hrefOf({ view: 'explore', filter: {}, mode: 'table' })}
        onclick={onclose}
      >
        Show the table
      </a>
    {:else}
      <button class="button primary" form="metadata-form" disabled={submission.isBusy || path.trim() === ''}>
        Import
      </button>
    {/if}
  {/snippet}
</Modal>
