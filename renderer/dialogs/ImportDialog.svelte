<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../shared/errors.ts';
  import type { ImportPreview, ImportSettings } from '../../shared/model/reports.ts';
  import { counted, formatCount } from '../../shared/text.ts';
  import { desktop } from '../bridge/transport.ts';
  import { app } from '../state/app.svelte.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { cancelPlans, importDataset } from '../state/project-actions.ts';
  import Choices from '../ui/Choices.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import LabelMapping from '../ui/LabelMapping.svelte';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import { noticeSummary } from '../ui/notice-summary.ts';

  const { as, onclose }: { as?: 'predictions'; onclose(): void } = $props();

  const KINDS = [
    {
      id: 'truth',
      title: 'Labels',
      hint: `New ${noun.many} are added, and annotations go to the ${noun.many} that are here.`,
    },
    {
      id: 'prelabels',
      title: 'Pre-labels',
      hint: `Offered on ${noun.many} that nobody has labelled. They count only once you accept them.`,
    },
    { id: 'predictions', title: 'Predictions', hint: 'Kept as a model run, in a layer of its own.' },
  ] as const;
  const PAUSE_MS = 400;

  let path = $state('');
  let kind = $state<(typeof KINDS)[number]['id']>(untrack(() => as) ?? 'truth');
  let from = $state<string>();
  let match = $state<ImportSettings['match']>();
  let mode = $state<ImportSettings['mode']>('append');
  let layer = $state('');
  let preview = $state.raw<ImportPreview>();
  let labelMap = $state.raw<Record<string, string>>({});
  let problem = $state('');

  const incoming = $derived({ path, as: kind, from, match });
  const job = $derived(app.jobs.findLast((each) => each.kind === 'plan'));

  async function look(wanted: typeof incoming): Promise<void> {
    try {
      const found = await app.call('sources.preview', wanted);
      if (wanted !== incoming) return;
      preview = found;
      labelMap = Object.fromEntries(
        found.labels.flatMap(({ name, into = name }) => (into === name ? [] : [[name, into]])),
      );
    } catch (error) {
      if (wanted === incoming) problem = messageOf(error);
    }
  }

  $effect(() => {
    const wanted = incoming;
    [preview, labelMap, problem] = [undefined, {}, ''];
    const pause = setTimeout(() => wanted.path.trim() !== '' && look(wanted), PAUSE_MS);
    return () => (clearTimeout(pause), cancelPlans());
  });

  async function browse(what: 'folder' | 'file'): Promise<void> {
    path = (await dialogs.choosePath({ title: 'Choose what to import', kind: what, verb: 'Choose' })) ?? path;
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void importDataset({
      ...incoming,
      labelMap,
      mode: kind === 'truth' ? mode : undefined,
      layer: layer.trim() || undefined,
    });
    onclose();
  }
</script>

<Modal title="Import" width={600} keepsOpen={preview !== undefined} {onclose}>
  <form id="import-form" class="stack" {onsubmit}>
    <label class="heading" for="import-path">Folder, zip or annotation file</label>
    <div class="line">
      <input id="import-path" class="field grow" data-first spellcheck="false" bind:value={path} />
      <button type="button" class="button" onclick={() => browse('folder')}>
        {desktop ? 'Folder…' : 'Browse…'}
      </button>
      {#if desktop}<button type="button" class="button" onclick={() => browse('file')}>File…</button>{/if}
    </div>
  </form>
  <div class="stack">
    <Choices legend="Import as" options={KINDS} bind:value={kind} />
    <p class="soft">{KINDS.find(({ id }) => id === kind)?.hint}</p>
  </div>
  {#if preview || problem || job}
    <div class="abreast">
      <label class="stack">
        <span class="heading">Format</span>
        <select class="field" bind:value={from}>
          <option value={undefined}>
            {from === undefined && preview ? preview.formatTitle : 'Detect it'}
          </option>
          {#each app.formats.filter(({ isWriteOnly }) => !isWriteOnly) as { id, title } (id)}<option
              value={id}
            >
              {title}
            </option>{/each}
          <option value="media">Every media file, texts included</option>
          <option value="frames">Folders of frames, as videos</option>
        </select>
      </label>
      <label class="stack">
        <span class="heading">Match {noun.many} by</span>
        <select class="field" bind:value={match}>
          <option value={undefined}>Any clue</option>
          <option value="key">Key</option>
          <option value="name">File name</option>
          <option value="frame">Frame number</option>
        </select>
      </label>
      {#if kind === 'truth'}
        <label class="stack">
          <span class="heading">Their annotations</span>
          <select class="field" bind:value={mode}>
            <option value="append">Are added to</option>
            <option value="replace">Are replaced</option>
          </select>
        </label>
      {/if}
      <label class="stack">
        <span class="heading">Layer</span>
        <input
          class="field"
          placeholder={kind === 'truth' ? 'The truth' : 'As the file'}
          bind:value={layer}
        />
      </label>
    </div>
    <section class="stack" aria-label="Preview">
      {#if preview}
        {@const { items, matched, annotations, labels, notices } = preview}
        <p>
          {counted(annotations, 'annotation')} on {counted(items, noun.one)}, of which {matched === items
            ? 'all'
            : matched === 0
              ? 'none'
              : formatCount(matched)}
          {matched === 1 && items > 1 ? 'is' : 'are'} in the project.
          {#if noticeSummary(notices)}<span class="link" title={notices.listed[0]?.message}>
              {noticeSummary(notices)}
            </span>{/if}
        </p>
        {#if labels.length > 0}<LabelMapping
            {labels}
            map={labelMap}
            known={app.project?.labels.map(({ name }) => name)}
            onchange={(next) => (labelMap = next)}
          />{/if}
      {:else if problem}<p class="danger copyable">{problem}</p>
      {:else if job}<JobProgress {job} />{/if}
    </section>
  {/if}
  {#snippet footer()}
    <span class="grow">
      <button class="link" onclick={() => (dialogs.current = { name: 'metadata' })}>
        Import metadata from a table…
      </button>
    </span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="import-form" disabled={path.trim() === ''}>Import</button>
  {/snippet}
</Modal>

<style>
  section {
    flex: none;
    padding: 12px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
</style>
