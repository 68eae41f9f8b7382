<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { counted, formatCount } from '../../../shared/text.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import CommandButton from '../../ui/CommandButton.svelte';
  import LabelList from '../../ui/LabelList.svelte';
  import ObjectList from './ObjectList.svelte';
  import { exploreHref } from '../../state/routes.ts';

  const { editor }: { editor: Editor } = $props();
  const { item } = $derived(editor);
</script>

<aside>
  {#if item}
    <header>
      <h2 class="clip copyable" title={item.key}>{item.key.slice(item.key.lastIndexOf('/') + 1)}</h2>
      <p class="soft clip">
        <a href={exploreHref({ subset: item.subset })} title="Show this subset">{item.subset}</a>
        {item.size ? `· ${formatCount(item.size.width)} × ${formatCount(item.size.height)}` : ''}
      </p>
    </header>
  {/if}

  <section class="labels">
    <div class="line title">
      <h3 class="heading grow">Labels</h3>
      <CommandButton id="label.create" icon={Plus} />
    </div>
    <LabelList currentId={editor.label.id} onchoose={(id) => editor.chooseLabel(id)}>
      {#snippet detail(label, index)}
        {#if index < 10}<kbd title="Press to choose {label.name}">{(index + 1) % 10}</kbd>{/if}
      {/snippet}
    </LabelList>
  </section>

  <section class="objects">
    <div class="line title">
      <h3 class="heading grow">
        {editor.annotations.length > 0 ? counted(editor.annotations.length, 'object') : 'Objects'}
      </h3>
    </div>
    <ObjectList {editor} />
  </section>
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
  header {
    padding: 10px 16px;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 13px;
    font-weight: 600;
  }
  header p {
    font-size: 12px;
  }
  a:hover {
    text-decoration: underline;
  }
  section {
    padding: 2px 8px 8px;
  }
  .labels {
    flex: none;
    max-height: 42%;
    border-bottom: 1px solid var(--line);
  }
  .objects {
    flex: 1;
  }
  .title {
    flex: none;
    height: 34px;
    padding: 0 3px 0 8px;
  }
</style>
