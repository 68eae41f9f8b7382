<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { REVIEW } from '../../../shared/model/audit.ts';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import { isEnabled, provideCommands, runCommand } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { hrefOf, labelHref } from '../../state/routes.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import { shortName } from '../../ui/names.ts';
  import RunSelect from '../../ui/RunSelect.svelte';
  import Stepper from '../../ui/Stepper.svelte';
  import TilePicture from '../../ui/TilePicture.svelte';
  import { dismiss, fix, titleOf } from './fixing.ts';

  let offset = $state(0);
  const loaded = new Loaded('audit.findings', () => ({ check: REVIEW, offset, limit: 1 }));
  const total = $derived(loaded.value?.total ?? 0);
  const finding = $derived(loaded.value?.findings[0]);
  const runs = $derived(app.runs.filter(({ kind }) => kind === 'predictions'));
  let isDeciding = $state(false);
  // A key that is pressed early must not decide about a finding that has not been seen.
  const isReady = (): boolean => finding !== undefined && !isDeciding && !loaded.isLoading;

  $effect(() => {
    if (loaded.value && offset >= total) offset = Math.max(0, total - 1);
  });

  async function decide(takes: boolean): Promise<void> {
    if (!finding) return;
    const [choice, [first]] = [{ check: finding.check, ids: [finding.id] }, finding.fixes];
    isDeciding = true;
    await (takes && first ? fix(choice, first.type) : dismiss(choice, true));
    loaded.retry();
    isDeciding = false;
  }

  provideCommands({
    'review.take': { enabled: () => isReady() && Boolean(finding?.fixes.length), run: () => decide(true) },
    'review.keep': { enabled: isReady, run: () => decide(false) },
  });
</script>

<section class="stack" aria-label="Review">
  <header class="line">
    <h2 class="page-title">Label errors</h2>
    {#if runs.length > 0}
      <RunSelect
        label="Model run"
        lead="according to"
        {runs}
        chosenId={app.runId}
        onchoose={(id) => app.chooseRun(id)}
      />
    {/if}
    {#if finding}
      <Stepper bind:offset {total} />
    {/if}
  </header>
  {#if loaded.problem}<p class="danger copyable" role="alert">{loaded.problem}</p>{/if}
  {#if finding?.exhibits[0]}
    {@const { tile, focus, objectId } = finding.exhibits[0]}
    {@const [first] = finding.fixes}
    <article class="framed stack">
      <div class="pictures abreast">
        <a
          href={labelHref(tile.key, {}, objectId)}
          title="Open in the editor"
          aria-label="Open {tile.key}"
          onclick={() => (scoring.isOverlaid = true)}
        >
          <TilePicture {tile} {focus} margin={0.3} isBold />
        </a>
        {#if focus}<div><TilePicture {tile} isBold /></div>{/if}
      </div>
      <div class="line">
        <div class="grow">
          <p class="message copyable">{finding.message}</p>
          <p class="soft">
            Suspicion {finding.score?.toFixed(2)} · {shortName(tile.key)} · the label is white, the model’s version
            yellow
          </p>
        </div>
        <button
          class="button large"
          disabled={!isEnabled('review.keep')}
          onclick={() => runCommand('review.keep')}
        >
          Leave as it is <kbd>{withKeys('{review.keep}')}</kbd>
        </button>
        {#if first}
          <button
            class="button large primary"
            disabled={!isEnabled('review.take')}
            onclick={() => runCommand('review.take')}
          >
            {titleOf(first, finding.check)} <kbd>{withKeys('{review.take}')}</kbd>
          </button>
        {/if}
      </div>
    </article>
  {:else if loaded.value}
    <Empty
      isInPage
      icon={ShieldCheck}
      title="Nothing to review"
      text={app.run
        ? 'The run gives no good reason to doubt any label that is left.'
        : 'Import a model’s predictions, and the labels that it contradicts are ranked here.'}
    >
      <a class="button" href={hrefOf({ view: 'evaluate' })}>Go to Evaluate</a>
    </Empty>
  {/if}
</section>

<style>
  article {
    gap: 12px;
    margin-top: 4px;
    padding: 12px;
  }
  .pictures {
    order: 1;
    gap: 12px;
    height: clamp(220px, 100vh - 240px, 560px);
  }
  .pictures a:is(:hover, :focus-visible) {
    border-radius: var(--radius);
    outline: 2px solid var(--accent);
  }
  .message {
    font-size: 14px;
    font-weight: 500;
  }
  .primary kbd {
    border-color: currentColor;
    color: inherit;
  }
</style>
