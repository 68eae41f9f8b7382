<script lang="ts">
  import ChartColumn from '@lucide/svelte/icons/chart-column';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import { untrack } from 'svelte';
  import { isDoubt, REVIEW } from '../../../shared/model/audit.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { hrefOf } from '../../state/routes.ts';
  import JobProgress from '../../ui/JobProgress.svelte';
  import { noun } from '../../ui/names.ts';
  import Page from '../../ui/Page.svelte';
  import CheckSection from './CheckSection.svelte';
  import Findings from './Findings.svelte';
  import Review from './Review.svelte';
  import SeverityIcon from './SeverityIcon.svelte';
  import Statistics from './Statistics.svelte';

  const { page, query }: { page?: string; query?: string } = $props();

  const hasOwnPage = $derived(page === 'statistics' || page === REVIEW);

  // What needs no picture shows first. Looking at the pictures then goes on until it ends or is cancelled.
  const quick = new Loaded('audit.run', () => ({ looks: false }));
  const checks = $derived(quick.value?.checks ?? []);
  const isPending = $derived(checks.some((check) => check.isPending));
  let wasStopped = $state(false);
  const full = new Loaded('audit.run', () =>
    isPending && !wasStopped && !hasOwnPage ? { looks: true } : undefined,
  );

  $effect(() => {
    if (full.problem) wasStopped = true;
    else if (full.value) untrack(() => quick.retry());
  });

  const job = $derived(app.jobs.find(({ kind }) => kind === 'audit'));
  const chosen = $derived(checks.find(({ id }) => id === page));
  const total = $derived(checks.reduce((sum, { count }) => sum + count, 0));

  function resume(): void {
    [full.problem, wasStopped] = [undefined, false];
    quick.retry();
  }
</script>

<main>
  <nav class="sidebar" aria-label="Checks">
    <a class="row" class:chosen={!chosen && !hasOwnPage} href={hrefOf({ view: 'audit' })}>
      <ListChecks size={14} /><span class="grow">All findings</span><span class="number">
        {quick.value && formatCount(total)}
      </span>
    </a>
    <a class="row" class:chosen={page === 'statistics'} href={hrefOf({ view: 'audit', page: 'statistics' })}>
      <ChartColumn size={14} /> Statistics
    </a>
    {#if checks.some(({ id }) => isDoubt(id))}
      <a class="row" class:chosen={page === REVIEW} href={hrefOf({ view: 'audit', page: REVIEW })}>
        <ScanSearch size={14} /> Review label errors
      </a>
    {/if}
    {#each Map.groupBy(checks, ({ group }) => group) as [group, members] (group)}
      <h2 class="heading">{group}</h2>
      {#each members as { id, title, count, severity, isPending: waits } (id)}
        <a
          class="row check"
          class:chosen={id === page}
          class:soft={count === 0}
          aria-current={id === page}
          href={hrefOf({ view: 'audit', page: id })}
        >
          {#if waits && count === 0}<Ellipsis size={14} role="img" aria-label="Waiting" />{:else}<SeverityIcon
              {severity}
            />{/if}
          <span class="grow clip">{title}</span>
          {#if count > 0}<span class="number">{formatCount(count)}</span>{/if}
        </a>
      {/each}
    {/each}
  </nav>
  {#key page}
    <Page address={hrefOf({ view: 'audit', page })}>
      {#if page === 'statistics'}
        <Statistics {query} />
      {:else if page === REVIEW}
        {#if job}<div class="framed notice"><JobProgress {job} /></div>{/if}
        <Review />
      {:else}
        {#if job && (isPending || !quick.value)}
          <div class="framed notice"><JobProgress {job} /></div>
        {:else if quick.problem || (wasStopped && isPending)}
          <p class="framed notice line" role="status">
            <span class="grow copyable">
              {quick.problem ?? `The ${noun.many} have not all been looked at. ${full.problem ?? ''}`}
            </span>
            <button class="button" onclick={resume}>Go on</button>
          </p>
        {/if}
        {#if chosen}
          <CheckSection check={chosen} isWhole />
        {:else if quick.value}
          <Findings {checks} />
        {/if}
      {/if}
    </Page>
  {/key}
</main>

<style>
  main {
    display: flex;
  }
  h2 {
    padding: 10px 8px 2px;
  }
  .check {
    height: 24px;
  }
  .notice {
    padding: 12px 16px;
  }
</style>
