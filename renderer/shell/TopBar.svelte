<script lang="ts">
  import Command from '@lucide/svelte/icons/command';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Redo from '@lucide/svelte/icons/redo-2';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import Undo from '@lucide/svelte/icons/undo-2';
  import Upload from '@lucide/svelte/icons/upload';
  import icon from '../../resources/icons/icon.svg';
  import type { ProjectSummary } from '../../shared/model/records.ts';
  import { tooltipOf } from '../commands/keymap.svelte.ts';
  import { isEnabled, runCommand } from '../commands/registry.svelte.ts';
  import { router } from '../state/router.svelte.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import LayerMenu from './LayerMenu.svelte';

  const { project }: { project: ProjectSummary } = $props();

  const VIEWS = [
    ['explore', 'Explore'],
    ['label', 'Label'],
    ['audit', 'Audit'],
    ['evaluate', 'Evaluate'],
    ['project', 'Project'],
  ] as const;
</script>

<header>
  <div class="line">
    <button
      class="home"
      title="Close project and go to the start"
      aria-label="Close project"
      onclick={() => runCommand('project.close')}
    >
      <img src={icon} alt="" width="30" height="30" />
    </button>
    <h1 class="clip" title={project.root}>{project.name}</h1>
    {#if project.synthetic}<span class="badge" title="Plumbline generated these pictures and labels">
        Synthetic
      </span>{/if}
  </div>

  <nav class="line" aria-label="Views">
    {#each VIEWS as [view, title] (view)}
      <button
        aria-current={router.route.view === view ? 'page' : undefined}
        title={tooltipOf(`go.${view}`)}
        disabled={!isEnabled(`go.${view}`)}
        onclick={() => runCommand(`go.${view}`)}
      >
        {title}
      </button>
    {/each}
  </nav>

  <div class="line actions">
    <LayerMenu {project} />
    <span class="divider"></span>
    <CommandButton
      id="history.undo"
      icon={Undo}
      title={project.undo && `Undo: ${project.undo}`}
      disabled={!project.undo}
    />
    <CommandButton
      id="history.redo"
      icon={Redo}
      title={project.redo && `Redo: ${project.redo}`}
      disabled={!project.redo}
    />
    <span class="divider"></span>
    <CommandButton id="palette.open" icon={Command} />
    <CommandButton id="help.shortcuts" icon={Keyboard} />
    <CommandButton id="view.theme" icon={SunMoon} />
    <button
      class="button primary"
      title={tooltipOf('project.export')}
      disabled={!isEnabled('project.export')}
      onclick={() => runCommand('project.export')}
    >
      <Upload size={14} /> Export
    </button>
  </div>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
    gap: 16px;
    height: 44px;
    padding: 0 8px 0 7px;
    border-bottom: 1px solid var(--line);
  }
  .home {
    display: flex;
    border-radius: var(--radius);
  }
  h1 {
    font-size: 13px;
    font-weight: 600;
  }
  nav,
  .actions {
    gap: 2px;
  }
  nav button {
    height: var(--row);
    padding: 0 14px;
    border-radius: var(--radius);
    color: var(--text-soft);
    font-weight: 500;
  }
  nav button:hover:enabled {
    color: var(--text);
  }
  nav button:disabled {
    opacity: 0.4;
  }
  nav [aria-current] {
    background: var(--active);
    color: var(--text);
  }
  .actions {
    justify-content: flex-end;
  }
  .divider {
    height: 16px;
    margin: 0 6px;
    border-left: 1px solid var(--line);
  }
  .primary {
    margin-left: 8px;
  }
</style>
