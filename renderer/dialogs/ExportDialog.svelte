<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../shared/errors.ts';
  import type { ItemFilter } from '../../shared/model/filter.ts';
  import type { JsonObject } from '../../shared/model/json.ts';
  import type { Step } from '../../shared/model/options.ts';
  import type { ExportPlan, ExportSettings, FormatInfo } from '../../shared/model/reports.ts';
  import { formatQuery, test } from '../../shared/query/syntax.ts';
  import { counted } from '../../shared/text.ts';
  import { withKeys } from '../commands/keymap.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { cancelPlans } from '../state/project-actions.ts';
  import { router } from '../state/router.svelte.ts';
  import { saves } from '../state/saves.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import JobProgress from '../ui/JobProgress.svelte';
  import LabelMapping from '../ui/LabelMapping.svelte';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import OptionFields from '../ui/OptionFields.svelte';
  import { lastName, pathIn } from '../ui/paths.ts';
  import { describeFilter } from '../ui/filter-names.ts';
  import ExportLosses from './ExportLosses.svelte';
  import SplitFields from './SplitFields.svelte';
  import { Submission } from './submission.svelte.ts';

  interface Props {
    formats: FormatInfo[];
    selection?: ItemFilter;
    /** Applied on the way out. */
    step?: Step;
    snapshot?: string;
    onclose(): void;
  }

  const { formats, selection, onclose, ...given }: Props = $props();
  const { step, snapshot } = untrack(() => given);
  const title =
    snapshot !== undefined
      ? `Export “${snapshot}”`
      : step
        ? `Export: ${app.extensions?.transforms.find(({ id }) => id === step.transform)?.title}`
        : 'Export';

  const scopes = untrack(() => [
    { title: `All ${noun.many}`, filter: undefined },
    ...(selection ? [{ title: 'The selection', filter: selection }] : []),
    ...(describeFilter(router.filter)
      ? [{ title: `Those shown: ${describeFilter(router.filter)}`, filter: router.filter }]
      : []),
    ...(app.project?.slices ?? []).map(({ name }) => ({
      title: `The slice ${name}`,
      filter: { query: formatQuery(test({ name: 'slice' }, '=', name)) },
    })),
  ]);
  let scope = $state(untrack(() => (selection ? 1 : 0)));

  const sourceFormat = untrack(() => formats.find(({ id }) => id === app.project?.sources[0]?.format)?.id);
  let format = $state(
    untrack(() => formats.find(({ id }) => id === preferences.exportFormat)?.id) || sourceFormat || 'coco',
  );
  const layers = $derived(app.project?.layers ?? []);
  let layer = $state(untrack(() => layers.find(({ id }) => id === app.layerId)?.name));
  const variants = $derived(formats.find(({ id }) => id === format)?.variants ?? []);
  /** The user's own choice for each format. Without one, the plan picks the variant that loses least. */
  const chosenVariants = $state<Record<string, string>>({});
  let media = $state<ExportSettings['media']>('copy');
  let remaps = $state(false);
  let splits = $state(false);
  let isSaved = $state(false);
  let labelMap = $state.raw<Record<string, string>>({});
  let shares = $state.raw<Record<string, number>>({ train: 80, val: 20 });
  let options = $state.raw<Record<string, JsonObject>>({});
  const specs = $derived(formats.find(({ id }) => id === format)?.options ?? []);
  const target = $derived({
    format,
    variant: chosenVariants[format],
    saveMedia: preferences.exportMedia,
    media,
    labelMap: remaps ? labelMap : undefined,
    split: splits ? shares : undefined,
    steps: step && [step],
    snapshot,
    options: options[format],
    layer,
    filter: scopes[scope]?.filter,
  });

  let plan = $state.raw<ExportPlan>();
  let out = $state('');
  let suggested = '';
  let asZip = $state(false);
  const submission = new Submission(() => onclose());
  const isWriting = $derived(submission.isBusy);
  const job = $derived(app.jobs.findLast(({ kind }) => kind === (isWriting ? 'export' : 'plan')));

  async function makePlan(wanted: typeof target): Promise<void> {
    [plan, submission.problem] = [undefined, ''];
    try {
      const path = await app.call('export.suggestPath', { format });
      if (out === suggested) out = suggested = path;
      if (!(await saves.flush())) throw new Error('Some edits are not saved yet, and would be missing.');
      const made = await app.call('export.plan', wanted);
      if (wanted === target) plan = made;
    } catch (error) {
      if (wanted === target) submission.problem = messageOf(error);
    }
  }

  $effect(() => {
    const wanted = target;
    untrack(() => void makePlan(wanted));
    return cancelPlans;
  });

  async function browse(): Promise<void> {
    const [, folder = '', name = ''] = /^(.*?)([^\\/]*)$/.exec(out) ?? [];
    const parent = await dialogs.choosePath({
      title: 'Export into',
      kind: 'folder',
      verb: 'Choose',
      startAt: folder || undefined,
    });
    if (parent !== null) out = pathIn(parent, name);
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (!plan) return;
    const { variant } = plan;
    const path = asZip && !/\.zip$/i.test(out) ? `${out}.zip` : out;
    void submission.run(async () => {
      const saveAs = isSaved && !/\.zip$/i.test(path) ? lastName(path) : undefined;
      const { items } = await app.call('export.run', { ...target, variant, out: path, saveAs });
      preferences.exportFormat = format;
      toasts.showWritten(`Exported ${counted(items, noun.one)} to ${path}`, path);
      submission.close();
    });
  }
</script>

<Modal {title} width={620} {onclose}>
  <div class="abreast">
    <label class="stack">
      <span class="heading">Format</span>
      <select class="field" data-first bind:value={format}>
        {#each formats as { id, title } (id)}<option value={id}>{title}</option>{/each}
      </select>
    </label>
    <label class="stack">
      <span class="heading">Layout</span>
      <select
        class="field"
        disabled={variants.length < 2}
        bind:value={
          () => chosenVariants[format] ?? plan?.variant ?? '', (id) => (chosenVariants[format] = id)
        }
      >
        <option value="" hidden>…</option>
        {#each variants as { id, title } (id)}<option value={id}>{title}</option>{/each}
      </select>
    </label>
  </div>
  <div class="abreast">
    <label class="stack">
      <span class="heading">{noun.Many}</span>
      <select class="field" bind:value={scope}>
        {#each scopes as { title }, index (index)}<option value={index}>{title}</option>{/each}
      </select>
    </label>
    <label class="stack">
      <span class="heading">Their files</span>
      <select
        class="field"
        bind:value={
          () => (preferences.exportMedia ? media : undefined),
          (how) => ([preferences.exportMedia, media] = [how !== undefined, how ?? 'copy'])
        }
      >
        <option value="copy">Copied</option>
        <option value="link">Linked</option>
        <option value="jpeg">As JPEG</option>
        <option value="png">As PNG</option>
        <option value={undefined}>Left out</option>
      </select>
    </label>
    {#if layers.length > 1}
      <label class="stack">
        <span class="heading">Layer</span>
        <select class="field" bind:value={layer}>
          {#each layers as { id, name } (id)}<option value={name}>{name}</option>{/each}
        </select>
      </label>
    {/if}
  </div>
  <div class="stack">
    <div class="line options">
      <label class="line"><input type="checkbox" bind:checked={remaps} /> Rename or drop labels</label>
      <label class="line"><input type="checkbox" bind:checked={splits} /> Split anew</label>
      {#if splits}<span class="line"><SplitFields {shares} onchange={(next) => (shares = next)} /></span>{/if}
    </div>
    {#if remaps}<LabelMapping
        labels={app.project?.labels ?? []}
        map={labelMap}
        onchange={(next) => (labelMap = next)}
      />{/if}
  </div>
  {#if specs.length > 0}<OptionFields
      {specs}
      values={options[format] ?? {}}
      onchange={(next) => (options = { ...options, [format]: next })}
    />{/if}

  <section>
    {#if plan && !isWriting}
      <ExportLosses {plan} onleave={onclose} />
    {:else if job}
      <JobProgress {job} />
    {/if}
  </section>

  <form id="export-form" class="stack" {onsubmit}>
    <label class="heading" for="export-path">Save to</label>
    <div class="line">
      <input id="export-path" class="field grow" spellcheck="false" bind:value={out} />
      <button type="button" class="button" onclick={browse}>Browse…</button>
    </div>
    <div class="line options">
      <label class="line"><input type="checkbox" bind:checked={asZip} /> Pack as a zip</label>
      <label class="line" title="Running it again rewrites only what changed">
        <input type="checkbox" disabled={asZip} bind:checked={isSaved} /> Save it, to run again with
        <kbd>{withKeys('{project.exportAgain}')}</kbd>
      </label>
    </div>
  </form>
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}

  {#snippet footer()}
    <span class="grow soft">
      {plan ? `${counted(plan.items, noun.one)}, ${counted(plan.annotations, 'annotation')}` : ''}
    </span>
    <button class="button" onclick={onclose}>{isWriting ? 'Continue working' : 'Cancel'}</button>
    <button class="button primary" form="export-form" disabled={!plan || isWriting || out.trim() === ''}>
      {plan?.losses.length ? 'Export anyway' : 'Export'}
    </button>
  {/snippet}
</Modal>

<style>
  section {
    flex: none;
    min-height: 70px;
    padding: 12px;
    border: 1px solid var(--line);
    border-radius: 8px;
    align-content: center;
  }
  .options {
    gap: 20px;
    height: var(--row);
    white-space: nowrap;
  }
</style>
