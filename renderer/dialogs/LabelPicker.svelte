<script lang="ts" module>
  /** Latest first. Among a thousand labels, the few in use are the ones wanted again. */
  let recentIds: number[] = [];
</script>

<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { keyOfLabel } from '../commands/keymap.svelte.ts';
  import { showChord } from '../commands/keys.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import { matching } from '../ui/matching.ts';
  import SearchList from '../ui/SearchList.svelte';

  const { request, onclose }: { request: { title: string; choose(labelId: number): void }; onclose(): void } =
    $props();
  const { title, choose } = untrack(() => request);

  type Entry = { id: number | 'new'; title: string };

  const age = (id: number): number => (recentIds.includes(id) ? recentIds.indexOf(id) : recentIds.length);
  const entries = $derived(
    app.labels.toSorted((a, b) => age(a.id) - age(b.id)).map(({ id, name }) => ({ id, title: name })),
  );

  function search(query: string): Entry[] {
    const name = query.trim();
    const isNew = name !== '' && !entries.some((entry) => entry.title === name);
    return [...matching(entries, name), ...(isNew ? [{ id: 'new' as const, title: name }] : [])];
  }

  async function onchoose(entry: Entry): Promise<void> {
    const id =
      entry.id === 'new' ? await attempt(app.call('labels.create', { name: entry.title })) : entry.id;
    if (id === undefined) return;
    if (entry.id === 'new') await app.refresh();
    recentIds = [id, ...recentIds.filter((each) => each !== id)].slice(0, 9);
    choose(id);
  }
</script>

<SearchList {title} placeholder="{title}: type to search" {search} {onchoose} {onclose}>
  {#snippet row({ id, title: name })}
    {#if id === 'new'}
      <Plus size={12} /><span class="grow clip">Create “{name}”</span>
    {:else}
      {@const { color, parent } = app.label(id)}
      {@const key = keyOfLabel(id)}
      <span class="swatch" style:background={color}></span>
      <span class="clip">{name}</span>
      <span class="grow clip soft">{parent}</span>
      {#if key}<kbd>{showChord(key)}</kbd>{/if}
    {/if}
  {/snippet}
</SearchList>
