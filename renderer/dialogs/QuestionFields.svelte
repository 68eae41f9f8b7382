<script lang="ts" module>
  import type { Question } from '../../shared/model/questions.ts';

  const newOption = (): Question['options'][number] => ({ id: crypto.randomUUID(), name: '', questions: [] });

  export const newQuestion = (): Question => ({
    id: crypto.randomUUID(),
    name: '',
    type: 'radio',
    required: false,
    options: [newOption(), newOption()],
  });
</script>

<script lang="ts">
  import Branch from '@lucide/svelte/icons/git-branch-plus';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { QUESTION_TYPES } from '../../shared/model/questions.ts';
  import { QUESTION_TYPE_TITLES } from '../ui/titles.ts';
  import QuestionFields from './QuestionFields.svelte';

  let { question = $bindable(), onremove }: { question: Question; onremove?(): void } = $props();

  const hasOptions = $derived(question.type === 'radio' || question.type === 'checklist');
  const defaults = $derived(Array.isArray(question.default) ? question.default : []);
  let optionList = $state<HTMLElement>();

  function toggleDefault(id: string, isOn: boolean): void {
    const others = question.type === 'checklist' ? defaults.filter((each) => each !== id) : [];
    question.default = isOn ? [...others, id] : others;
  }

  /** Enter goes on to the next option, as in a list, and does not save the form. */
  async function nextOption(index: number): Promise<void> {
    if (index + 1 >= question.options.length) question.options.push(newOption());
    await tick();
    optionList?.querySelectorAll<HTMLElement>(':scope > .line > .field')[index + 1]?.focus();
  }
</script>

<div class="stack" class:nested={onremove}>
  <div class="line">
    <input
      class="field grow"
      data-first
      aria-label="Question"
      placeholder="Question"
      bind:value={question.name}
    />
    <select
      class="field"
      aria-label="Kind of answer"
      bind:value={question.type}
      onchange={() => (question.default = undefined)}
    >
      {#each QUESTION_TYPES as type (type)}<option value={type}>{QUESTION_TYPE_TITLES[type]}</option>{/each}
    </select>
    <label class="line"><input type="checkbox" bind:checked={question.required} /> Required</label>
    {#if onremove}<button
        type="button"
        class="icon-button"
        title="Remove"
        aria-label="Remove this question"
        onclick={onremove}
      >
        <X size={14} />
      </button>{/if}
  </div>

  {#if hasOptions}
    <div class="stack options" bind:this={optionList}>
      {#each question.options as option, index (option.id)}
        <div class="line">
          <input
            class="field grow"
            aria-label="Option"
            placeholder="Option {index + 1}"
            bind:value={option.name}
            onkeydown={(event) => {
              if (event.key !== 'Enter' || event.isComposing || option.name === '') return;
              event.preventDefault();
              void nextOption(index);
            }}
          />
          <label class="line soft">
            <input
              type="checkbox"
              bind:checked={() => defaults.includes(option.id), (isOn) => toggleDefault(option.id, isOn)}
            /> Default
          </label>
          <button
            type="button"
            class="icon-button"
            title="Ask more when this is chosen"
            aria-label="Add a question under option {index + 1}"
            onclick={() => option.questions.push(newQuestion())}
          >
            <Branch size={14} />
          </button>
          <button
            type="button"
            class="icon-button"
            title="Remove"
            aria-label="Remove option {index + 1}"
            onclick={() => question.options.splice(index, 1)}
          >
            <X size={14} />
          </button>
        </div>
        {#each option.questions as nested, place (nested.id)}
          <QuestionFields
            bind:question={() => nested, (changed) => (option.questions[place] = changed)}
            onremove={() => option.questions.splice(place, 1)}
          />
        {/each}
      {/each}
      <button type="button" class="line link" onclick={() => nextOption(question.options.length - 1)}>
        <Plus size={13} /> Add option
      </button>
    </div>
  {:else}
    <input
      class="field"
      aria-label="Default answer"
      placeholder="Default answer, if any"
      type={question.type}
      step="any"
      value={question.default ?? ''}
      oninput={({ currentTarget: { value } }) =>
        (question.default = value === '' ? undefined : question.type === 'number' ? Number(value) : value)}
    />
  {/if}
</div>

<style>
  .nested {
    margin: 0 0 4px 8px;
    padding: 4px 0 4px 12px;
    border-left: 2px solid var(--accent);
  }
  .options {
    gap: 4px;
    padding-left: 16px;
  }
  label {
    gap: 5px;
  }
  .icon-button {
    margin: 0 -3px;
  }
  .link {
    gap: 4px;
    width: fit-content;
  }
</style>
