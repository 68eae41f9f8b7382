<script lang="ts">
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import X from '@lucide/svelte/icons/x';
  import icon from '../../resources/icons/icon.svg';
  import type { RecentProject } from '../../shared/model/workspace.ts';
  import { desktop } from '../bridge/transport.ts';
  import { tooltipOf } from '../commands/keymap.svelte.ts';
  import { runCommand } from '../commands/registry.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { openPath } from '../state/project-actions.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { timeAgo } from '../ui/time.ts';

  const { recents }: { recents: RecentProject[] } = $props();

  async function forget(root: string): Promise<void> {
    await attempt(app.call('workspace.forgetRecent', { root }));
    await app.refresh();
  }
</script>

<main>
  <div class="column">
    <img src={icon} alt="" width="88" height="88" />
    <h1>Plumbline</h1>
    <p class="lead soft">Open a dataset as it lies on disk, label it, and export it.</p>
    <div class="line">
      <button
        class="button primary large"
        title={tooltipOf('project.open')}
        onclick={() => runCommand('project.open')}
      >
        <FolderOpen size={16} /> Open a folder
      </button>
      <button class="button large" onclick={() => runCommand('project.sample')}>
        <Sparkles size={16} /> Try the sample
      </button>
    </div>
    <p class="formats soft">
      Images, video, PDFs and more, with labels in COCO, YOLO, CVAT or twenty other formats.<br />{desktop
        ? 'Drop a folder or a zip here.'
        : 'Zips open too.'}
      Your files are never changed, and nothing leaves this computer.
    </p>

    {#if recents.length > 0}
      <section>
        <h2 class="heading">Recent</h2>
        <ul class="framed">
          {#each recents.slice(0, 6) as { root, name, openedAt, exists } (root)}
            <li class="row">
              <button class="line grow" disabled={!exists} onclick={() => openPath(root)}>
                <Folder size={16} color="var(--text-soft)" />
                <strong class="clip" class:soft={!exists}>{name}</strong>
                <span class="grow clip soft" title={root}>{root}</span>
                <span class="soft">{exists ? timeAgo(openedAt) : 'Not found'}</span>
              </button>
              <button
                class="icon-button on-hover"
                title="Remove from this list"
                aria-label="Remove {name} from this list"
                onclick={() => forget(root)}
              >
                <X size={14} />
              </button>
            </li>
          {/each}
        </ul>
      </section>
    {/if}
  </div>
</main>

<style>
  main {
    display: flex;
    overflow: auto;
    background: var(--surface-sunken);
  }
  .column {
    display: flex;
    flex-direction: column;
    align-items: center;
    width: 600px;
    max-width: 100%;
    margin: auto;
    padding: 24px 24px 56px;
  }
  h1 {
    margin-top: 6px;
    font-size: 28px;
    font-weight: 650;
    letter-spacing: -0.02em;
  }
  .lead {
    margin: 2px 0 26px;
    font-size: 15px;
  }
  .formats {
    margin-top: 18px;
    font-size: 12px;
    line-height: 1.6;
    text-align: center;
  }
  section {
    width: 100%;
    margin-top: 36px;
  }
  h2 {
    padding: 0 12px 6px;
  }
  ul {
    padding: 4px;
  }
  .row,
  .row .line {
    height: 36px;
  }
  strong {
    flex: none;
    max-width: 45%;
    font-weight: 500;
  }
</style>
