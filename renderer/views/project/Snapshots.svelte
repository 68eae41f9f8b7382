<script lang="ts">
  import { formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { allSaved, changeMany } from '../../state/project-actions.ts';
  import { hrefOf } from '../../state/routes.ts';
  import { attempt, toasts } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import { timeAgo } from '../../ui/time.ts';
  import History from './History.svelte';
  import Working from './Working.svelte';

  const snapshots = new Loaded('snapshots.list', () => ({}));
  const status = new Loaded('snapshots.status', () => ({}));
  let name = $state('');

  const since = $derived(
    status.value?.changes
      .map(
        ({ what, ...counts }) =>
          `${what}: ${Object.entries(counts)
            .flatMap(([how, count]) => (count > 0 ? `${formatCount(count)} ${how}` : []))
            .join(', ')}`,
      )
      .join('; '),
  );

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if ((await allSaved()) && (await attempt(app.call('snapshots.commit', { name }))) !== undefined)
      name = '';
  }

  const goTo = (snapshot: string): Promise<unknown> =>
    changeMany(async () => {
      const { savedAs } = await app.call('snapshots.checkout', { name: snapshot });
      if (savedAs !== undefined)
        toasts.show('plain', `Your work since the last snapshot is kept as “${savedAs}”`);
      return { title: `Check out "${snapshot}"`, changed: 1, left: [] };
    });
</script>

<Working kinds={['change']} />
<div class="columns">
  <Card title="Snapshots">
    <form class="line" {onsubmit}>
      <input
        class="field grow"
        aria-label="Snapshot name"
        placeholder="A name, such as v1 or before cleaning"
        bind:value={name}
      />
      <button class="button primary" disabled={name.trim() === ''}>Take a snapshot</button>
    </form>
    <p class="soft" role="status">
      {#if status.value?.head === undefined}A snapshot holds the items, annotations and ontology, and takes no
        room until they change.
      {:else if status.value.isClean}Nothing has changed since “{status.value.head}”.
      {:else}Since “{status.value.head}”, {since}.{/if}
    </p>
    <ol aria-label="Snapshots">
      {#each snapshots.value ?? [] as { name: own, time, isHead, parent } (own)}
        <li class="row" aria-label={own}>
          <span class="clip" title={parent && `After “${parent}”`}>{own}</span>
          {#if isHead}<span class="badge">Current</span>{/if}
          <span class="grow clip soft" title={new Date(time).toLocaleString()}>{timeAgo(time)}</span>
          <a class="link" href={hrefOf({ view: 'project', page: 'compare', snapshot: own })}>Compare</a>
          <button class="link" onclick={() => (dialogs.current = { name: 'export', snapshot: own })}>
            Export…
          </button>
          <button class="link" onclick={() => goTo(own)}>Check out</button>
        </li>
      {/each}
    </ol>
  </Card>
  <Card title="Steps"><History /></Card>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    align-items: start;
    gap: 16px;
  }
  form,
  p {
    padding: 4px 8px 8px;
  }
  .row {
    gap: 12px;
    white-space: nowrap;
  }
</style>
