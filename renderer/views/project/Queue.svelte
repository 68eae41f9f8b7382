<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Play from '@lucide/svelte/icons/play';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { ProjectSummary } from '../../../shared/model/records.ts';
  import { STATUS_TITLES, STATUSES } from '../../../shared/model/workflow.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { isEnabled, runCommand } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { exploreHref } from '../../state/routes.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { noun } from '../../ui/names.ts';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import RowButton from '../../ui/RowButton.svelte';
  import Card from '../../ui/Card.svelte';
  import { SAMPLING_TITLES } from '../../ui/titles.ts';

  const { project }: { project: ProjectSummary } = $props();
</script>

<Card title="Progress">
  <div class="stack progress">
    <div class="figures">
      {#each STATUSES as status (status)}
        <a href={exploreHref({ status })}>
          <span class="line soft">
            <span class="swatch" style:background="var(--{status})"></span>{STATUS_TITLES[status]}
          </span>
          <strong>{formatCount(project.statuses[status])}</strong>
        </a>
      {/each}
    </div>
    <ProgressBar counts={project.statuses} />
  </div>
</Card>

<Card title="Batches, in the order they are worked" tall>
  {#snippet actions()}
    <button class="button" onclick={() => (dialogs.current = { name: 'batch', filter: {} })}>
      <Plus size={14} /> Queue all {noun.many}…
    </button>
    <button class="button primary" disabled={!isEnabled('go.queue')} onclick={() => runCommand('go.queue')}>
      <Play size={13} /> Start
    </button>
  {/snippet}
  <ul>
    {#each project.batches as batch (batch.id)}
      {@const { id, name, priority, sampling, counts } = batch}
      <li class="row">
        <span class="badge">Priority {priority}</span>
        <a class="link clip" href={exploreHref({ batchId: id })}>{name}</a>
        <span class="grow clip soft">{SAMPLING_TITLES[sampling]}</span>
        <span class="bar"><ProgressBar {counts} /></span>
        <RowButton
          icon={Pencil}
          verb="Change"
          subject={name}
          onclick={() => (dialogs.current = { name: 'batch', filter: { batchId: id }, batch })}
        />
        <RowButton
          icon={Trash}
          verb="Delete"
          subject={name}
          onclick={() => attempt(app.call('batches.delete', { id }))}
        />
      </li>
    {:else}
      <li class="progress soft">
        None yet. Filter the {noun.many} in <a class="link" href={exploreHref()}>Explore</a> and choose Add to queue.
      </li>
    {/each}
  </ul>
</Card>

<style>
  .progress {
    gap: 12px;
    padding: 8px;
  }
  .figures {
    display: grid;
    grid-template-columns: repeat(5, 1fr);
  }
  strong {
    font-size: 20px;
    font-weight: 600;
  }
  a:hover strong {
    text-decoration: underline;
  }
  ul {
    --row: 34px;
  }
  .bar {
    width: 280px;
  }
</style>
