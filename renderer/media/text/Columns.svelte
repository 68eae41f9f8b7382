<script lang="ts">
  import { SOURCE_URL } from '../../../shared/model/dataset.ts';
  import { asked, itemQuestions } from '../../../shared/model/questions.ts';
  import type { ItemDetail } from '../../../shared/model/records.ts';
  import { SERIES_SETTINGS } from '../../../shared/series/layout.ts';
  import { app } from '../../state/app.svelte.ts';

  const { item }: { item: ItemDetail } = $props();

  const LONG = 60;
  const columns = $derived.by(() => {
    const answers = [...asked(itemQuestions(app.questions))].map(({ key }) => key);
    const content =
      item.mediaRef === undefined ? [typeof item.metadata?.html === 'string' ? 'html' : 'text'] : [];
    const others = new Set([SOURCE_URL, SERIES_SETTINGS, ...answers, ...content]);
    return Object.entries(item.metadata ?? {})
      .filter(([name]) => !others.has(name))
      .map(([name, value]) => ({ name, text: typeof value === 'string' ? value : JSON.stringify(value) }));
  });
</script>

{#if columns.length > 0}
  <dl aria-label="Columns">
    {#each columns as { name, text } (name)}
      <div class:long={text.length > LONG}>
        <dt class="heading clip">{name}</dt>
        <dd class="copyable" dir="auto">{text || '–'}</dd>
      </div>
    {/each}
  </dl>
{/if}

<style>
  dl {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 8px 28px;
    max-height: 35%;
    padding: 10px 40px;
    overflow: hidden auto;
    border-bottom: 1px solid var(--line);
    background: var(--surface-sunken);
  }
  div {
    max-width: 100%;
  }
  dd {
    white-space: pre-wrap;
  }
  .long {
    width: 100%;
  }
</style>
