<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type { ChoiceRequest } from '../state/dialogs.svelte.ts';
  import { matching } from '../ui/matching.ts';
  import SearchList from '../ui/SearchList.svelte';

  const { request, onclose }: { request: ChoiceRequest; onclose(): void } = $props();
  const { title, entries, mayAdd, choose } = untrack(() => request);

  function search(query: string): (ChoiceRequest['entries'][number] & { isNew?: boolean })[] {
    const name = query.trim();
    const isNew = mayAdd && name !== '' && !entries.some((entry) => entry.title === name);
    return [...matching(entries, name), ...(isNew ? [{ id: name, title: name, isNew }] : [])];
  }
</script>

<SearchList
  {title}
  placeholder={mayAdd ? `${title}: choose, or type a new name` : title}
  {search}
  onchoose={({ id }) => choose(id)}
  {onclose}
>
  {#snippet row({ title: name, hint, color, isNew })}
    {#if isNew}<Plus size={12} />{:else if color}<span class="swatch" style:background={color}></span>{/if}
    <span class="grow clip">{isNew ? `New: “${name}”` : name}</span>
    <span class="number">{hint}</span>
  {/snippet}
</SearchList>
