<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { asked } from '../../../shared/model/questions.ts';
  import type { QuestionRecord } from '../../../shared/model/questions.ts';
  import { counted } from '../../../shared/text.ts';
  import { newQuestion } from '../../dialogs/QuestionFields.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import { noun } from '../../ui/names.ts';
  import RowButton from '../../ui/RowButton.svelte';
  import Card from '../../ui/Card.svelte';
  import { QUESTION_TYPE_TITLES } from '../../ui/titles.ts';

  const add = (): void =>
    void (dialogs.current = {
      name: 'question',
      question: { scope: 'object', labelId: null, definition: newQuestion() },
    });

  const askedOf = ({ scope, labelId }: QuestionRecord): string =>
    scope === 'item'
      ? `The whole ${noun.one}`
      : labelId === null
        ? 'Every object'
        : `Each “${app.label(labelId).name}”`;
</script>

<Card title="Questions" tall>
  {#snippet actions()}<button class="button" onclick={add}><Plus size={14} /> New question</button>{/snippet}
  <ul>
    {#each app.questions as question (question.id)}
      {@const { name, type, required, options } = question.definition}
      {@const nested = [...asked([question.definition])].length - 1}
      <li class="row">
        <button class="line grow" onclick={() => (dialogs.current = { name: 'question', question })}>
          <strong class="clip">{name}</strong>
          {#if required}<span class="badge">Required</span>{/if}
          {#if nested > 0}<span class="badge">{counted(nested, 'nested question')}</span>{/if}
          <span class="grow clip soft">
            {QUESTION_TYPE_TITLES[type]}{options.length > 0
              ? `: ${options.map((option) => option.name).join(', ')}`
              : ''}
          </span>
          <span class="soft clip">{askedOf(question)}</span>
        </button>
        <RowButton
          icon={Trash}
          verb="Delete"
          subject={name}
          onclick={() => attempt(app.call('questions.delete', { id: question.id }))}
        />
      </li>
    {:else}
      <li class="none soft">
        None yet. A question is asked of the whole {noun.one} or of each object, and its answer is exported as an
        attribute.
      </li>
    {/each}
  </ul>
</Card>

<style>
  ul {
    --row: 34px;
  }
  button.line {
    height: 100%;
  }
  strong {
    font-weight: 500;
  }
  .none {
    padding: 8px;
  }
</style>
