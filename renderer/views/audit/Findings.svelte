<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { SEVERITIES } from '../../../shared/model/audit.ts';
  import type { CheckResult } from '../../../shared/model/audit.ts';
  import { counted } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { hrefOf } from '../../state/routes.ts';
  import { attempt, toasts } from '../../state/toasts.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import { pathIn } from '../../ui/paths.ts';
  import CheckSection from './CheckSection.svelte';

  const { checks }: { checks: CheckResult[] } = $props();

  const failed = $derived(
    SEVERITIES.flatMap((severity) => checks.filter((check) => check.severity === severity)),
  );
  const total = $derived(failed.reduce((sum, { count }) => sum + count, 0));
  const isPending = $derived(checks.some((check) => check.isPending));

  async function saveReport(): Promise<void> {
    const folder = await dialogs.choosePath({
      title: 'Save the report into',
      kind: 'folder',
      verb: 'Save here',
    });
    if (folder === null) return;
    const out = pathIn(folder, `${app.project?.name}-audit.html`);
    if ((await attempt(app.call('audit.report', { out }))) === undefined) return;
    toasts.showWritten(`Saved the report to ${out}`, out);
  }
</script>

<header class="line">
  <div class="grow">
    <h2 class="page-title">{counted(total, 'finding')}{isPending ? ' so far' : ''}</h2>
    <p class="soft">A fix changes the project and never your files, and is one step of undo.</p>
  </div>
  <button class="button" onclick={saveReport}><FileDown size={14} /> Save report…</button>
</header>
{#each failed as check (check.id)}
  <CheckSection {check} isWhole={false} />
{:else}
  {#if !isPending}
    <Empty
      isInPage
      icon={ShieldCheck}
      title="Nothing to fix"
      text="All {checks.length} checks pass on {counted(app.project?.items ?? 0, noun.one)}."
    >
      <a class="button" href={hrefOf({ view: 'audit', page: 'statistics' })}>See the statistics</a>
    </Empty>
  {/if}
{/each}
