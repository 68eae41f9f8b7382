<script lang="ts">
  import { counted, listSome } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { reimport } from '../state/project-actions.ts';
  import { hrefOf } from '../state/routes.ts';
  import { saves } from '../state/saves.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { noun } from '../ui/names.ts';
  import { timeAgo } from '../ui/time.ts';
  import Banner from './Banner.svelte';

  const damage = $derived(app.workspace?.damage);
  const refused = $derived(app.project?.refusedEdits);
  const openFailure = $derived(app.workspace?.openFailure);
  // Forgotten with each new state of the failure, so that the same one shows again after another try.
  let isDismissed = $derived(openFailure === undefined);
  const waiting = $derived(app.extensions?.plugins.filter(({ state }) => state !== 'loaded').length ?? 0);
  let isPluginNoteDismissed = $derived(waiting === 0);
  const upkeep = $derived([
    { title: 'A folder is not fully watched.', text: app.workspace?.watchFailure },
    { title: 'No backup was made.', text: app.workspace?.backupFailure },
  ]);
  const dismissed = $state<string[]>([]);
  const isImporting = $derived(app.jobs.some(({ kind }) => kind === 'import'));
</script>

{#if damage}
  <Banner
    urgent
    title="The project’s database is damaged."
    text={damage.backupTime === undefined
      ? `It has no backup. Move the folder .plumbline out of ${damage.root} to import the dataset afresh.`
      : `The last backup of ${damage.root} is from ${timeAgo(damage.backupTime)}. Restoring it leaves out the work done since, and keeps the damaged file.`}
  >
    {#if damage.backupTime !== undefined}
      <button class="button" onclick={() => attempt(app.call('workspace.restore', { root: damage.root }))}>
        Restore the backup
      </button>
    {/if}
  </Banner>
{:else if app.workspace?.isAway}
  <Banner
    urgent
    title="The project’s folder is not there any more."
    text="Connect its drive or put it back, and work goes on. If you moved it, open it in its new place."
  />
{/if}

{#if saves.failure}
  <Banner
    urgent
    title="{counted(saves.pending.length, 'edit is', 'edits are')} not saved."
    text="{saves.failure.message}{saves.failure.isFinal
      ? ''
      : ' Your work is kept, and saving is tried again by itself.'}"
  >
    {#if saves.failure.isFinal}
      <button class="button" onclick={() => saves.discardFailed()}>Discard this edit</button>
    {/if}
    <button class="button" onclick={() => saves.flush()}>Retry now</button>
  </Banner>
{:else if !app.connected}
  <Banner
    urgent
    title="Plumbline is not answering."
    text="If it was restarted, open the new address that it printed."
  />
{/if}

{#if openFailure && !isDismissed && !damage}
  <Banner urgent title="That could not be opened." text={openFailure}>
    <button class="button" onclick={() => (isDismissed = true)}>Dismiss</button>
  </Banner>
{/if}

{#if refused}
  <Banner
    urgent
    title="{counted(refused.count, 'edit')} made during another operation could not be applied afterwards."
    text="{refused.reason} What you did is kept in {refused.keptIn}."
  >
    <button
      class="button"
      onclick={() => attempt(app.call('annotations.dismissRefused', {}).then(() => app.refresh()))}
    >
      Dismiss
    </button>
  </Banner>
{/if}

{#each upkeep as { title, text } (title)}
  {#if text && !dismissed.includes(text)}
    <Banner {title} {text}>
      <button class="button" onclick={() => dismissed.push(text)}>Dismiss</button>
    </Banner>
  {/if}
{/each}

{#if waiting > 0 && !isPluginNoteDismissed}
  <Banner
    title="{counted(waiting, 'plugin is', 'plugins are')} not loaded."
    text="A plugin runs only while it is trusted and free of errors."
  >
    <button class="button" onclick={() => (isPluginNoteDismissed = true)}>Dismiss</button>
    <a
      class="button"
      href={hrefOf({ view: 'project', page: 'plugins' })}
      onclick={() => (isPluginNoteDismissed = true)}
    >
      Review
    </a>
  </Banner>
{/if}

{#each app.project?.sources.filter(({ changedCount }) => changedCount > 0) ?? [] as source (source.id)}
  <Banner
    title="{counted(source.changedCount, 'label file')} changed outside Plumbline:"
    text="{listSome(
      source.changedFiles,
      2,
      source.changedCount,
    )}. Importing again leaves the {noun.many} that you edited as they are."
  >
    <button class="button" onclick={() => attempt(app.call('sources.ignoreChanges', { id: source.id }))}>
      Ignore
    </button>
    <button class="button" disabled={isImporting} onclick={() => reimport(source.id, false)}>
      Import again
    </button>
  </Banner>
{/each}
