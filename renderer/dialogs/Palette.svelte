<script lang="ts">
  import { commands } from '../../shared/commands.ts';
  import { shownKey, titleOf } from '../commands/keymap.svelte.ts';
  import { enabledCommands, runCommand } from '../commands/registry.svelte.ts';
  import { matching } from '../ui/matching.ts';
  import SearchList from '../ui/SearchList.svelte';

  const { onclose }: { onclose(): void } = $props();

  const entries = $derived(
    enabledCommands()
      .filter((id) => id !== 'palette.open' && !commands[id].keyOnly)
      .map((id) => ({ id, title: titleOf(id) })),
  );
</script>

<SearchList
  title="Command palette"
  placeholder="Type a command"
  search={(query) => matching(entries, query)}
  onchoose={({ id }) => runCommand(id)}
  {onclose}
>
  {#snippet row({ id, title })}
    <span class="grow clip">{title}</span>
    {#if shownKey(id)}<kbd>{shownKey(id)}</kbd>{/if}
  {/snippet}
</SearchList>
