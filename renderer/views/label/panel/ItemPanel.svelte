<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { kindOf } from '../../../../shared/model/dataset.ts';
  import type { Json } from '../../../../shared/model/json.ts';
  import { itemQuestions, withAnswer, withDefaults } from '../../../../shared/model/questions.ts';
  import type { ItemDetail } from '../../../../shared/model/records.ts';
  import { runCommand } from '../../../commands/registry.svelte.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import { removeObjects } from '../../../editor/object-commands.ts';
  import { tagsOn, toggleTag } from '../../../editor/workflow.ts';
  import { app } from '../../../state/app.svelte.ts';
  import { dialogs } from '../../../state/dialogs.svelte.ts';
  import { saves } from '../../../state/saves.svelte.ts';
  import { itemNoun } from '../../../ui/names.ts';
  import SettledInput from '../../../ui/SettledInput.svelte';
  import Activity from './Activity.svelte';
  import AnswerForm from './AnswerForm.svelte';
  import Facts from './Facts.svelte';

  const { editor, item }: { editor: Editor; item: ItemDetail } = $props();
  const { document } = untrack(() => editor);

  const questions = $derived(itemQuestions(app.questions));
  const answers = $derived(withDefaults(questions, item.work.answers));
  const captions = $derived(document.annotations.filter((record) => kindOf(record) === 'caption'));

  function answer(key: string, value: Json): void {
    document.commit(`Answer “${key}”`, {
      answers: withAnswer(questions, document.item?.work.answers ?? {}, key, value),
    });
  }

  function writeCaption(id: number | undefined, text: string): void {
    if (id === undefined)
      document.commit('Add caption', { add: [{ id: saves.temporaryId(), labelId: null, text }] });
    else if (text.trim() === '') document.commit('Delete caption', { remove: [id] });
    else document.commit('Edit caption', { update: [{ id, text }] });
  }
</script>

<section class="stack" aria-label="The {itemNoun(item)}">
  <div class="stack" role="group" aria-label="Tags">
    <span class="soft">Tags</span>
    <div class="tags">
      {#each tagsOn(editor) as tag (tag.id)}
        {@const { name, color } = app.label(tag.labelId)}
        <button
          class="button"
          class:suggested={tag.isPrelabel}
          aria-label="Remove the tag {name}"
          onclick={() => removeObjects(editor, [tag])}
        >
          <span class="swatch" style:background={color}></span><span class="clip">{name}</span><X size={12} />
        </button>
      {/each}
      <button
        class="button soft"
        onclick={() =>
          (dialogs.current = { name: 'labels', title: 'Add a tag', choose: (id) => toggleTag(editor, id) })}
      >
        <Plus size={12} /> Add tag
      </button>
    </div>
  </div>

  <div class="stack">
    <span class="soft">Captions</span>
    {#each captions as { id, text = '' } (id)}
      <SettledInput
        label="Caption"
        multiline
        value={text}
        receiver={() => (typed) => writeCaption(id, typed)}
      />
    {/each}
    <SettledInput
      label="New caption"
      placeholder="Describe the {itemNoun(item)}"
      multiline
      value=""
      receiver={() => (typed) => typed.trim() !== '' && writeCaption(undefined, typed)}
    />
  </div>

  <AnswerForm {questions} {answers} answerer={() => answer} />
  <Activity work={item.work} />
  <Facts
    entries={[
      ['Global key', item.key],
      ['External id', item.externalId],
      ...Object.entries(item.metadata ?? {}).filter(([key]) => !(key in answers) && item.kind !== 'text'),
    ]}
  />
  <button class="link" onclick={() => runCommand('item.keys')}>Change its keys…</button>
</section>

<style>
  section {
    flex: 1 1 0;
    gap: 12px;
    padding: 4px 16px 12px;
    overflow: hidden auto;
    font-size: 12px;
    --row: 24px;
  }
  .stack .stack {
    gap: 3px;
  }
  .tags {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  .button {
    gap: 5px;
    max-width: 100%;
    padding: 0 7px;
    font-weight: 400;
  }
  .suggested {
    border-style: dashed;
    font-style: italic;
  }
</style>
