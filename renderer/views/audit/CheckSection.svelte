<script lang="ts">
  import type { CheckResult } from '../../../shared/model/audit.ts';
  import { formatQuery, test } from '../../../shared/query/syntax.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { hrefOf } from '../../state/routes.ts';
  import { noun } from '../../ui/names.ts';
  import FindingCard from './FindingCard.svelte';
  import { dismiss, fix, titleForAll } from './fixing.ts';
  import SeverityIcon from './SeverityIcon.svelte';

  /** In the overview, a check shows only its first few findings. */
  const { check, isWhole }: { check: CheckResult; isWhole: boolean } = $props();

  const [FIRST_FEW, PAGE] = [8, 48];

  let wantsDismissed = $state(false);
  let page = $state(0);
  const showsDismissed = $derived(wantsDismissed && check.dismissed > 0);
  const total = $derived(showsDismissed ? check.dismissed : check.count);
  const lastPage = $derived(Math.max(0, Math.ceil(total / PAGE) - 1));
  const offset = $derived(Math.min(page, lastPage) * PAGE);
  // The count is part of the input, so that findings which the pictures bring are fetched too.
  const loaded = new Loaded('audit.findings', () => ({
    check: check.id,
    dismissed: showsDismissed,
    offset,
    limit: Math.min(total, isWhole ? PAGE : FIRST_FEW),
  }));
  const findings = $derived(loaded.value?.findings ?? []);
  const walk = $derived.by(() => {
    const keys = new Set(findings.flatMap(({ exhibits }) => exhibits.map(({ tile }) => tile.key)));
    return keys.size > 0 ? { query: formatQuery(test({ name: 'key' }, 'in', ...keys)) } : {};
  });
  let top = $state<HTMLElement>();

  function turnTo(next: number): void {
    page = next;
    top?.scrollIntoView();
  }
</script>

<section class="stack" aria-label={check.title} bind:this={top}>
  <header class="line">
    <SeverityIcon severity={check.severity} size={16} />
    <h2>{check.title}</h2>
    {#if check.count > 0}<span class="number">{formatCount(check.count)}</span>{/if}
    <span class="grow"></span>
    {#if isWhole && check.dismissed > 0}
      <button class="button quiet" onclick={() => (wantsDismissed = !showsDismissed)}>
        {showsDismissed ? 'Back to open findings' : `Show ${formatCount(check.dismissed)} dismissed`}
      </button>
    {/if}
    {#if total > 1}
      {#each showsDismissed ? [] : check.fixes.filter(({ count }) => count > 1) as { type, count } (type)}
        <button class="button" onclick={() => fix({ check: check.id }, type)}>
          {titleForAll(type, check.id)} <span class="number">{formatCount(count)}</span>
        </button>
      {/each}
      <button class="button quiet" onclick={() => dismiss({ check: check.id }, !showsDismissed)}>
        {showsDismissed ? 'Restore all' : 'Dismiss all'}
      </button>
    {/if}
  </header>
  <p class="why soft">{check.why}</p>
  {#if total === 0}
    <p class="none soft">
      {check.isPending ? `This check waits until the ${noun.many} have been looked at.` : 'Nothing found.'}
    </p>
  {:else}
    <div class="cards">
      {#each findings as finding (finding.id)}<FindingCard
          {finding}
          {walk}
          isDismissed={Boolean(loaded.input?.dismissed)}
        />{/each}
    </div>
  {/if}
  {#if loaded.problem}<p class="danger copyable" role="alert">{loaded.problem}</p>{/if}
  {#if !isWhole && total > FIRST_FEW}
    <a class="link" href={hrefOf({ view: 'audit', page: check.id })}>Show all {formatCount(total)}</a>
  {:else if isWhole && lastPage > 0}
    <div class="line">
      <button class="button" disabled={offset === 0} onclick={() => turnTo(offset / PAGE - 1)}>
        Previous
      </button>
      <span class="number">
        {formatCount(offset + 1)} to {formatCount(Math.min(total, offset + PAGE))} of {formatCount(total)}
      </span>
      <button class="button" disabled={offset + PAGE >= total} onclick={() => turnTo(offset / PAGE + 1)}>
        Next
      </button>
    </div>
  {/if}
</section>

<style>
  section {
    scroll-margin: 24px;
  }
  header {
    min-height: var(--row);
  }
  h2 {
    font-size: 15px;
    font-weight: 600;
  }
  .why {
    max-width: 820px;
    margin: -8px 0 2px 24px;
  }
  .none {
    margin: 8px 24px;
  }
  .cards {
    display: grid;
    grid-auto-flow: dense;
    align-items: start;
    grid-template-columns: repeat(auto-fill, minmax(216px, 1fr));
    gap: 12px;
  }
  .link {
    align-self: start;
  }
</style>
