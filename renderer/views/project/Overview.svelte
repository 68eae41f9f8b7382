<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import X from '@lucide/svelte/icons/x';
  import type { LayerKind, ProjectSummary } from '../../../shared/model/records.ts';
  import { quote } from '../../../shared/query/syntax.ts';
  import { counted } from '../../../shared/text.ts';
  import { runCommand } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { changeMany, exportAgain, reimport } from '../../state/project-actions.ts';
  import { exploreHref } from '../../state/routes.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { noun } from '../../ui/names.ts';
  import { noticeSummary } from '../../ui/notice-summary.ts';
  import Card from '../../ui/Card.svelte';
  import History from './History.svelte';

  const { project }: { project: ProjectSummary } = $props();

  const LAYER_KINDS: Record<LayerKind, string> = {
    truth: 'Shared labels',
    annotator: 'Annotator',
    prelabels: 'Pre-labels',
    predictions: 'Model run',
  };
</script>

<div class="columns">
  <div class="stack">
    <Card title="Sources">
      {#snippet actions()}
        <button class="button" onclick={() => runCommand('project.import')}>
          <Download size={14} /> Import…
        </button>
      {/snippet}
      <ul>
        {#each project.sources as { id, name, report } (id)}
          {#if report}
            {@const trouble = noticeSummary(report.notices)}
            <li class="line source">
              <button
                class="row"
                onclick={() => (dialogs.current = { name: 'report', report, sourceId: id })}
              >
                <span class="clip">{name}</span>
                <span class="badge">{report.formatTitle}</span>
                <span class="grow"></span>
                <span class={trouble ? 'link' : 'number'}>{trouble || counted(report.items, noun.one)}</span>
              </button>
              <button
                class="icon-button"
                title="Take in what changed in its files"
                aria-label="Refresh {name}"
                onclick={() => reimport(id, false)}
              >
                <RefreshCw size={13} />
              </button>
              {#if project.sources.length > 1}<button
                  class="icon-button"
                  title="Take out what it alone brought"
                  aria-label="Remove {name}"
                  onclick={() => changeMany(() => app.call('sources.remove', { id }))}
                >
                  <X size={13} />
                </button>{/if}
            </li>
          {/if}
        {/each}
      </ul>
    </Card>
    {#if project.exports.length > 0}
      <Card title="Saved exports">
        <ul>
          {#each project.exports as { name, format, out } (name)}
            <li class="row">
              <span class="clip" title={out}>{name}</span>
              <span class="badge">{format}</span>
              <span class="grow"></span>
              <button
                class="icon-button on-hover"
                title="Forget it; its files stay"
                aria-label="Forget {name}"
                onclick={() => attempt(app.call('export.forget', { name }))}
              >
                <X size={13} />
              </button>
              <button class="link" onclick={() => exportAgain(name)}>Run again</button>
            </li>
          {/each}
        </ul>
      </Card>
    {/if}
    <Card title="Layers">
      <ul>
        {#each project.layers as { id, name, kind, annotations } (id)}
          <li class="entry line">
            <span class="clip">{name}</span>
            <span class="badge">{LAYER_KINDS[kind]}</span>
            <span class="grow"></span>
            <a class="number link" href={exploreHref({ query: `layer = ${quote(name)}` }, 'crops')}>
              {counted(annotations, 'annotation')}
            </a>
          </li>
        {/each}
      </ul>
    </Card>
  </div>
  <Card title="History"><History /></Card>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: start;
    gap: 16px;
  }
  .stack {
    gap: 16px;
  }
  .source {
    gap: 0;
  }
  .source .row {
    min-width: 0;
  }
  .entry {
    height: var(--row);
    padding: 0 8px;
  }
</style>
