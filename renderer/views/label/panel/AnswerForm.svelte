<script lang="ts">
  import type { Json, JsonObject } from '../../../../shared/model/json.ts';
  import { answerIn, asked, isChosen } from '../../../../shared/model/questions.ts';
  import type { Asked, Option, Question } from '../../../../shared/model/questions.ts';
  import { toasts } from '../../../state/toasts.svelte.ts';
  import SettledInput from '../../../ui/SettledInput.svelte';

  interface Props {
    questions: Question[];
    answers: JsonObject;
    /** Gives the function that stores an answer for whatever the form is showing just now. */
    answerer(): (key: string, answer: Json) => void;
  }

  const { questions, answers, answerer }: Props = $props();

  /** A second click on a radio's answer takes it back. */
  function toggle({ key, question }: Asked, option: Option): void {
    const answer = answerIn(answers, key);
    const flips = (each: Option): boolean => isChosen(answer, each) !== (each === option);
    if (question.type === 'checklist')
      answerer()(
        key,
        question.options.filter(flips).map(({ name }) => name),
      );
    else answerer()(key, isChosen(answer, option) ? null : option.name);
  }

  /** Imported, or left from an option that was removed. */
  const strayIn = ({ key, question }: Asked): Set<string> =>
    new Set(
      [answerIn(answers, key) ?? []]
        .flat()
        .filter((value) => !question.options.some((option) => isChosen(value, option)))
        .map((value) => (typeof value === 'string' ? value : JSON.stringify(value))),
    );

  function typedAnswerer({ key, question }: Asked): (text: string) => void {
    const store = answerer();
    return (text) => {
      const number = Number(text.replace(',', '.'));
      if (text.trim() === '' || question.type === 'text') store(key, text.trim() === '' ? null : text);
      else if (Number.isFinite(number)) store(key, number);
      else toasts.show('plain', `“${question.name}” must be a number.`);
    };
  }
</script>

{#each asked(questions, answers) as entry (`${entry.question.id} ${entry.key}`)}
  {@const { key, question, depth } = entry}
  {@const answer = answerIn(answers, key)}
  <div
    class="question"
    class:nested={depth > 0}
    role={question.type === 'radio' ? 'radiogroup' : 'group'}
    aria-label={question.name}
    style:margin-left="{Math.max(0, depth - 1) * 10}px"
  >
    <span class="soft">
      {question.name}{#if question.required}<span class="link" title="Required">&nbsp;*</span>{/if}
    </span>
    {#if question.type === 'text' || question.type === 'number'}
      <SettledInput
        label={question.name}
        numeric={question.type === 'number'}
        value={String(answer ?? '')}
        receiver={() => typedAnswerer(entry)}
      />
    {:else}
      <div class="options">
        {#each question.options as option (option.id)}
          <button
            class="clip"
            role={question.type === 'radio' ? 'radio' : 'checkbox'}
            aria-checked={isChosen(answer, option)}
            onclick={() => toggle(entry, option)}
          >
            {option.name}
          </button>
        {/each}
        {#each strayIn(entry) as stray (stray)}<span
            class="badge clip"
            title="This answer is not among the options"
          >
            {stray}?
          </span>{/each}
      </div>
    {/if}
  </div>
{/each}

<style>
  .question {
    display: grid;
    gap: 3px;
  }
  .nested {
    padding-left: 8px;
    border-left: 2px solid var(--line-strong);
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    min-width: 0;
  }
  button {
    height: 24px;
    padding: 0 9px;
    border: 1px solid var(--line-strong);
    border-radius: 4px;
  }
  [role='radio'] {
    border-radius: 12px;
  }
  [aria-checked='true'] {
    border-color: var(--accent-text);
    background: var(--accent-wash);
    color: var(--accent-text);
  }
  [aria-checked='true']::before {
    content: '✓ ' / '';
  }
</style>
