<script lang="ts">
  import type { ProjectSummary } from '../../../shared/model/records.ts';
  import { counted } from '../../../shared/text.ts';
  import { exploreHref, hrefOf } from '../../state/routes.ts';
  import type { ProjectPage } from '../../state/routes.ts';
  import { noun } from '../../ui/names.ts';
  import Compare from './Compare.svelte';
  import Consensus from './Consensus.svelte';
  import Labels from './Labels.svelte';
  import Models from './Models.svelte';
  import Overview from './Overview.svelte';
  import Plugins from './Plugins.svelte';
  import Questions from './Questions.svelte';
  import Queue from './Queue.svelte';
  import Snapshots from './Snapshots.svelte';
  import Transform from './Transform.svelte';

  const { project, page, snapshot }: { project: ProjectSummary; page?: ProjectPage; snapshot?: string } =
    $props();

  const PAGES = [
    [undefined, 'Overview'],
    ['labels', 'Labels'],
    ['questions', 'Questions'],
    ['queue', 'Queue'],
    ['transform', 'Transform'],
    ['consensus', 'Consensus'],
    ['snapshots', 'History'],
    ['compare', 'Compare'],
    ['models', 'Models'],
    ['plugins', 'Plugins'],
  ] as const;
</script>

<main>
  <div class="page stack">
    <header>
      <h2 class="page-title clip">{project.name}</h2>
      <p class="soft">
        <a class="link" href={exploreHref()}>{counted(project.items, noun.one)}</a> in
        <span class="copyable">{project.root}</span>
      </p>
      {#if project.storedAt}
        <p class="soft">
          That folder is read-only, so your work is kept in <span class="copyable">{project.storedAt}</span>
        </p>
      {/if}
    </header>
    <nav class="line" aria-label="Project pages">
      {#each PAGES as [id, title] (id)}
        <a href={hrefOf({ view: 'project', page: id })} aria-current={id === page ? 'page' : undefined}>
          {title}
        </a>
      {/each}
    </nav>
    {#if page === 'labels'}
      <Labels />
    {:else if page === 'questions'}
      <Questions />
    {:else if page === 'queue'}
      <Queue {project} />
    {:else if page === 'transform'}
      <Transform />
    {:else if page === 'consensus'}
      <Consensus />
    {:else if page === 'snapshots'}
      <Snapshots />
    {:else if page === 'compare'}
      <Compare {snapshot} />
    {:else if page === 'models'}
      <Models />
    {:else if page === 'plugins'}
      <Plugins />
    {:else}
      <Overview {project} />
    {/if}
  </div>
</main>

<style>
  main {
    overflow: auto;
    background: var(--surface-sunken);
    scrollbar-gutter: stable;
  }
  .page {
    gap: 16px;
    max-width: 1080px;
    margin: auto;
    padding: 24px 32px;
  }
  nav {
    gap: 22px;
    margin-top: -4px;
    border-bottom: 1px solid var(--line);
  }
  nav a {
    margin-bottom: -1px;
    padding: 6px 0;
    border-bottom: 2px solid transparent;
    color: var(--text-soft);
    font-weight: 500;
  }
  nav a:hover,
  nav [aria-current] {
    color: var(--text);
  }
  nav [aria-current] {
    border-color: var(--accent);
  }
</style>
