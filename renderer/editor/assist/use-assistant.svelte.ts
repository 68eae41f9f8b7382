import { untrack } from 'svelte';
import { SEGMENT_ANYTHING } from '../../../shared/model/models.ts';
import { app } from '../../state/app.svelte.ts';
import { Loaded } from '../../state/loaded.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';
import type { Walker } from '../walker.svelte.ts';
import { solverThread } from './solver-thread.ts';

const NO_PIXELS = 'This tool needs the pixels of the image, and its file cannot be shown.';
/** An image that is on show this long has its pixels read ahead of the first click. */
const LINGER_MS = 200;

/** Keeps the assistant supplied with the picture and the model, while the calling component is shown. */
export function useAssistant(walker: Walker): { readonly models: string[] } {
  const { editor, display } = walker;
  const listed = new Loaded('models.list', () => ({}));
  const models = $derived(
    (listed.value ?? []).filter(({ launcher }) => launcher === SEGMENT_ANYTHING).map(({ name }) => name),
  );
  const itemId = $derived(editor.item?.id);
  const ref = $derived(editor.item?.kind === 'image' ? editor.item.mediaRef : undefined);
  const model = $derived(editor.toolId === 'smart' ? editor.outlineModel : undefined);
  const nextId = $derived(walker.neighbour(1)?.kind === 'image' ? walker.neighbour(1)?.id : undefined);
  let prepared = $state<string>();

  $effect(() => {
    if (listed.value) editor.outlineModel = models.find((name) => name === preferences.outlineModel);
  });

  $effect(() => {
    const bitmap = display.picture?.ref === ref ? display.picture?.bitmap : undefined;
    const problem = ref === undefined ? NO_PIXELS : display.problem;
    const id = itemId;
    const subject = bitmap && { bitmap, size: untrack(() => ({ ...editor.imageSize })) };
    untrack(() => editor.assistant.show(id, subject ?? problem));
    if (!subject || model !== undefined) return;
    const reading = setTimeout(() => void solverThread.solve(undefined, subject).catch(() => {}), LINGER_MS);
    return () => clearTimeout(reading);
  });

  // What is being outlined follows the options.
  const options = $derived(`${preferences.wandTolerance} ${model}`);
  $effect(() => {
    if (options) untrack(() => editor.isMidGesture && editor.send({ type: 'ask-again' }));
  });

  /** Only a head start. If it fails, so does the first click, which says why. */
  const prepare = (model: string, itemId: number): Promise<unknown> =>
    untrack(() => app.call('assist.prepare', { model, itemId })).catch(() => {});

  $effect(() => {
    if (model === undefined || itemId === undefined || ref === undefined) return;
    const wanted = `${itemId} ${model}`;
    let isWanted = true;
    void prepare(model, itemId).then(() => isWanted && (prepared = wanted));
    return () => (isWanted = false);
  });
  const isPrepared = $derived(prepared === `${itemId} ${model}`);
  $effect(() => {
    if (isPrepared && model !== undefined && nextId !== undefined) void prepare(model, nextId);
  });

  $effect(() => () => {
    editor.assistant.show(undefined, undefined);
    solverThread.rest();
  });

  return {
    get models() {
      return models;
    },
  };
}
