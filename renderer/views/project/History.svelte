<script lang="ts">
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { timeAgo } from '../../ui/time.ts';

  const changes = new Loaded('history.list', () => ({ limit: 100 }));
</script>

{#if changes.problem}<p class="danger copyable" role="alert">{changes.problem}</p>{/if}
<ol>
  {#each changes.value ?? [] as { id, title, time, undone } (id)}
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
