<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import { formatCount } from '../../../../shared/text.ts';
  import { keyOfLabel } from '../../../commands/keymap.svelte.ts';
  import { showChord } from '../../../commands/keys.ts';
  import type { Walker } from '../../../editor/walker.svelte.ts';
  import { useLabel } from '../../../editor/workflow.ts';
  import CommandButton from '../../../ui/CommandButton.svelte';
  import LabelList from '../../../ui/LabelList.svelte';
  import { capitalised, itemNoun } from '../../../ui/names.ts';
  import Inspector from './Inspector.svelte';
  import ItemHeader from './ItemHeader.svelte';
  import ItemPanel from './ItemPanel.svelte';
  import ObjectList from './ObjectList.svelte';
  import Verdicts from './Verdicts.svelte';

  const { walker }: { walker: Walker } = $props();
  const { editor } = $derived(walker);
  const { item } = $derived(editor);

  const tabs = $derived([
    ['objects', 'Objects', editor.objects.length],
    [
      'item',
      capitalised(itemNoun(item)),
      editor.document.annotations.length -
        editor.objects.length +
        Object.keys(item?.work.answers ?? {}).length,
    ],
  ] as const);
</script>

<aside>
  {#if item}<ItemHeader {item} />{/if}

  <section class="labels">
    <div class="line title">
      <h3 class="heading grow">Labels</h3>
      <CommandButton id="label.pick" icon={Search} size={14} />
      <CommandButton id="label.create" icon={Plus} />
    </div>
    <LabelList currentId={editor.label.id} onchoose={(id) => useLabel(walker, id)}>
      {#snippet detail({ id, name })}
        {@const key = keyOfLabel(id)}
        {#if key}<kbd title="Press to choose {name}">{showChord(key)}</kbd>{/if}
      {/snippet}
    </LabelList>
  </section>

  <div class="line title tabs" role="tablist">
    {#each tabs as [id, title, count] (id)}
      <button
        role="tab"
        class="heading"
        aria-selected={editor.panel === id}
        onclick={() => (editor.panel = id)}
      >
        {title}{#if count > 0}<span class="number">{formatCount(count)}</span>{/if}
      </button>
    {/each}
  </div>
  {#if editor.panel === 'objects'}
    <section class="objects"><ObjectList {editor} /></section>
    {#if editor.chosen.length > 0}<Inspector {editor} />{/if}
  {:else if item}
    {#key item.id}<ItemPanel {editor} {item} />{/key}
  {/if}
  {#if item}<Verdicts {walker} {item} />{/if}
</aside>

<style>
  aside,
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  aside {
    border-left: 1px solid var(--line);
  }
  section {
    padding: 0 8px 6px;
  }
  .labels {
    flex: none;
    max-height: 29%;
    border-bottom: 1px solid var(--line);
  }
  .objects {
    flex: 1 1 0;
    min-height: 62px;
  }
  .title {
    flex: none;
    gap: 0;
    height: 34px;
    padding: 0 3px 0 8px;
  }
  .tabs {
    gap: 16px;
    padding: 0 16px;
  }
  [role='tab'] {
    padding: 3px 0;
    border-bottom: 2px solid transparent;
  }
  [aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }
  .number {
    margin-left: 5px;
    font-weight: 400;
  }
</style>
