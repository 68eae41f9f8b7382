// Verdicts on pre-labels and on the item as a whole.
import { kindOf } from '../../shared/model/dataset.ts';
import { missingAnswer } from '../../shared/model/edit.ts';
import type { Changes } from '../../shared/model/edit.ts';
import { allows } from '../../shared/model/ontology.ts';
import { itemQuestions, withDefaults } from '../../shared/model/questions.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { counted } from '../../shared/text.ts';
import type { CommandHandlers } from '../commands/registry.svelte.ts';
import { app } from '../state/app.svelte.ts';
import { saves } from '../state/saves.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { copiesOf } from './copies.ts';
import type { Editor } from './editor.svelte.ts';
import { removeObjects } from './object-commands.ts';
import { isTagOnly, withDefaultAnswers } from './ontology.ts';
import type { Walker } from './walker.svelte.ts';

export const tagsOn = ({ document }: Editor): AnnotationRecord[] =>
  document.annotations.filter((record) => kindOf(record) === 'tag');

function accepting(
  { item }: Editor,
  records: readonly AnnotationRecord[],
): Required<Pick<Changes, 'add' | 'review'>> {
  const copies = copiesOf(records, item?.annotations ?? []);
  return {
    add: copies.map((copy, index) =>
      (copy.shape ?? copy.span)
        ? {
            ...copy,
            locked: records[index]?.locked,
            attributes: withDefaultAnswers(copy.labelId, copy.attributes),
          }
        : copy,
    ),
    review: Object.fromEntries(records.map(({ id }) => [id, 'accepted'])),
  };
}

export function acceptPrelabels(editor: Editor, records: readonly AnnotationRecord[]): void {
  editor.document.commit(`Accept ${counted(records.length, 'pre-label')}`, accepting(editor, records));
}

/** Marks the image done and goes on. If a required answer is missing, only the changes are made, and it is shown. */
function submit(walker: Walker, title: string, changes: Changes, status: 'done' | 'approved' = 'done'): void {
  const { editor } = walker;
  const { item } = editor;
  if (!item) return;
  const answers = withDefaults(itemQuestions(app.questions), item.work.answers);
  const add = changes.add ?? [];
  const defaulted = item.annotations.flatMap(({ id, labelId, shape, span, attributes }) => {
    const filled =
      (shape ?? span) && app.questions.length > 0 ? withDefaultAnswers(labelId, attributes) : attributes;
    return JSON.stringify(filled) === JSON.stringify(attributes) ? [] : [{ id, attributes: filled }];
  });
  const patches = new Map(defaulted.map((patch) => [patch.id, patch]));
  const annotations = [
    ...item.annotations.map((record) => ({ ...record, ...patches.get(record.id) })),
    ...add,
  ];
  const missing = missingAnswer({ annotations, work: { ...item.work, answers } }, app.questions);
  if (!missing) {
    editor.document.commit(title, { ...changes, update: defaulted, answers, status });
    return walker.goOn();
  }
  if (add.length > 0) editor.document.commit(`Add ${counted(add.length, 'annotation')}`, changes);
  if (missing.annotationId === undefined) editor.panel = 'item';
  else editor.select([missing.annotationId]);
  toasts.show('plain', `Answer “${missing.name}” before submitting.`);
}

export function toggleTag(editor: Editor, labelId: number): void {
  const { name } = app.label(labelId);
  const present = tagsOn(editor).filter((tag) => !tag.isPrelabel && app.label(tag.labelId).id === labelId);
  editor.panel = 'item';
  if (present.length > 0)
    editor.document.commit(`Remove the tag ${name}`, { remove: present.map(({ id }) => id) });
  else editor.document.commit(`Tag as ${name}`, { add: [{ id: saves.temporaryId(), labelId }] });
}

/** What choosing a label does depends on the tool and on the label. */
export function useLabel(walker: Walker, labelId: number): void {
  const { editor } = walker;
  const label = app.label(labelId);
  if (editor.toolId !== 'classify')
    return isTagOnly(label) ? toggleTag(editor, labelId) : editor.chooseLabel(labelId);
  if (!allows(label, 'tag')) return editor.explain(`"${label.name}" is not allowed as a tag.`);
  walker.whenArrived(() =>
    submit(walker, `Classify as ${label.name}`, {
      add: [{ id: saves.temporaryId(), labelId }],
      remove: tagsOn(editor).map(({ id }) => id),
    }),
  );
}

export function reject(walker: Walker, text: string): void {
  const { editor } = walker;
  // Without a picture there is no spot to point at.
  const at = editor.pinnedAt ?? (editor.canDraw ? undefined : { x: 0, y: 0 });
  if (at)
    editor.document.commit(`Reject ${editor.noun}`, {
      status: 'rejected',
      comment: { ...at, text },
    });
  editor.useTool('select');
  walker.goOn();
}

export function workflowCommands(walker: Walker): CommandHandlers {
  const { editor } = walker;
  const { document } = editor;
  const hasItem = (): boolean => editor.item !== undefined;
  const isReviewable = (): boolean => hasItem() && editor.item?.status !== 'todo';
  /** The selected pre-labels or, if there are none, all on show. */
  const meant = (): AnnotationRecord[] =>
    editor.chosen.some((each) => each.isPrelabel)
      ? editor.chosen.filter((each) => each.isPrelabel)
      : document.prelabels;
  const verdict = (run: () => void) => (): void =>
    walker.whenArrived(() => {
      editor.send({ type: 'leave' });
      run();
    });

  const acceptingAll = (): Changes =>
    document.prelabels.length > 0 ? accepting(editor, document.prelabels) : {};

  function skip(): void {
    const { prelabels = [], annotations = [], review } = editor.item ?? {};
    // An image with pre-labels had no annotations before, so all that it has now are unsubmitted edits.
    const discards = prelabels.length > 0 && review !== undefined;
    document.commit('Skip', {
      status: 'skipped',
      ...(discards && { review: null, remove: annotations.map(({ id }) => id) }),
    });
    if (discards)
      toasts.show(
        'plain',
        'Skipped. Your edits were discarded and the pre-labels kept; undo brings the edits back.',
      );
    walker.goOn();
  }

  return {
    'item.submit': {
      enabled: hasItem,
      run: verdict(() => submit(walker, 'Submit', acceptingAll())),
    },
    'item.skip': { enabled: hasItem, run: verdict(skip) },
    'item.approve': {
      enabled: hasItem,
      run: verdict(() => submit(walker, 'Approve', acceptingAll(), 'approved')),
    },
    'item.reject': {
      enabled: () => editor.canDraw || editor.lens !== undefined,
      run: () => editor.useTool('comment'),
    },
    'item.reopen': { enabled: isReviewable, run: () => document.commit('Mark as to do', { status: 'todo' }) },
    'item.benchmark': {
      enabled: hasItem,
      run: () =>
        document.commit(editor.item?.isBenchmark ? 'Unmark benchmark' : 'Mark as benchmark', {
          isBenchmark: !editor.item?.isBenchmark,
        }),
    },
    'prelabels.accept': { enabled: () => meant().length > 0, run: () => acceptPrelabels(editor, meant()) },
    'prelabels.reject': {
      enabled: () => meant().length > 0,
      run: () => removeObjects(editor, meant()),
    },
  };
}
