<script lang="ts">
  import { untrack } from 'svelte';
  import type { MenuCommands } from '../../shared/api.ts';
  import { commandIds } from '../../shared/commands.ts';
  import { desktop } from '../bridge/transport.ts';
  import { globalCommands } from '../commands/global.ts';
  import { keysOf } from '../commands/keymap.svelte.ts';
  import { enabledCommands, provideCommands, runFromMenu, runKey } from '../commands/registry.svelte.ts';
  import Dialogs from '../dialogs/Dialogs.svelte';
  import { app } from '../state/app.svelte.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { allSaved } from '../state/project-actions.ts';
  import { router } from '../state/router.svelte.ts';
  import { saves } from '../state/saves.svelte.ts';
  import Audit from '../views/audit/Audit.svelte';
  import Evaluate from '../views/evaluate/Evaluate.svelte';
  import Explore from '../views/explore/Explore.svelte';
  import Label from '../views/label/Label.svelte';
  import Opening from '../views/Opening.svelte';
  import Project from '../views/project/Project.svelte';
  import Welcome from '../views/Welcome.svelte';
  import Banners from './Banners.svelte';
  import DropTarget from './DropTarget.svelte';
  import Toasts from './Toasts.svelte';
  import TopBar from './TopBar.svelte';

  app.start();
  provideCommands(globalCommands, 'app');
  desktop?.onCommand(runFromMenu);
  desktop?.onCloseRequest(allSaved);

  const opening = $derived(app.jobs.find(({ kind }) => kind === 'open'));
  const projectId = $derived(app.project?.id);
  // As text, so that the native menu is rebuilt only when something in it changes.
  const menuState = $derived(
    desktop &&
      JSON.stringify({
        enabled: enabledCommands(),
        keys: Object.fromEntries(commandIds.map((id) => [id, keysOf(id)[0]])),
      }),
  );

  $effect(() => {
    const id = projectId;
    if (id === undefined) return;
    untrack(() => void saves.switchTo(id));
    // A dialog would apply what was chosen in this project to the next.
    return () => (dialogs.current = undefined);
  });

  $effect(() => {
    if (projectId !== undefined && app.outsideRevision >= 0) untrack(() => void app.loadExtensions());
  });

  $effect(() => {
    if (menuState) desktop?.setMenuState(JSON.parse(menuState) as MenuCommands);
  });

  // On the desktop this would cancel a close silently, so the host asks instead.
  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (!desktop && saves.pending.length > 0) event.preventDefault();
  }
</script>

<svelte:head><title>{app.project ? `${app.project.name} – ` : ''}Plumbline</title></svelte:head>
<svelte:window onkeydown={runKey} {onbeforeunload} />

<div class="app">
  {#if opening}
    <Opening job={opening} />
  {:else if app.project}
    <TopBar project={app.project} />
    <Banners />
    {#key projectId}
      {#if router.route.view === 'label'}
        <Label route={router.route} />
      {:else if router.route.view === 'audit'}
        <Audit page={router.route.page} query={router.route.query} />
      {:else if router.route.view === 'evaluate'}
        <Evaluate route={router.route} />
      {:else if router.route.view === 'project'}
        <Project project={app.project} page={router.route.page} snapshot={router.route.snapshot} />
      {:else}
        <Explore project={app.project} filter={router.route.filter} mode={router.route.mode} />
      {/if}
    {/key}
  {:else if app.workspace}
    <Banners />
    <Welcome recents={app.workspace.recents} />
  {:else}
    <Banners />
  {/if}
</div>
<Dialogs />
<Toasts />
<DropTarget />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .app > :global(main) {
    flex: 1;
    min-height: 0;
  }
</style>
