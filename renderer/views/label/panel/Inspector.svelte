<script lang="ts">
  import BringToFront from '@lucide/svelte/icons/bring-to-front';
  import Brush from '@lucide/svelte/icons/brush';
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import Part from '@lucide/svelte/icons/corner-down-right';
  import Group from '@lucide/svelte/icons/group';
  import Pentagon from '@lucide/svelte/icons/pentagon';
  import SendToBack from '@lucide/svelte/icons/send-to-back';
  import Spline from '@lucide/svelte/icons/spline';
  import Subtract from '@lucide/svelte/icons/squares-subtract';
  import Unite from '@lucide/svelte/icons/squares-unite';
  import Ungroup from '@lucide/svelte/icons/ungroup';
  import Unlink from '@lucide/svelte/icons/unlink';
  import type { JsonObject } from '../../../../shared/model/json.ts';
  import { asked, objectQuestions, withAnswer } from '../../../../shared/model/questions.ts';
  import { problemsOf } from '../../../../shared/shapes/index.ts';
  import { counted } from '../../../../shared/text.ts';
  import { isEnabled } from '../../../commands/registry.svelte.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import { isShaped } from '../../../editor/picking.ts';
  import { app } from '../../../state/app.svelte.ts';
  import { dialogs } from '../../../state/dialogs.svelte.ts';
  import CommandButton from '../../../ui/CommandButton.svelte';
  import AnswerForm from './AnswerForm.svelte';
  import Coordinates from './Coordinates.svelte';
  import Facts from './Facts.svelte';
  import Keypoints from './Keypoints.svelte';
  import Relations from './Relations.svelte';

  const { editor }: { editor: Editor } = $props();

  // prettier-ignore
  const ACTIONS = [
    ['object.join', Unite], ['object.subtract', Subtract], ['object.group', Group], ['object.ungroup', Ungroup],
    ['object.makeParts', Part], ['object.detach', Unlink], ['object.simplify', Spline], ['object.toMask', Brush],
    ['object.toPolygon', Pentagon], ['object.toFront', BringToFront], ['object.toBack', SendToBack],
    ['selection.duplicate', CopyPlus],
  ] as const;

  const { chosen } = $derived(editor);
  const sole = $derived(chosen.length === 1 ? chosen[0] : undefined);
  const labelIds = $derived([...new Set(chosen.map(({ labelId }) => labelId))]);
  const label = $derived(labelIds.length === 1 ? app.label(labelIds[0] ?? null) : undefined);
  const questions = $derived(objectQuestions(app.questions, label?.id ?? null));
  /** For several objects, only the answers that they all share. */
  const answers = $derived<JsonObject>(
    Object.fromEntries(
      Object.entries(chosen[0]?.attributes ?? {}).filter(([key, value]) =>
        chosen.every(({ attributes }) => JSON.stringify(attributes?.[key]) === JSON.stringify(value)),
      ),
    ),
  );
  const otherAttributes = $derived.by(() => {
    const keys = new Set([...asked(questions)].map(({ key }) => key));
    return Object.entries({ score: sole?.score, ...sole?.attributes }).filter(([key]) => !keys.has(key));
  });
  let actions = $state.raw<(typeof ACTIONS)[number][]>([]);

  // The buttons stay as they are while a drag has the commands switched off.
  $effect(() => {
    if (!editor.isMidGesture) actions = ACTIONS.filter(([id]) => isEnabled(id));
  });

  const pickLabel = (): void =>
    void (dialogs.current = { name: 'labels', title: 'Relabel', choose: (id) => editor.relabel(id) });
</script>

<section class="stack" aria-label="The selection">
  <div class="line">
    <button class="line label grow" title="Change the label" onclick={pickLabel}>
      {#if label}<span class="swatch" style:background={label.color}></span>{/if}
      <span class="clip">{label?.name ?? 'Mixed labels'}</span>
    </button>
    {#if !sole}<span class="soft">{counted(chosen.length, 'object')}</span>{/if}
  </div>
  {#each sole?.shape ? problemsOf(sole.shape) : [] as problem (problem)}<p class="danger">{problem}</p>{/each}
  {#key editor.selectedIds}
    <AnswerForm
      {questions}
      {answers}
      answerer={() => {
        const ids = editor.selectedIds;
        return (key, answer) => {
          const update = ids
            .flatMap((id) => editor.object(id) ?? [])
            .map(({ id, attributes = {} }) => ({
              id,
              attributes: withAnswer(questions, attributes, key, answer),
            }));
          if (update.length > 0) editor.document.commit(`Answer “${key}”`, { update });
        };
      }}
    />
    {#if sole && isShaped(sole)}
      <Coordinates {editor} record={sole} />
      {#if sole.shape.kind === 'skeleton'}<Keypoints {editor} record={sole} shape={sole.shape} />{/if}
    {/if}
    {#if sole}<Relations {editor} record={sole} />{/if}
  {/key}
  <Facts entries={otherAttributes} />
  <div class="actions">
    {#each actions as [id, icon] (id)}<CommandButton {id} {icon} size={15} />{/each}
  </div>
</section>

<style>
  section {
    flex: 0 1 auto;
    padding: 8px 16px 4px;
    overflow: hidden auto;
    border-top: 1px solid var(--line);
    font-size: 12px;
    --row: 24px;
  }
  .label {
    font-weight: 600;
  }
  .label:hover .clip {
    text-decoration: underline;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    margin: -2px -5px 0;
  }
</style>
