<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Gauge from '@lucide/svelte/icons/gauge';
  import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
  import Plus from '@lucide/svelte/icons/plus';
  import Rows from '@lucide/svelte/icons/rows-3';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Sigma from '@lucide/svelte/icons/sigma';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { REVIEW } from '../../../shared/model/audit.ts';
  import type { LayerRecord } from '../../../shared/model/records.ts';
  import { counted } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { changeMany } from '../../state/project-actions.ts';
  import { hrefOf } from '../../state/routes.ts';
  import type { EvaluatePage } from '../../state/routes.ts';

  const { page, query }: { page?: EvaluatePage; query?: string } = $props();

  const PAGES = [
    [undefined, 'Scores', Gauge],
    ['slices', 'By slice', Rows],
    ['compare', 'Compare runs', GitCompare],
    ['metrics', 'More metrics', Sigma],
    ['tests', 'Scenario tests', FlaskConical],
  ] as const;

  const remove = ({ id, name }: LayerRecord): Promise<unknown> =>
    changeMany(async () => {
      await app.call('runs.delete', { id });
      return { title: `Delete the run "${name}"`, changed: 1, left: [] };
    });
</script>

<nav class="sidebar" aria-label="Evaluate">
  {#each PAGES as [id, title, Icon] (title)}
    <a
      class="row"
      class:chosen={id === (page === 'cases' ? undefined : page)}
      href={hrefOf({ view: 'evaluate', page: id, query })}
    >
      <Icon size={14} />
      {title}
    </a>
  {/each}
  {#if app.run?.kind === 'predictions'}
    <a class="row" href={hrefOf({ view: 'audit', page: REVIEW })}><ScanSearch size={14} /> Label errors</a>
  {/if}
  <h2 class="heading">Model runs</h2>
  {#each app.runs as run (run.id)}
    {@const isChosen = run.id === app.run?.id}
    <div class="row run">
      <button
        class="line grow"
        aria-pressed={isChosen}
        title="{run.name}: {counted(run.annotations, 'prediction')}"
        onclick={() => app.chooseRun(run.id)}
      >
        <Check size={14} color={isChosen ? 'var(--accent-text)' : 'transparent'} /><span class="clip">
          {run.name}
        </span>
      </button>
      {#if run.kind === 'predictions'}
        <button
          class="icon-button on-hover"
          aria-label="Delete the run {run.name}"
          title="Delete the run"
          onclick={() => remove(run)}
        >
          <Trash size={13} />
        </button>
      {/if}
    </div>
  {/each}
  <button class="row soft" onclick={() => (dialogs.current = { name: 'import', as: 'predictions' })}>
    <Plus size={14} /> Import predictions…
  </button>
</nav>

<style>
  h2 {
    padding: 16px 8px 4px;
  }
  .run {
    padding-right: 3px;
  }
  .run .line {
    height: 100%;
  }
</style>
