<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import type { LayerKind, ProjectSummary } from '../../../shared/model/records.ts';
  import { counted } from '../../../shared/text.ts';
  import { runCommand } from '../../commands/registry.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { exploreHref } from '../../state/routes.ts';
  import LabelList from '../../ui/LabelList.svelte';
  import { noticeSummary } from '../../ui/notice-summary.ts';
  import Card from './Card.svelte';
  import History from './History.svelte';

  const { project }: { project: ProjectSummary } = $props();

  const LAYER_KINDS: Record<LayerKind, string> = {
    truth: 'Your labels',
    annotator: 'Annotator',
    prelabels: 'Pre-labels',
    predictions: 'Model run',
  };
</script>

<main>
  <div class="page">
    <header>
      <h2 class="clip">{project.name}</h2>
      <p class="soft">
        <a class="link" href={exploreHref()}>{counted(project.items, 'image')}</a> in
        <span class="copyable">{project.root}</span>
      </p>
      {#if project.storedAt}
        <p class="soft">
          That folder is read-only, so your work is kept in <span class="copyable">{project.storedAt}</span>
        </p>
      {/if}
    </header>

    <div class="stack">
      <Card title="Labels, in class order">
        {#snippet actions()}
          <button class="button" onclick={() => runCommand('label.create')}>
            <Plus size={14} /> New label
          </button>
        {/snippet}
        <LabelList>
          {#snippet detail({ id, count }, index)}
            <a class="link" href={exploreHref({ labelId: id })}>{counted(count, 'object')}</a>
            <span class="number index" title="Class index in exports">#{index}</span>
          {/snippet}
        </LabelList>
      </Card>

      <Card title="Layers">
        <ul>
          {#each project.layers as { id, name, kind, annotations } (id)}
            <li class="entry line">
              <span class="clip">{name}</span>
              <span class="badge">{LAYER_KINDS[kind]}</span>
              <span class="grow"></span>
              <span class="number">{counted(annotations, 'annotation')}</span>
            </li>
          {/each}
        </ul>
      </Card>
    </div>

    <div class="stack">
      <Card title="Imports">
        {#snippet actions()}
          <button class="button" onclick={() => runCommand('project.import')}>
            <Download size={14} /> Import…
          </button>
        {/snippet}
        <ul>
          {#each project.sources as { id, name, report } (id)}
            {#if report}
              {@const trouble = noticeSummary(report.notices)}
              <li>
                <button
                  class="row"
                  onclick={() => (dialogs.current = { name: 'report', report, sourceId: id })}
                >
                  <span class="clip">{name}</span>
                  <span class="badge">{report.formatTitle}</span>
                  <span class="grow"></span>
                  <span class={trouble ? 'link' : 'number'}>{trouble || counted(report.items, 'image')}</span>
                </button>
              </li>
            {/if}
          {/each}
        </ul>
      </Card>
      <Card title="History"><History /></Card>
    </div>
  </div>
</main>

<style>
  main {
    overflow: auto;
    background: var(--surface-sunken);
  }
  .page {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 16px;
    max-width: 1080px;
    margin: auto;
    padding: 32px;
  }
  header {
    grid-column: 1 / -1;
    margin-bottom: 4px;
  }
  h2 {
    font-size: 20px;
    font-weight: 600;
  }
  .stack {
    gap: 16px;
  }
  .entry {
    height: var(--row);
    padding: 0 8px;
  }
  .index {
    min-width: 32px;
    text-align: right;
  }
</style>
