<script lang="ts">
  import type { ChangeRecord } from '../../../shared/model/records.ts';
  import { app } from '../../state/app.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { timeAgo } from '../../ui/time.ts';

  let changes = $state.raw<ChangeRecord[]>([]);

  $effect(() => {
    const { revision } = app;
    void attempt(app.call('history.list', { limit: 100 })).then((list) => {
      if (list && revision === app.revision) changes = list;
    });
  });
</script>

<ol>
  {#each changes as { id, title, time, undone } (id)}
    <li class="line">
      <span class="grow clip" class:soft={undone} {title}>{title}</span>
      {#if undone}<span class="badge">Undone</span>{/if}
      <span class="soft" title={new Date(time).toLocaleString()}>{timeAgo(time)}</span>
    </li>
  {/each}
</ol>

<style>
  li {
    height: var(--row);
    padding: 0 8px;
  }
</style>
