<script lang="ts">
  import { untrack } from 'svelte';
  import type { Question, QuestionRecord } from '../../shared/model/questions.ts';
  import { app } from '../state/app.svelte.ts';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import QuestionFields from './QuestionFields.svelte';
  import { Submission } from './submission.svelte.ts';

  const { question, onclose }: { question: Omit<QuestionRecord, 'id'> & { id?: number }; onclose(): void } =
    $props();

  const { id, scope, labelId, definition } = untrack(() => question);
  let draft = $state(structuredClone(definition));
  let askedOf = $state<'item' | number | null>(scope === 'item' ? 'item' : labelId);
  const submission = new Submission(() => onclose());

  /** Without the rows that were left blank, and the options of a question that no longer takes any. */
  function tidied({ options, ...rest }: Question): Question {
    const kept =
      rest.type === 'text' || rest.type === 'number'
        ? []
        : options.filter(({ name, questions }) => name.trim() !== '' || questions.length > 0);
    return {
      ...rest,
      options: kept.map((option) => ({ ...option, questions: option.questions.map(tidied) })),
    };
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const place =
      askedOf === 'item'
        ? ({ scope: 'item', labelId: null } as const)
        : ({ scope: 'object', labelId: askedOf } as const);
    void submission.run(async () => {
      await app.call('questions.save', { id, ...place, definition: tidied(draft) });
      submission.close();
    });
  }
</script>

<Modal title={id === undefined ? 'New question' : 'Change question'} width={680} keepsOpen {onclose}>
  <form id="question-form" class="stack" {onsubmit}>
    <label class="line">
      <span class="heading">Asked of</span>
      <select class="field grow" bind:value={askedOf}>
        <option value="item">The whole {noun.one}</option>
        <option value={null}>Every object</option>
        {#each app.labels as label (label.id)}<option value={label.id}>Each “{label.name}”</option>{/each}
      </select>
    </label>
    <QuestionFields bind:question={draft} />
  </form>
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}
  {#snippet footer()}
    <span class="grow soft">{id === undefined ? '' : 'Existing answers follow any renaming.'}</span>
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="question-form">Save</button>
  {/snippet}
</Modal>

<style>
  form {
    gap: 16px;
  }
</style>
